-- With no transaction

SELECT
  iif(octet_length (result) > ?, '#' || octet_length (result), result) AS result
FROM
  (
    SELECT
      json(
        (
          SELECT
            json_group_array(
              json_array(
                CASE
                  WHEN "t0"."v0" = CAST("t0"."v0" AS INTEGER)
                  AND typeof("t0"."v0") <> 'text'
                  AND "t0"."v0" BETWEEN -9e15 AND 9e15 THEN "t0"."v0"
                  WHEN "t0"."v0" IS NOT NULL THEN json_object(
                    'kind',
                    typeof("t0"."v0"),
                    'text',
                    iif(
                      typeof("t0"."v0") IN ('text', 'blob'),
                      hex("t0"."v0"),
                      iif(
                        typeof("t0"."v0") = 'real',
                        replace(printf('%!.18g', "t0"."v0"), 'Inf', 'Infinity'),
                        CAST("t0"."v0" AS TEXT)
                      )
                    )
                  )
                END,
                CASE
                  WHEN "t0"."v1" = CAST("t0"."v1" AS INTEGER)
                  AND typeof("t0"."v1") <> 'text'
                  AND "t0"."v1" BETWEEN -9e15 AND 9e15 THEN "t0"."v1"
                  WHEN "t0"."v1" IS NOT NULL THEN json_object(
                    'kind',
                    typeof("t0"."v1"),
                    'text',
                    iif(
                      typeof("t0"."v1") IN ('text', 'blob'),
                      hex("t0"."v1"),
                      iif(
                        typeof("t0"."v1") = 'real',
                        replace(printf('%!.18g', "t0"."v1"), 'Inf', 'Infinity'),
                        CAST("t0"."v1" AS TEXT)
                      )
                    )
                  )
                END,
                CASE
                  WHEN "t0"."v2" = CAST("t0"."v2" AS INTEGER)
                  AND typeof("t0"."v2") <> 'text'
                  AND "t0"."v2" BETWEEN -9e15 AND 9e15 THEN "t0"."v2"
                  WHEN "t0"."v2" IS NOT NULL THEN json_object(
                    'kind',
                    typeof("t0"."v2"),
                    'text',
                    iif(
                      typeof("t0"."v2") IN ('text', 'blob'),
                      hex("t0"."v2"),
                      iif(
                        typeof("t0"."v2") = 'real',
                        replace(printf('%!.18g', "t0"."v2"), 'Inf', 'Infinity'),
                        CAST("t0"."v2" AS TEXT)
                      )
                    )
                  )
                END
              )
            )
          FROM
            (
              SELECT
                "t0".*
              FROM
                (
                  SELECT
                    "t0"."v0" AS "v0",
                    count(*) AS "v1",
                    max("t0"."m1") AS "v2"
                  FROM
                    (
                      SELECT
                        "t0"."authorId" AS "v0",
                        "t0"."views" AS "m1"
                      FROM
                        "Post" AS "t0"
                      WHERE
                        (
                          (NOT ("t0"."publishedAt" IS NULL))
                          OR ("t0"."authorId" = ?)
                        )
                    ) AS "t0"
                  GROUP BY
                    "t0"."v0"
                ) AS "t0"
              WHERE
                TRUE
              ORDER BY
                "t0"."v0" ASC
              LIMIT
                100
            ) AS "t0"
        )
      ) AS result
  );
