-- With no transaction

SELECT
  CASE
    WHEN octet_length(result) > $1::bigint THEN '#' || octet_length(result)
    ELSE result
  END AS result
FROM
  (
    SELECT
      json_build_array(
        to_json(
          ARRAY(
            SELECT
              json_build_array(
                (
                  SELECT
                    json_build_array(count(*))
                  FROM
                    "public"."Post" AS "t1"
                  WHERE
                    (
                      "t1"."authorId" = "t0"."id"
                      AND (
                        (NOT ("t1"."publishedAt" IS NULL))
                        OR ("t1"."authorId" = $2::bigint)
                      )
                    )
                )
              )
            FROM
              (
                SELECT
                  "t0"."id"
                FROM
                  "public"."User" AS "t0"
                WHERE
                  TRUE
                ORDER BY
                  "t0"."id" ASC
                LIMIT
                  20
              ) AS "t0"
          )
        ),
        (
          SELECT
            json_build_array(count(*))
          FROM
            "public"."User" AS "t0"
          WHERE
            TRUE
        )
      )::text AS result
    OFFSET
      0
  ) AS whole;
