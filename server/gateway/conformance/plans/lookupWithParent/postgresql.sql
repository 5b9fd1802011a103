-- With no transaction

SELECT
  CASE
    WHEN octet_length(result) > $1::bigint THEN '#' || octet_length(result)
    ELSE result
  END AS result
FROM
  (
    SELECT
      (
        SELECT
          json_build_array(
            "t0"."title",
            (
              SELECT
                json_build_array("t1"."name")
              FROM
                "public"."User" AS "t1"
              WHERE
                "t1"."id" = "t0"."authorId"
              LIMIT
                1
            )
          )
        FROM
          "public"."Post" AS "t0"
        WHERE
          (
            (
              (NOT ("t0"."publishedAt" IS NULL))
              OR ("t0"."authorId" = $2::bigint)
            )
            AND ("t0"."id" = $3::bigint)
          )
        LIMIT
          1
      )::text AS result
    OFFSET
      0
  ) AS whole;
