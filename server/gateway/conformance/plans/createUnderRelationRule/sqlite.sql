-- In a transaction

BEGIN;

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
                END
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
                  ("t0"."id" = ?)
                  AND (
                    (NOT ("t0"."publishedAt" IS NULL))
                    OR ("t0"."authorId" = ?)
                  )
                )
              ORDER BY
                "t0"."id" ASC
            ) AS "t0"
        )
      ) AS result
  );

SELECT
  iif(octet_length (result) > ?, '#' || octet_length (result), result) AS result
FROM
  (
    SELECT
      json(
        (
          SELECT
            json_array(
              (
                EXISTS (
                  SELECT
                    1
                  FROM
                    "Post" AS "t1"
                  WHERE
                    (
                      "t1"."id" = (
                        CASE
                          WHEN 1 = 0 THEN "t0"."postId"
                          WHEN TRUE THEN ?
                        END
                      )
                      AND (
                        (NOT ("t1"."publishedAt" IS NULL))
                        OR ("t1"."authorId" = ?)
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
            LEFT JOIN "Comment" AS "t0" ON 1 = 0
          WHERE
            TRUE
          LIMIT
            1
        )
      ) AS result
  );

INSERT INTO
  "Comment" ("id", "text", "postId")
VALUES
  (?, ?, ?)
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
      WHEN "postId" = CAST("postId" AS INTEGER)
      AND typeof("postId") <> 'text'
      AND "postId" BETWEEN -9e15 AND 9e15 THEN "postId"
      WHEN "postId" IS NOT NULL THEN json_object(
        'kind',
        typeof("postId"),
        'text',
        iif(
          typeof("postId") IN ('text', 'blob'),
          hex("postId"),
          iif(
            typeof("postId") = 'real',
            replace(printf('%!.18g', "postId"), 'Inf', 'Infinity'),
            CAST("postId" AS TEXT)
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
                  WHEN "t0"."postId" = CAST("t0"."postId" AS INTEGER)
                  AND typeof("t0"."postId") <> 'text'
                  AND "t0"."postId" BETWEEN -9e15 AND 9e15 THEN "t0"."postId"
                  WHEN "t0"."postId" IS NOT NULL THEN json_object(
                    'kind',
                    typeof("t0"."postId"),
                    'text',
                    iif(
                      typeof("t0"."postId") IN ('text', 'blob'),
                      hex("t0"."postId"),
                      iif(
                        typeof("t0"."postId") = 'real',
                        replace(printf('%!.18g', "t0"."postId"), 'Inf', 'Infinity'),
                        CAST("t0"."postId" AS TEXT)
                      )
                    )
                  )
                END,
                (
                  EXISTS (
                    SELECT
                      1
                    FROM
                      "Post" AS "t1"
                    WHERE
                      (
                        "t1"."id" = "t0"."postId"
                        AND (
                          (NOT ("t1"."publishedAt" IS NULL))
                          OR ("t1"."authorId" = ?)
                        )
                      )
                  ) IS TRUE
                ),
                json(
                  (
                    SELECT
                      json_array(
                        CASE
                          WHEN "t1"."id" = CAST("t1"."id" AS INTEGER)
                          AND typeof("t1"."id") <> 'text'
                          AND "t1"."id" BETWEEN -9e15 AND 9e15 THEN "t1"."id"
                          WHEN "t1"."id" IS NOT NULL THEN json_object(
                            'kind',
                            typeof("t1"."id"),
                            'text',
                            iif(
                              typeof("t1"."id") IN ('text', 'blob'),
                              hex("t1"."id"),
                              iif(
                                typeof("t1"."id") = 'real',
                                replace(printf('%!.18g', "t1"."id"), 'Inf', 'Infinity'),
                                CAST("t1"."id" AS TEXT)
                              )
                            )
                          )
                        END
                      )
                    FROM
                      "Post" AS "t1"
                    WHERE
                      (
                        "t1"."id" = "t0"."postId"
                        AND (
                          (NOT ("t1"."publishedAt" IS NULL))
                          OR ("t1"."authorId" = ?)
                        )
                      )
                    LIMIT
                      1
                  )
                )
              )
            )
          FROM
            (
              SELECT
                "t0"."id",
                "t0"."postId"
              FROM
                "Comment" AS "t0"
              WHERE
                ("t0"."id" = ?)
              ORDER BY
                "t0"."id" ASC
            ) AS "t0"
        )
      ) AS result
  );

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
                  WHEN typeof("t0"."text") = 'text'
                  AND (
                    "t0"."text" NOT GLOB '*[^ -~]*'
                    OR trellis_is_utf8 ("t0"."text", CAST("t0"."text" AS BLOB))
                  ) THEN "t0"."text"
                  WHEN "t0"."text" IS NOT NULL THEN json_object(
                    'kind',
                    typeof("t0"."text"),
                    'text',
                    iif(
                      typeof("t0"."text") IN ('text', 'blob'),
                      hex("t0"."text"),
                      iif(
                        typeof("t0"."text") = 'real',
                        replace(printf('%!.18g', "t0"."text"), 'Inf', 'Infinity'),
                        CAST("t0"."text" AS TEXT)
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
                "t0"."id",
                "t0"."text"
              FROM
                "Comment" AS "t0"
              WHERE
                (
                  EXISTS (
                    SELECT
                      1
                    FROM
                      "Post" AS "t1"
                    WHERE
                      (
                        "t1"."id" = "t0"."postId"
                        AND (
                          (NOT ("t1"."publishedAt" IS NULL))
                          OR ("t1"."authorId" = ?)
                        )
                      )
                  )
                  AND ("t0"."id" = ?)
                )
            ) AS "t0"
        )
      ) AS result
  );

COMMIT;
