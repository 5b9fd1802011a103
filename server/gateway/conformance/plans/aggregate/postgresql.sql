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
          json_build_array(count(*), (sum("t0"."views")::numeric)::text, max("t0"."views"))
        FROM
          "public"."Post" AS "t0"
        WHERE
          (
            (NOT ("t0"."publishedAt" IS NULL))
            OR ("t0"."authorId" = $2::bigint)
          )
      )::text AS result
    OFFSET
      0
  ) AS whole;
