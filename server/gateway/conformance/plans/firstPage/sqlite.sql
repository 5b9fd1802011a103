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
                  WHEN "t0"."views" = CAST("t0"."views" AS INTEGER)
                  AND typeof("t0"."views") <> 'text'
                  AND "t0"."views" BETWEEN -9e15 AND 9e15 THEN "t0"."views"
                  WHEN "t0"."views" IS NOT NULL THEN json_object(
                    'kind',
                    typeof("t0"."views"),
                    'text',
                    iif(
                      typeof("t0"."views") IN ('text', 'blob'),
                      hex("t0"."views"),
                      iif(
                        typeof("t0"."views") = 'real',
                        replace(printf('%!.18g', "t0"."views"), 'Inf', 'Infinity'),
                        CAST("t0"."views" AS TEXT)
                      )
                    )
                  )
                END
              )
            )
          FROM
            (
              SELECT
                "t0"."id",
                "t0"."views"
              FROM
                "Post" AS "t0"
              WHERE
                (
                  (NOT ("t0"."publishedAt" IS NULL))
                  OR ("t0"."authorId" = ?)
                )
              ORDER BY
                "t0"."views" DESC,
                "t0"."id" DESC
              LIMIT
                3
            ) AS "t0"
        )
      ) AS result
  );
