-- With no transaction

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
            to_json(
              ARRAY(
                SELECT
                  json_build_array("t1"."id")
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
                              "public"."Topic" AS "t1"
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
                              JOIN "public"."Topic" AS "t1" ON ("t1"."id" = "trellis_paths_t1"."key0")
                              JOIN "public"."Topic" AS "t2" ON (
                                TRUE
                                AND "t2"."id" = "t1"."parentId"
                                AND ("t2"."isOpen" = $2)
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
                      JOIN "public"."Topic" AS "t1" ON ("t1"."id" = "t1_walk"."key0")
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
            to_json(
              ARRAY(
                SELECT
                  json_build_array("t1"."id")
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
                              "public"."Topic" AS "t1"
                            WHERE
                              ("t1"."id" = "t0"."id")
                            UNION ALL
                            SELECT
                              "trellis_paths_t1"."root0",
                              "t2"."id",
                              "trellis_paths_t1"."depth" + 1
                            FROM
                              "trellis_paths_t1"
                              JOIN "public"."Topic" AS "t1" ON ("t1"."id" = "trellis_paths_t1"."key0")
                              JOIN "public"."Topic" AS "t2" ON (
                                TRUE
                                AND "t2"."parentId" = "t1"."id"
                                AND ("t2"."isOpen" = $3)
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
                      JOIN "public"."Topic" AS "t1" ON ("t1"."id" = "t1_walk"."key0")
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
          "public"."Topic" AS "t0"
        WHERE
          (
            ("t0"."isOpen" = $4)
            AND ("t0"."id" = $5::bigint)
          )
        LIMIT
          1
      )::text AS result
    OFFSET
      0
  ) AS whole;
