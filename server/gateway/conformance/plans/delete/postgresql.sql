-- With no transaction

WITH
  written AS (
    DELETE FROM "public"."Post" AS "t0"
    WHERE
      (
        (
          (
            (NOT ("t0"."publishedAt" IS NULL))
            OR ("t0"."authorId" = $1::bigint)
          )
          AND ("t0"."id" = $2::bigint)
        )
        AND ("t0"."authorId" = $3::bigint)
      )
    RETURNING
      json_build_array(
        1 / ((TRUE) IS TRUE)::int,
        CASE
          WHEN (
            (NOT ("t0"."publishedAt" IS NULL))
            OR ("t0"."authorId" = $4::bigint)
          ) THEN json_build_array("t0"."title")
        END,
        json_build_array("t0"."id")
      )::text AS result
  )
SELECT
  max(result) AS result
FROM
  written
HAVING
  1 / (
    (
      count(*) = 1
      AND max(octet_length(result)) <= $5::bigint
    ) IS TRUE
  )::int = 1;
