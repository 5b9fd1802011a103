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
              "t0"."authorId",
              "t0"."views",
              (("t0"."authorId" = $2::bigint) IS TRUE)
            )
          FROM
            (
              SELECT
                "t0"."id",
                "t0"."authorId",
                "t0"."views"
              FROM
                "public"."Post" AS "t0"
              WHERE
                (
                  (
                    (
                      (NOT ("t0"."publishedAt" IS NULL))
                      OR ("t0"."authorId" = $3::bigint)
                    )
                    AND ("t0"."views" > $4::bigint)
                  )
                  AND ("t0"."authorId" = $5::bigint)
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

SAVEPOINT trellis;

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
                ("t0"."id" = ANY ($3::bigint[]))
              ORDER BY
                "t0"."id" ASC
            ) AS "t0"
        )
      )::text AS result
    OFFSET
      0
  ) AS whole;

UPDATE "public"."Post" AS "t0"
SET
  "views" = CASE
    WHEN ("t0"."id" = $1::bigint) THEN $2
    WHEN ("t0"."id" = $3::bigint) THEN $4
    ELSE "t0"."views"
  END
WHERE
  ("t0"."id" = ANY ($5::bigint[]))
RETURNING
  json_build_array("id", "authorId")::text AS result;

RELEASE SAVEPOINT trellis;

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
                ("t0"."id" = ANY ($3::bigint[]))
              ORDER BY
                "t0"."id" ASC
            ) AS "t0"
        )
      )::text AS result
    OFFSET
      0
  ) AS whole;

COMMIT;
