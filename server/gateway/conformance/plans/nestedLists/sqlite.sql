-- With no transaction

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
                  WHEN typeof("t0"."name") = 'text'
                  AND (
                    "t0"."name" NOT GLOB '*[^ -~]*'
                    OR trellis_is_utf8 ("t0"."name", CAST("t0"."name" AS BLOB))
                  ) THEN "t0"."name"
                  WHEN "t0"."name" IS NOT NULL THEN json_object(
                    'kind',
                    typeof("t0"."name"),
                    'text',
                    iif(
                      typeof("t0"."name") IN ('text', 'blob'),
                      hex("t0"."name"),
                      iif(
                        typeof("t0"."name") = 'real',
                        replace(printf('%!.18g', "t0"."name"), 'Inf', 'Infinity'),
                        CAST("t0"."name" AS TEXT)
                      )
                    )
                  )
                END,
                json(
                  (
                    SELECT
                      json_group_array(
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
                          END,
                          json(
                            (
                              SELECT
                                json_group_array(
                                  json_array(
                                    CASE
                                      WHEN "t2"."id" = CAST("t2"."id" AS INTEGER)
                                      AND typeof("t2"."id") <> 'text'
                                      AND "t2"."id" BETWEEN -9e15 AND 9e15 THEN "t2"."id"
                                      WHEN "t2"."id" IS NOT NULL THEN json_object(
                                        'kind',
                                        typeof("t2"."id"),
                                        'text',
                                        iif(
                                          typeof("t2"."id") IN ('text', 'blob'),
                                          hex("t2"."id"),
                                          iif(
                                            typeof("t2"."id") = 'real',
                                            replace(printf('%!.18g', "t2"."id"), 'Inf', 'Infinity'),
                                            CAST("t2"."id" AS TEXT)
                                          )
                                        )
                                      )
                                    END
                                  )
                                )
                              FROM
                                (
                                  SELECT
                                    "t2"."id"
                                  FROM
                                    "Comment" AS "t2"
                                  WHERE
                                    (
                                      "t2"."postId" = "t1"."id"
                                      AND EXISTS (
                                        SELECT
                                          1
                                        FROM
                                          "Post" AS "t3"
                                        WHERE
                                          (
                                            "t3"."id" = "t2"."postId"
                                            AND (
                                              (NOT ("t3"."publishedAt" IS NULL))
                                              OR ("t3"."authorId" = ?)
                                            )
                                          )
                                      )
                                    )
                                  ORDER BY
                                    "t2"."id" ASC
                                  LIMIT
                                    5
                                ) AS "t2"
                            )
                          )
                        )
                      )
                    FROM
                      (
                        SELECT
                          "t1"."id"
                        FROM
                          "Post" AS "t1"
                        WHERE
                          (
                            "t1"."authorId" = "t0"."id"
                            AND (
                              (NOT ("t1"."publishedAt" IS NULL))
                              OR ("t1"."authorId" = ?)
                            )
                          )
                        ORDER BY
                          "t1"."id" ASC
                        LIMIT
                          1
                      ) AS "t1"
                  )
                )
              )
            )
          FROM
            (
              SELECT
                "t0"."name",
                "t0"."id"
              FROM
                "User" AS "t0"
              WHERE
                TRUE
              ORDER BY
                "t0"."id" ASC
              LIMIT
                2
            ) AS "t0"
        )
      ) AS result
  );
