-- With no transaction

SELECT
  iif(octet_length (result) > ?, '#' || octet_length (result), result) AS result
FROM
  (
    SELECT
      json(
        (
          SELECT
            json_array(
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
                        END
                      )
                    )
                  FROM
                    (
                      SELECT
                        "t1"."id",
                        "trellis_depth"
                      FROM
                        (
                          WITH RECURSIVE
                            "trellis_paths_t1" ("root0", "key0", "mark0", "depth") AS (
                              SELECT
                                "t1"."id",
                                "t1"."id",
                                "t1"."id",
                                0
                              FROM
                                "Topic" AS "t1"
                              WHERE
                                ("t1"."id" = "t0"."id")
                              UNION ALL
                              SELECT
                                "trellis_paths_t1"."root0",
                                "t2"."id",
                                CASE
                                  WHEN ("trellis_paths_t1"."depth" & ("trellis_paths_t1"."depth" + 1)) = 0 THEN "t2"."id"
                                  ELSE "trellis_paths_t1"."mark0"
                                END,
                                "trellis_paths_t1"."depth" + 1
                              FROM
                                "trellis_paths_t1"
                                CROSS JOIN "Topic" AS "t1" ON ("t1"."id" = "trellis_paths_t1"."key0")
                                CROSS JOIN "Topic" AS "t2" ON (
                                  TRUE
                                  AND "t2"."id" = "t1"."parentId"
                                  AND (
                                    (
                                      CASE
                                        WHEN typeof("t2"."isOpen") IN ('integer', 'real') THEN "t2"."isOpen" <> 0
                                        WHEN lower("t2"."isOpen") IN ('1', '1.0', 'true', 't', 'yes', 'y') THEN 1
                                        WHEN lower("t2"."isOpen") IN ('0', '0.0', 'false', 'f', 'no', 'n') THEN 0
                                        ELSE iif("t2"."isOpen" IS NULL, NULL, '?' || hex("t2"."isOpen"))
                                      END
                                    ) = ?
                                  )
                                  AND NOT ("t2"."id" = "trellis_paths_t1"."root0")
                                  AND NOT ("t2"."id" = "trellis_paths_t1"."mark0")
                                )
                            )
                          SELECT
                            "root0",
                            "key0",
                            min("trellis_paths_t1"."depth") AS "trellis_depth"
                          FROM
                            "trellis_paths_t1"
                          WHERE
                            "trellis_paths_t1"."depth" > 0
                          GROUP BY
                            "root0",
                            "key0"
                        ) AS "t1_walk"
                        CROSS JOIN "Topic" AS "t1" ON ("t1"."id" = "t1_walk"."key0")
                      WHERE
                        "t1_walk"."root0" = "t0"."id"
                      ORDER BY
                        "trellis_depth" ASC,
                        "t1"."id" ASC
                      LIMIT
                        20
                    ) AS "t1"
                )
              ),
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
                        END
                      )
                    )
                  FROM
                    (
                      SELECT
                        "t1"."id",
                        "trellis_depth"
                      FROM
                        (
                          WITH RECURSIVE
                            "trellis_paths_t1" ("root0", "key0", "depth") AS (
                              SELECT
                                "t1"."id",
                                "t1"."id",
                                0
                              FROM
                                "Topic" AS "t1"
                              WHERE
                                ("t1"."id" = "t0"."id")
                              UNION ALL
                              SELECT
                                "trellis_paths_t1"."root0",
                                "t2"."id",
                                "trellis_paths_t1"."depth" + 1
                              FROM
                                "trellis_paths_t1"
                                CROSS JOIN "Topic" AS "t1" ON ("t1"."id" = "trellis_paths_t1"."key0")
                                CROSS JOIN "Topic" AS "t2" ON (
                                  TRUE
                                  AND "t2"."parentId" = "t1"."id"
                                  AND (
                                    (
                                      CASE
                                        WHEN typeof("t2"."isOpen") IN ('integer', 'real') THEN "t2"."isOpen" <> 0
                                        WHEN lower("t2"."isOpen") IN ('1', '1.0', 'true', 't', 'yes', 'y') THEN 1
                                        WHEN lower("t2"."isOpen") IN ('0', '0.0', 'false', 'f', 'no', 'n') THEN 0
                                        ELSE iif("t2"."isOpen" IS NULL, NULL, '?' || hex("t2"."isOpen"))
                                      END
                                    ) = ?
                                  )
                                  AND NOT ("t2"."id" = "trellis_paths_t1"."root0")
                                )
                            )
                          SELECT
                            "root0",
                            "key0",
                            "trellis_paths_t1"."depth" AS "trellis_depth"
                          FROM
                            "trellis_paths_t1"
                          WHERE
                            "trellis_paths_t1"."depth" > 0
                        ) AS "t1_walk"
                        CROSS JOIN "Topic" AS "t1" ON ("t1"."id" = "t1_walk"."key0")
                      WHERE
                        "t1_walk"."root0" = "t0"."id"
                      ORDER BY
                        "trellis_depth" ASC,
                        "t1"."id" ASC
                      LIMIT
                        2
                    ) AS "t1"
                )
              )
            )
          FROM
            "Topic" AS "t0"
          WHERE
            (
              (
                (
                  CASE
                    WHEN typeof("t0"."isOpen") IN ('integer', 'real') THEN "t0"."isOpen" <> 0
                    WHEN lower("t0"."isOpen") IN ('1', '1.0', 'true', 't', 'yes', 'y') THEN 1
                    WHEN lower("t0"."isOpen") IN ('0', '0.0', 'false', 'f', 'no', 'n') THEN 0
                    ELSE iif("t0"."isOpen" IS NULL, NULL, '?' || hex("t0"."isOpen"))
                  END
                ) = ?
              )
              AND ("t0"."id" = ?)
            )
          LIMIT
            1
        )
      ) AS result
  );
