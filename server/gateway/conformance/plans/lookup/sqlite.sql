-- With no transaction

SELECT
  iif(octet_length (result) > ?, '#' || octet_length (result), result) AS result
FROM
  (
    SELECT
      json(
        (
          SELECT
            json_array(
              CASE
                WHEN "t0"."id" = CAST("t0"."id" AS INTEGER)
                AND typeof("t0"."id") <> 'text'
                AND "t0"."id" BETWEEN -9e15 AND 9e15 THEN "t0"."id"
                WHEN "t0"."id" IS NOT NULL THEN json_object(
                  'kind',
                  typeof("t0"."id"),
                  'text',
                  iif(
                    typeof("t0"."id") IN ('text', 'blob'),
                    hex("t0"."id"),
                    iif(
                      typeof("t0"."id") = 'real',
                      replace(printf('%!.18g', "t0"."id"), 'Inf', 'Infinity'),
                      CAST("t0"."id" AS TEXT)
                    )
                  )
                )
              END,
              CASE
                WHEN typeof("t0"."title") = 'text'
                AND (
                  "t0"."title" NOT GLOB '*[^ -~]*'
                  OR trellis_is_utf8 ("t0"."title", CAST("t0"."title" AS BLOB))
                ) THEN "t0"."title"
                WHEN "t0"."title" IS NOT NULL THEN json_object(
                  'kind',
                  typeof("t0"."title"),
                  'text',
                  iif(
                    typeof("t0"."title") IN ('text', 'blob'),
                    hex("t0"."title"),
                    iif(
                      typeof("t0"."title") = 'real',
                      replace(printf('%!.18g', "t0"."title"), 'Inf', 'Infinity'),
                      CAST("t0"."title" AS TEXT)
                    )
                  )
                )
              END,
              coalesce(
                CASE typeof("t0"."publishedAt")
                  WHEN 'text' THEN iif(
                    date(substr("t0"."publishedAt", 1, 10)) = substr("t0"."publishedAt", 1, 10),
                    strftime('%Y-%m-%dT%H:%M:%f', "t0"."publishedAt"),
                    NULL
                  )
                  WHEN 'blob' THEN NULL
                  ELSE iif(
                    "t0"."publishedAt" >= -62167219200000,
                    strftime('%Y-%m-%dT%H:%M:%f', "t0"."publishedAt" / 1000.0, 'unixepoch'),
                    NULL
                  )
                END,
                iif("t0"."publishedAt" IS NULL, NULL, '?' || hex("t0"."publishedAt"))
              )
            )
          FROM
            "Post" AS "t0"
          WHERE
            (
              (
                (NOT ("t0"."publishedAt" IS NULL))
                OR ("t0"."authorId" = ?)
              )
              AND ("t0"."id" = ?)
            )
          LIMIT
            1
        )
      ) AS result
  );
