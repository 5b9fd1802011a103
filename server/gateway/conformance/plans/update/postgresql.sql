-- With no transaction

WITH
  written AS (
    UPDATE "public"."Post" AS "t0"
    SET
      "title" = $1
    WHERE
      (
        (
          (
            (NOT ("t0"."publishedAt" IS NULL))
            OR ("t0"."authorId" = $2::bigint)
          )
          AND ("t0"."id" = $3::bigint)
        )
        AND ("t0"."authorId" = $4::bigint)
      )
    RETURNING
      json_build_array(
        1 / ((("t0"."authorId" = $5::bigint)) IS TRUE)::int,
        CASE
          WHEN (
            (NOT ("t0"."publishedAt" IS NULL))
            OR ("t0"."authorId" = $6::bigint)
          ) THEN json_build_array("t0"."title", "t0"."views")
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
      AND max(octet_length(result)) <= $7::bigint
    ) IS TRUE
  )::int = 1;
