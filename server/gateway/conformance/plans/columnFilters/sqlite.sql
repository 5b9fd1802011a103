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
                END
              )
            )
          FROM
            (
              SELECT
                "t0"."id"
              FROM
                "Post" AS "t0"
              WHERE
                (
                  (
                    (NOT ("t0"."publishedAt" IS NULL))
                    OR ("t0"."authorId" = ?)
                  )
                  AND (
                    (trellis_lower (CAST("t0"."title" AS TEXT)) LIKE trellis_lower (?) ESCAPE '!')
                    OR (
                      "t0"."views" IN (
                        SELECT
                          value
                        FROM
                          json_each(?)
                      )
                    )
                  )
                )
              ORDER BY
                "t0"."id" ASC
              LIMIT
                20
            ) AS "t0"
        )
      ) AS result
  );
