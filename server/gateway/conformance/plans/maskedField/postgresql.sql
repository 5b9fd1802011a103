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
              (
                CASE
                  WHEN ("t0"."id" = $2::bigint) THEN "t0"."email"
                END
              )
            )
          FROM
            (
              SELECT
                "t0"."name",
                "t0"."email",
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
      )::text AS result
    OFFSET
      0
  ) AS whole;
