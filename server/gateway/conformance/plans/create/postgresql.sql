-- With no transaction

WITH
  written AS (
    INSERT INTO
      "public"."Post" AS "t0" ("id", "title", "views", "authorId")
    VALUES
      ($1, $2, $3, $4)
    RETURNING
      json_build_array(
        1 / (
          (
            (
              (
                ("t0"."authorId" IS NULL)
                OR EXISTS (
                  SELECT
                    1
                  FROM
                    "public"."User" AS "t1"
                  WHERE
                    "t1"."id" = "t0"."authorId"
                )
              )
              AND ("t0"."authorId" = $5::bigint)
            )
          ) IS TRUE
        )::int,
        CASE
          WHEN (
            (NOT ("t0"."publishedAt" IS NULL))
            OR ("t0"."authorId" = $6::bigint)
          ) THEN json_build_array("t0"."id", "t0"."title")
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
