-- With no transaction

WITH
  written AS (
    INSERT INTO
      "public"."Comment" AS "t0" ("id", "text", "postId")
    VALUES
      ($1, $2, $3)
    RETURNING
      json_build_array(
        1 / (
          (
            (
              (
                ("t0"."postId" IS NULL)
                OR EXISTS (
                  SELECT
                    1
                  FROM
                    "public"."Post" AS "t1"
                  WHERE
                    (
                      "t1"."id" = "t0"."postId"
                      AND (
                        (NOT ("t1"."publishedAt" IS NULL))
                        OR ("t1"."authorId" = $4::bigint)
                      )
                    )
                )
              )
              AND EXISTS (
                SELECT
                  1
                FROM
                  "public"."Post" AS "t1"
                WHERE
                  (
                    "t1"."id" = "t0"."postId"
                    AND (
                      (NOT ("t1"."publishedAt" IS NULL))
                      OR ("t1"."authorId" = $5::bigint)
                    )
                  )
                FOR SHARE
              )
            )
          ) IS TRUE
        )::int,
        CASE
          WHEN EXISTS (
            SELECT
              1
            FROM
              "public"."Post" AS "t1"
            WHERE
              (
                "t1"."id" = "t0"."postId"
                AND (
                  (NOT ("t1"."publishedAt" IS NULL))
                  OR ("t1"."authorId" = $6::bigint)
                )
              )
          ) THEN json_build_array("t0"."id", "t0"."text")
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
