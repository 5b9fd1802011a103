-- With no transaction

SET STATEMENT sql_mode = 'ALLOW_INVALID_DATES',
max_recursive_iterations = 4294967295,
join_cache_level = 0 FOR
SELECT
  IF (LENGTH(result) > ?, CONCAT('#', LENGTH(result)), result) AS result
FROM
  (
    SELECT
      (
        SELECT
          COALESCE(
            COALESCE(
              (
                SELECT
                  COALESCE(
                    CONCAT(
                      '[',
                      (
                        SELECT
                          CONCAT(
                            '[',
                            COALESCE(
                              GROUP_CONCAT(
                                COALESCE(
                                  CONCAT('[', IF (`t1`.`id` IS NULL, 'null', CAST(`t1`.`id` + 0 AS CHAR)), ']'),
                                  '!'
                                )
                                ORDER BY
                                  `trellis_depth` ASC,
                                  `t1`.`id` ASC SEPARATOR ','
                                LIMIT
                                  20
                              ),
                              ''
                            ),
                            ']'
                          )
                        FROM
                          (
                            WITH RECURSIVE
                              `trellis_paths_t1` (`root0`, `key0`, `mark0`, `depth`) AS (
                                SELECT
                                  `t1`.`id`,
                                  `t1`.`id`,
                                  `t1`.`id`,
                                  0
                                FROM
                                  (
                                    SELECT
                                      `t0`.`id`
                                    FROM
                                      `Topic` AS `t0`
                                    WHERE
                                      (
                                        (
                                          (
                                            ? = 0
                                            AND `t0`.`isOpen` = 0
                                          )
                                          OR (
                                            ? <> 0
                                            AND `t0`.`isOpen` <> 0
                                          )
                                        )
                                        AND (`t0`.`id` = ?)
                                      )
                                  ) AS `t1`
                                UNION ALL
                                SELECT
                                  `trellis_paths_t1`.`root0`,
                                  `t2`.`id`,
                                  CASE
                                    WHEN (`trellis_paths_t1`.`depth` & (`trellis_paths_t1`.`depth` + 1)) = 0 THEN `t2`.`id`
                                    ELSE `trellis_paths_t1`.`mark0`
                                  END,
                                  `trellis_paths_t1`.`depth` + 1
                                FROM
                                  `trellis_paths_t1`
                                  STRAIGHT_JOIN `Topic` AS `t1` ON (`t1`.`id` = `trellis_paths_t1`.`key0`)
                                  STRAIGHT_JOIN `Topic` AS `t2` ON (
                                    TRUE
                                    AND `t2`.`id` = `t1`.`parentId`
                                    AND (
                                      (
                                        ? = 0
                                        AND `t2`.`isOpen` = 0
                                      )
                                      OR (
                                        ? <> 0
                                        AND `t2`.`isOpen` <> 0
                                      )
                                    )
                                    AND NOT (`t2`.`id` = `trellis_paths_t1`.`root0`)
                                    AND NOT (`t2`.`id` = `trellis_paths_t1`.`mark0`)
                                  )
                              )
                            SELECT
                              `root0`,
                              `key0`,
                              min(`trellis_paths_t1`.`depth`) AS `trellis_depth`
                            FROM
                              `trellis_paths_t1`
                            WHERE
                              `trellis_paths_t1`.`depth` > 0
                            GROUP BY
                              `root0`,
                              `key0`
                          ) AS `t1_walk`
                          STRAIGHT_JOIN `Topic` AS `t1` ON (`t1`.`id` = `t1_walk`.`key0`)
                        WHERE
                          `t1_walk`.`root0` = `t0`.`id`
                      ),
                      ',',
                      (
                        SELECT
                          CONCAT(
                            '[',
                            COALESCE(
                              GROUP_CONCAT(
                                COALESCE(
                                  CONCAT('[', IF (`t1`.`id` IS NULL, 'null', CAST(`t1`.`id` + 0 AS CHAR)), ']'),
                                  '!'
                                )
                                ORDER BY
                                  `trellis_depth` ASC,
                                  `t1`.`id` ASC SEPARATOR ','
                                LIMIT
                                  2
                              ),
                              ''
                            ),
                            ']'
                          )
                        FROM
                          (
                            WITH RECURSIVE
                              `trellis_paths_t1` (`root0`, `key0`, `depth`) AS (
                                SELECT
                                  `t1`.`id`,
                                  `t1`.`id`,
                                  0
                                FROM
                                  (
                                    SELECT
                                      `t0`.`id`
                                    FROM
                                      `Topic` AS `t0`
                                    WHERE
                                      (
                                        (
                                          (
                                            ? = 0
                                            AND `t0`.`isOpen` = 0
                                          )
                                          OR (
                                            ? <> 0
                                            AND `t0`.`isOpen` <> 0
                                          )
                                        )
                                        AND (`t0`.`id` = ?)
                                      )
                                  ) AS `t1`
                                UNION ALL
                                SELECT
                                  `trellis_paths_t1`.`root0`,
                                  `t2`.`id`,
                                  `trellis_paths_t1`.`depth` + 1
                                FROM
                                  `trellis_paths_t1`
                                  STRAIGHT_JOIN `Topic` AS `t1` ON (`t1`.`id` = `trellis_paths_t1`.`key0`)
                                  STRAIGHT_JOIN `Topic` AS `t2` ON (
                                    TRUE
                                    AND `t2`.`parentId` = `t1`.`id`
                                    AND (
                                      (
                                        ? = 0
                                        AND `t2`.`isOpen` = 0
                                      )
                                      OR (
                                        ? <> 0
                                        AND `t2`.`isOpen` <> 0
                                      )
                                    )
                                    AND NOT (`t2`.`id` = `trellis_paths_t1`.`root0`)
                                  )
                              )
                            SELECT
                              `root0`,
                              `key0`,
                              `trellis_paths_t1`.`depth` AS `trellis_depth`
                            FROM
                              `trellis_paths_t1`
                            WHERE
                              `trellis_paths_t1`.`depth` > 0
                          ) AS `t1_walk`
                          STRAIGHT_JOIN `Topic` AS `t1` ON (`t1`.`id` = `t1_walk`.`key0`)
                        WHERE
                          `t1_walk`.`root0` = `t0`.`id`
                      ),
                      ']'
                    ),
                    '!'
                  )
                FROM
                  `Topic` AS `t0`
                WHERE
                  (
                    (
                      (
                        ? = 0
                        AND `t0`.`isOpen` = 0
                      )
                      OR (
                        ? <> 0
                        AND `t0`.`isOpen` <> 0
                      )
                    )
                    AND (`t0`.`id` = ?)
                  )
                LIMIT
                  1
              ),
              'null'
            ),
            '!'
          ) AS result
      ) AS result
    FROM
      (
        SELECT
          1
      ) AS one
  ) AS whole;
