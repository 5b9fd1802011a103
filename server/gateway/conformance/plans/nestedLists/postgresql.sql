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
            json_build_array(
              "t0"."name",
              to_json(
                ARRAY(
                  SELECT
                    json_build_array(
                      "t1"."id",
                      to_json(
                        ARRAY(
                          SELECT
                            json_build_array("t2"."id")
                          FROM
                            (
                              SELECT
                                "t2"."id"
                              FROM
                                "public"."Comment" AS "t2"
                              WHERE
                                (
                                  "t2"."postId" = "t1"."id"
                                  AND EXISTS (
                                    SELECT
                                      1
                                    FROM
                                      "public"."Post" AS "t3"
                                    WHERE
                                      (
                                        "t3"."id" = "t2"."postId"
                                        AND (
                                          (NOT ("t3"."publishedAt" IS NULL))
                                          OR ("t3"."authorId" = $2::bigint)
                                        )
                                      )
                                  )
                                )
                              ORDER BY
                                "t2"."id" ASC
                              LIMIT
                                5
                            ) AS "t2"
                        )
                      )
                    )
                  FROM
                    (
                      SELECT
                        "t1"."id"
                      FROM
                        "public"."Post" AS "t1"
                      WHERE
                        (
                          "t1"."authorId" = "t0"."id"
                          AND (
                            (NOT ("t1"."publishedAt" IS NULL))
                            OR ("t1"."authorId" = $3::bigint)
                          )
                        )
                      ORDER BY
                        "t1"."id" ASC
                      LIMIT
                        1
                    ) AS "t1"
                )
              )
            )
          FROM
            (
              SELECT
                "t0"."name",
                "t0"."id"
              FROM
                "public"."User" AS "t0"
              WHERE
                TRUE
              ORDER BY
                "t0"."id" ASC
              LIMIT
                2
            ) AS "t0"
        )
      )::text AS result
    OFFSET
      0
  ) AS whole;
