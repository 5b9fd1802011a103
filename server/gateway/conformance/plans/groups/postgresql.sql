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
            json_build_array("t0"."v0", "t0"."v1", "t0"."v2")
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
                        "public"."Post" AS "t0"
                      WHERE
                        (
                          (NOT ("t0"."publishedAt" IS NULL))
                          OR ("t0"."authorId" = $2::bigint)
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
      )::text AS result
    OFFSET
      0
  ) AS whole;
