-- With no transaction

SELECT
  iif(octet_length (result) > ?, '#' || octet_length (result), result) AS result
FROM
  (
    SELECT
      json_array(
        json(
          (
            SELECT
              json_group_array(
                json_array(
                  json(
                    (
                      SELECT
                        json_array(
                          CASE
                            WHEN count(*) = CAST(count(*) AS INTEGER)
                            AND typeof(count(*)) <> 'text'
                            AND count(*) BETWEEN -9e15 AND 9e15 THEN count(*)
                            WHEN count(*) IS NOT NULL THEN json_object(
                              'kind',
                              typeof(count(*)),
                              'text',
                              iif(
                                typeof(count(*)) IN ('text', 'blob'),
                                hex(count(*)),
                                iif(
                                  typeof(count(*)) = 'real',
                                  replace(printf('%!.18g', count(*)), 'Inf', 'Infinity'),
                                  CAST(count(*) AS TEXT)
                                )
                              )
                            )
                          END
                        )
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
                    )
                  )
                )
              )
            FROM
              (
                SELECT
                  "t0"."id"
                FROM
                  "User" AS "t0"
                WHERE
                  TRUE
                ORDER BY
                  "t0"."id" ASC
                LIMIT
                  20
              ) AS "t0"
          )
        ),
        json(
          (
            SELECT
              json_array(
                CASE
                  WHEN count(*) = CAST(count(*) AS INTEGER)
                  AND typeof(count(*)) <> 'text'
                  AND count(*) BETWEEN -9e15 AND 9e15 THEN count(*)
                  WHEN count(*) IS NOT NULL THEN json_object(
                    'kind',
                    typeof(count(*)),
                    'text',
                    iif(
                      typeof(count(*)) IN ('text', 'blob'),
                      hex(count(*)),
                      iif(
                        typeof(count(*)) = 'real',
                        replace(printf('%!.18g', count(*)), 'Inf', 'Infinity'),
                        CAST(count(*) AS TEXT)
                      )
                    )
                  )
                END
              )
            FROM
              "User" AS "t0"
            WHERE
              TRUE
          )
        )
      ) AS result
  );
