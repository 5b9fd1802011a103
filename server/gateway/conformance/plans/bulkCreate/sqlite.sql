-- In a transaction

BEGIN;

SAVEPOINT trellis;

SELECT
  iif(octet_length (result) > ?, '#' || octet_length (result), result) AS result
FROM
  (
    SELECT
      json(
        (
          SELECT
            json_group_array(
              json_array(
                CASE
                  WHEN "t0"."id" = CAST("t0"."id" AS INTEGER)
                  AND typeof("t0"."id") <> 'text'
                  AND "t0"."id" BETWEEN -9e15 AND 9e15 THEN "t0"."id"
                  WHEN "t0"."id" IS NOT NULL THEN json_object(
                    'kind',
                    typeof("t0"."id"),
                    'text',
                    iif(
                      typeof("t0"."id") IN ('text', 'blob'),
                      hex("t0"."id"),
                      iif(
                        typeof("t0"."id") = 'real',
                        replace(printf('%!.18g', "t0"."id"), 'Inf', 'Infinity'),
                        CAST("t0"."id" AS TEXT)
                      )
                    )
                  )
                END
              )
            )
          FROM
            (
              SELECT
                "t0"."id"
              FROM
                "User" AS "t0"
              WHERE
                ("t0"."id" = ?)
              ORDER BY
                "t0"."id" ASC
            ) AS "t0"
        )
      ) AS result
  );

INSERT INTO
  "Post" ("id", "title", "views", "authorId")
VALUES
  (?, ?, ?, ?),
  (?, ?, ?, ?)
RETURNING
  json_array(
    CASE
      WHEN "id" = CAST("id" AS INTEGER)
      AND typeof("id") <> 'text'
      AND "id" BETWEEN -9e15 AND 9e15 THEN "id"
      WHEN "id" IS NOT NULL THEN json_object(
        'kind',
        typeof("id"),
        'text',
        iif(
          typeof("id") IN ('text', 'blob'),
          hex("id"),
          iif(
            typeof("id") = 'real',
            replace(printf('%!.18g', "id"), 'Inf', 'Infinity'),
            CAST("id" AS TEXT)
          )
        )
      )
    END,
    CASE
      WHEN "authorId" = CAST("authorId" AS INTEGER)
      AND typeof("authorId") <> 'text'
      AND "authorId" BETWEEN -9e15 AND 9e15 THEN "authorId"
      WHEN "authorId" IS NOT NULL THEN json_object(
        'kind',
        typeof("authorId"),
        'text',
        iif(
          typeof("authorId") IN ('text', 'blob'),
          hex("authorId"),
          iif(
            typeof("authorId") = 'real',
            replace(printf('%!.18g', "authorId"), 'Inf', 'Infinity'),
            CAST("authorId" AS TEXT)
          )
        )
      )
    END
  ) AS result;

SELECT
  iif(octet_length (result) > ?, '#' || octet_length (result), result) AS result
FROM
  (
    SELECT
      json(
        (
          SELECT
            json_group_array(
              json_array(
                CASE
                  WHEN "t0"."id" = CAST("t0"."id" AS INTEGER)
                  AND typeof("t0"."id") <> 'text'
                  AND "t0"."id" BETWEEN -9e15 AND 9e15 THEN "t0"."id"
                  WHEN "t0"."id" IS NOT NULL THEN json_object(
                    'kind',
                    typeof("t0"."id"),
                    'text',
                    iif(
                      typeof("t0"."id") IN ('text', 'blob'),
                      hex("t0"."id"),
                      iif(
                        typeof("t0"."id") = 'real',
                        replace(printf('%!.18g', "t0"."id"), 'Inf', 'Infinity'),
                        CAST("t0"."id" AS TEXT)
                      )
                    )
                  )
                END,
                CASE
                  WHEN "t0"."authorId" = CAST("t0"."authorId" AS INTEGER)
                  AND typeof("t0"."authorId") <> 'text'
                  AND "t0"."authorId" BETWEEN -9e15 AND 9e15 THEN "t0"."authorId"
                  WHEN "t0"."authorId" IS NOT NULL THEN json_object(
                    'kind',
                    typeof("t0"."authorId"),
                    'text',
                    iif(
                      typeof("t0"."authorId") IN ('text', 'blob'),
                      hex("t0"."authorId"),
                      iif(
                        typeof("t0"."authorId") = 'real',
                        replace(printf('%!.18g', "t0"."authorId"), 'Inf', 'Infinity'),
                        CAST("t0"."authorId" AS TEXT)
                      )
                    )
                  )
                END,
                (("t0"."authorId" = ?) IS TRUE)
              )
            )
          FROM
            (
              SELECT
                "t0"."id",
                "t0"."authorId"
              FROM
                "Post" AS "t0"
              WHERE
                (
                  "t0"."id" IN (
                    SELECT
                      value
                    FROM
                      json_each(?)
                  )
                )
              ORDER BY
                "t0"."id" ASC
            ) AS "t0"
        )
      ) AS result
  );

RELEASE SAVEPOINT trellis;

SELECT
  iif(octet_length (result) > ?, '#' || octet_length (result), result) AS result
FROM
  (
    SELECT
      json(
        (
          SELECT
            json_group_array(
              json_array(
                CASE
                  WHEN "t0"."id" = CAST("t0"."id" AS INTEGER)
                  AND typeof("t0"."id") <> 'text'
                  AND "t0"."id" BETWEEN -9e15 AND 9e15 THEN "t0"."id"
                  WHEN "t0"."id" IS NOT NULL THEN json_object(
                    'kind',
                    typeof("t0"."id"),
                    'text',
                    iif(
                      typeof("t0"."id") IN ('text', 'blob'),
                      hex("t0"."id"),
                      iif(
                        typeof("t0"."id") = 'real',
                        replace(printf('%!.18g', "t0"."id"), 'Inf', 'Infinity'),
                        CAST("t0"."id" AS TEXT)
                      )
                    )
                  )
                END,
                CASE
                  WHEN "t0"."id" = CAST("t0"."id" AS INTEGER)
                  AND typeof("t0"."id") <> 'text'
                  AND "t0"."id" BETWEEN -9e15 AND 9e15 THEN "t0"."id"
                  WHEN "t0"."id" IS NOT NULL THEN json_object(
                    'kind',
                    typeof("t0"."id"),
                    'text',
                    iif(
                      typeof("t0"."id") IN ('text', 'blob'),
                      hex("t0"."id"),
                      iif(
                        typeof("t0"."id") = 'real',
                        replace(printf('%!.18g', "t0"."id"), 'Inf', 'Infinity'),
                        CAST("t0"."id" AS TEXT)
                      )
                    )
                  )
                END
              )
            )
          FROM
            (
              SELECT
                "t0"."id"
              FROM
                "Post" AS "t0"
              WHERE
                (
                  (
                    (NOT ("t0"."publishedAt" IS NULL))
                    OR ("t0"."authorId" = ?)
                  )
                  AND (
                    "t0"."id" IN (
                      SELECT
                        value
                      FROM
                        json_each(?)
                    )
                  )
                )
            ) AS "t0"
        )
      ) AS result
  );

COMMIT;
