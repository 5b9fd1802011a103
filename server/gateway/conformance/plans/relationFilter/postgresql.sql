-- With no transaction

SELECT
  CASE
    WHEN octet_length(result) > $1::bigint THEN '#' || octet_length(result)
    ELSE result
  END AS result
FROM
  (
    SELECT
      to_json(
        ARRAY(
          SELECT
            json_build_array("t0"."name")
          FROM
            (
              SELECT
                "t0"."name",
                "t0"."id"
              FROM
                "public"."User" AS "t0"
              WHERE
                (
                  EXISTS (
                    SELECT
                      1
                    FROM
                      "public"."Post" AS "t1"
                    WHERE
                      (
                        "t1"."authorId" = "t0"."id"
                        AND (
                          (
                            (NOT ("t1"."publishedAt" IS NULL))
                            OR ("t1"."authorId" = $2::bigint)
                          )
                          AND ("t1"."views" > $3::bigint)
                        )
                      )
                  )
                  AND (
                    NOT EXISTS (
                      SELECT
                        1
                      FROM
                        "public"."Post" AS "t1"
                      WHERE
                        (
                          "t1"."authorId" = "t0"."id"
                          AND (
                            (
                              (NOT ("t1"."publishedAt" IS NULL))
                              OR ("t1"."authorId" = $4::bigint)
                            )
                            AND ("t1"."views" > $5::bigint)
                          )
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
      )::text AS result
    OFFSET
      0
  ) AS whole;
