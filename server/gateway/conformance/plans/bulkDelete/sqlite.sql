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
                        AND ("t1"."authorId" = ?)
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
                        AND ("t1"."authorId" = ?)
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
                (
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
                    AND ("t0"."id" > ?)
                  )
                  AND EXISTS (
                    SELECT
                      1
                    FROM
                      "Post" AS "t1"
                    WHERE
                      (
                        "t1"."id" = "t0"."postId"
                        AND ("t1"."authorId" = ?)
                      )
                  )
                )
              ORDER BY
                "t0"."id" ASC
            ) AS "t0"
        )
      ) AS result
  );

SAVEPOINT trellis;

DELETE FROM "Comment" AS "Comment"
WHERE
  (
    "Comment"."id" IN (
      SELECT
        value
      FROM
        json_each(?)
    )
  );

RELEASE SAVEPOINT trellis;

COMMIT;
