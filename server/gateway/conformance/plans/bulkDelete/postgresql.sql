-- In a transaction

BEGIN;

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
              "t0"."id",
              "t0"."postId",
              (
                EXISTS (
                  SELECT
                    1
                  FROM
                    "public"."Post" AS "t1"
                  WHERE
                    (
                      "t1"."id" = "t0"."postId"
                      AND ("t1"."authorId" = $2::bigint)
                    )
                ) IS TRUE
              ),
              (
                SELECT
                  json_build_array("t1"."id")
                FROM
                  "public"."Post" AS "t1"
                WHERE
                  (
                    "t1"."id" = "t0"."postId"
                    AND ("t1"."authorId" = $3::bigint)
                  )
                LIMIT
                  1
              )
            )
          FROM
            (
              SELECT
                "t0"."id",
                "t0"."postId"
              FROM
                "public"."Comment" AS "t0"
              WHERE
                (
                  (
                    EXISTS (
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
                    AND ("t0"."id" > $5::bigint)
                  )
                  AND EXISTS (
                    SELECT
                      1
                    FROM
                      "public"."Post" AS "t1"
                    WHERE
                      (
                        "t1"."id" = "t0"."postId"
                        AND ("t1"."authorId" = $6::bigint)
                      )
                  )
                )
              ORDER BY
                "t0"."id" ASC
            ) AS "t0"
        )
      )::text AS result
    OFFSET
      0
  ) AS whole;

SELECT
  '1' AS result
FROM
  "public"."Post" AS "t0"
WHERE
  ("t0"."id" = $1::bigint)
ORDER BY
  "t0"."id"
FOR SHARE;

SELECT
  '1' AS result
FROM
  "public"."Comment" AS "t0"
WHERE
  ("t0"."id" = ANY ($1::bigint[]))
ORDER BY
  "t0"."id"
FOR UPDATE;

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
              "t0"."id",
              "t0"."postId",
              (
                EXISTS (
                  SELECT
                    1
                  FROM
                    "public"."Post" AS "t1"
                  WHERE
                    (
                      "t1"."id" = "t0"."postId"
                      AND ("t1"."authorId" = $2::bigint)
                    )
                ) IS TRUE
              ),
              (
                SELECT
                  json_build_array("t1"."id")
                FROM
                  "public"."Post" AS "t1"
                WHERE
                  (
                    "t1"."id" = "t0"."postId"
                    AND ("t1"."authorId" = $3::bigint)
                  )
                LIMIT
                  1
              )
            )
          FROM
            (
              SELECT
                "t0"."id",
                "t0"."postId"
              FROM
                "public"."Comment" AS "t0"
              WHERE
                (
                  ("t0"."id" = ANY ($4::bigint[]))
                  AND (
                    (
                      EXISTS (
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
                      )
                      AND ("t0"."id" > $6::bigint)
                    )
                    AND EXISTS (
                      SELECT
                        1
                      FROM
                        "public"."Post" AS "t1"
                      WHERE
                        (
                          "t1"."id" = "t0"."postId"
                          AND ("t1"."authorId" = $7::bigint)
                        )
                    )
                  )
                )
              ORDER BY
                "t0"."id" ASC
            ) AS "t0"
        )
      )::text AS result
    OFFSET
      0
  ) AS whole;

SAVEPOINT trellis;

DELETE FROM "public"."Comment" AS "t0"
WHERE
  ("t0"."id" = ANY ($1::bigint[]));

RELEASE SAVEPOINT trellis;

COMMIT;
