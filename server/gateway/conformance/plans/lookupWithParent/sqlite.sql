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
              json(
                (
                  SELECT
                    json_array(
                      CASE
                        WHEN typeof("t1"."name") = 'text'
                        AND (
                          "t1"."name" NOT GLOB '*[^ -~]*'
                          OR trellis_is_utf8 ("t1"."name", CAST("t1"."name" AS BLOB))
                        ) THEN "t1"."name"
                        WHEN "t1"."name" IS NOT NULL THEN json_object(
                          'kind',
                          typeof("t1"."name"),
                          'text',
                          iif(
                            typeof("t1"."name") IN ('text', 'blob'),
                            hex("t1"."name"),
                            iif(
                              typeof("t1"."name") = 'real',
                              replace(printf('%!.18g', "t1"."name"), 'Inf', 'Infinity'),
                              CAST("t1"."name" AS TEXT)
                            )
                          )
                        )
                      END
                    )
                  FROM
                    "User" AS "t1"
                  WHERE
                    "t1"."id" = "t0"."authorId"
                  LIMIT
                    1
                )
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
