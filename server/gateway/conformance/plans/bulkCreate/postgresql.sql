-- In a transaction

BEGIN;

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
            json_build_array("t0"."id")
          FROM
            (
              SELECT
                "t0"."id"
              FROM
                "public"."User" AS "t0"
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

INSERT INTO
  "public"."Post" ("id", "title", "views", "authorId")
VALUES
  ($1, $2, $3, $4),
  ($5, $6, $7, $8)
RETURNING
  json_build_array("id", "authorId")::text AS result;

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
            json_build_array("t0"."id", "t0"."id")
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
                    OR ("t0"."authorId" = $2::bigint)
                  )
                  AND ("t0"."id" = ANY ($3::bigint[]))
                )
            ) AS "t0"
        )
      )::text AS result
    OFFSET
      0
  ) AS whole;

COMMIT;
