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
            json_build_array("t0"."id", "t0"."authorId", (("t0"."authorId" = $2::bigint) IS TRUE))
          FROM
            (
              SELECT
                "t0"."id",
                "t0"."authorId"
              FROM
                "public"."Post" AS "t0"
              WHERE
                (
                  (
                    (NOT ("t0"."publishedAt" IS NULL))
                    OR ("t0"."authorId" = $3::bigint)
                  )
                  AND ("t0"."id" = $4::bigint)
                )
              ORDER BY
                "t0"."id" ASC
              FOR UPDATE
            ) AS "t0"
        )
      )::text AS result
    OFFSET
      0
  ) AS whole;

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
            json_build_array("t0"."id", "t0"."authorId", (("t0"."authorId" = $2::bigint) IS TRUE))
          FROM
            (
              SELECT
                "t0"."id",
                "t0"."authorId"
              FROM
                "public"."Post" AS "t0"
              WHERE
                ("t0"."id" = $3::bigint)
              ORDER BY
                "t0"."id" ASC
            ) AS "t0"
        )
      )::text AS result
    OFFSET
      0
  ) AS whole;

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
            json_build_array("t0"."id", "t0"."postId")
          FROM
            (
              SELECT
                "t0"."id",
                "t0"."postId"
              FROM
                "public"."Comment" AS "t0"
              WHERE
                (
                  ("t0"."id" = $2::bigint)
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
                          OR ("t1"."authorId" = $3::bigint)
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
              "t0"."authorId",
              to_json(
                ARRAY(
                  SELECT
                    json_build_array("t1"."id", "t1"."postId")
                  FROM
                    (
                      SELECT
                        "t1"."id",
                        "t1"."postId"
                      FROM
                        "public"."Comment" AS "t1"
                      WHERE
                        (
                          "t1"."postId" = "t0"."id"
                          AND (
                            ("t1"."id" = $2::bigint)
                            AND EXISTS (
                              SELECT
                                1
                              FROM
                                "public"."Post" AS "t2"
                              WHERE
                                (
                                  "t2"."id" = "t1"."postId"
                                  AND (
                                    (NOT ("t2"."publishedAt" IS NULL))
                                    OR ("t2"."authorId" = $3::bigint)
                                  )
                                )
                            )
                          )
                        )
                      ORDER BY
                        "t1"."id" ASC
                    ) AS "t1"
                )
              )
            )
          FROM
            (
              SELECT
                "t0"."id",
                "t0"."authorId"
              FROM
                "public"."Post" AS "t0"
              WHERE
                ("t0"."id" = $4::bigint)
              ORDER BY
                "t0"."id" ASC
            ) AS "t0"
        )
      )::text AS result
    OFFSET
      0
  ) AS whole;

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
                ("t0"."id" = $4::bigint)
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
  "public"."Comment" AS "t0"
WHERE
  ("t0"."id" = $1::bigint)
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
                  ("t0"."id" = $4::bigint)
                  AND ("t0"."id" = $5::bigint)
                )
              ORDER BY
                "t0"."id" ASC
            ) AS "t0"
        )
      )::text AS result
    OFFSET
      0
  ) AS whole;

DELETE FROM "public"."Comment" AS "t0"
WHERE
  ("t0"."id" = $1::bigint);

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
            json_build_array("t0"."id", "t0"."authorId")
          FROM
            (
              SELECT
                "t0"."id",
                "t0"."authorId"
              FROM
                "public"."Post" AS "t0"
              WHERE
                ("t0"."id" = $2::bigint)
              ORDER BY
                "t0"."id" ASC
            ) AS "t0"
        )
      )::text AS result
    OFFSET
      0
  ) AS whole;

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
              "t0"."authorId",
              (
                (
                  (NOT ("t0"."publishedAt" IS NULL))
                  OR ("t0"."authorId" = $2::bigint)
                ) IS TRUE
              )
            )
          FROM
            (
              SELECT
                "t0"."id",
                "t0"."authorId",
                "t0"."publishedAt"
              FROM
                "public"."Post" AS "t0"
              WHERE
                ("t0"."id" = $3::bigint)
              ORDER BY
                "t0"."id" ASC
            ) AS "t0"
        )
      )::text AS result
    OFFSET
      0
  ) AS whole;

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
            (
              EXISTS (
                SELECT
                  1
                FROM
                  "public"."Post" AS "t1"
                WHERE
                  (
                    "t1"."id" = (
                      CASE
                        WHEN 1 = 0 THEN "t0"."postId"
                        WHEN TRUE THEN $2::bigint
                      END
                    )
                    AND (
                      (NOT ("t1"."publishedAt" IS NULL))
                      OR ("t1"."authorId" = $3::bigint)
                    )
                  )
              ) IS TRUE
            )
          )
        FROM
          (
            SELECT
              1 AS one
          ) AS blank
          LEFT JOIN "public"."Comment" AS "t0" ON 1 = 0
        WHERE
          TRUE
        LIMIT
          1
      )::text AS result
    OFFSET
      0
  ) AS whole;

INSERT INTO
  "public"."Comment" ("id", "text", "postId")
VALUES
  ($1, $2, $3)
RETURNING
  json_build_array("id", "postId")::text AS result;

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
                      AND (
                        (NOT ("t1"."publishedAt" IS NULL))
                        OR ("t1"."authorId" = $2::bigint)
                      )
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
                    AND (
                      (NOT ("t1"."publishedAt" IS NULL))
                      OR ("t1"."authorId" = $3::bigint)
                    )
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
                ("t0"."id" = $4::bigint)
              ORDER BY
                "t0"."id" ASC
            ) AS "t0"
        )
      )::text AS result
    OFFSET
      0
  ) AS whole;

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
            json_build_array("t0"."id", "t0"."authorId", (("t0"."authorId" = $2::bigint) IS TRUE))
          FROM
            (
              SELECT
                "t0"."id",
                "t0"."authorId"
              FROM
                "public"."Post" AS "t0"
              WHERE
                ("t0"."id" = $3::bigint)
              ORDER BY
                "t0"."id" ASC
            ) AS "t0"
        )
      )::text AS result
    OFFSET
      0
  ) AS whole;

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
              to_json(
                ARRAY(
                  SELECT
                    json_build_array("t1"."id")
                  FROM
                    (
                      SELECT
                        "t1"."id"
                      FROM
                        "public"."Comment" AS "t1"
                      WHERE
                        (
                          "t1"."postId" = "t0"."id"
                          AND EXISTS (
                            SELECT
                              1
                            FROM
                              "public"."Post" AS "t2"
                            WHERE
                              (
                                "t2"."id" = "t1"."postId"
                                AND (
                                  (NOT ("t2"."publishedAt" IS NULL))
                                  OR ("t2"."authorId" = $2::bigint)
                                )
                              )
                          )
                        )
                      ORDER BY
                        "t1"."id" ASC
                      LIMIT
                        20
                    ) AS "t1"
                )
              ),
              "t0"."id"
            )
          FROM
            (
              SELECT
                "t0"."id"
              FROM
                "public"."Post" AS "t0"
              WHERE
                (
                  (
                    (NOT ("t0"."publishedAt" IS NULL))
                    OR ("t0"."authorId" = $3::bigint)
                  )
                  AND ("t0"."id" = $4::bigint)
                )
            ) AS "t0"
        )
      )::text AS result
    OFFSET
      0
  ) AS whole;

COMMIT;
