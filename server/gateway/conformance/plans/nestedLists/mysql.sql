-- With no transaction

SELECT
  /*+ SET_VAR(sql_mode = 'ALLOW_INVALID_DATES') */
  IF(LENGTH(result) > ?, CONCAT('#', LENGTH(result)), result) AS result
FROM
  (
    SELECT
      COALESCE(
        (
          SELECT
            CONCAT(
              '[',
              COALESCE(
                GROUP_CONCAT(
                  COALESCE(
                    CONCAT(
                      '[',
                      IF(`t0`.`name` IS NULL, 'null', JSON_QUOTE(CAST(`t0`.`name` AS CHAR))),
                      ',',
                      (
                        SELECT
                          CONCAT(
                            '[',
                            COALESCE(
                              GROUP_CONCAT(
                                COALESCE(
                                  CONCAT(
                                    '[',
                                    IF(`t1`.`id` IS NULL, 'null', CAST(`t1`.`id` + 0 AS CHAR)),
                                    ',',
                                    (
                                      SELECT
                                        CONCAT(
                                          '[',
                                          COALESCE(
                                            GROUP_CONCAT(
                                              COALESCE(
                                                CONCAT('[', IF(`t2`.`id` IS NULL, 'null', CAST(`t2`.`id` + 0 AS CHAR)), ']'),
                                                '!'
                                              )
                                              ORDER BY
                                                `t2`.`id` ASC SEPARATOR ','
                                            ),
                                            ''
                                          ),
                                          ']'
                                        )
                                      FROM
                                        (
                                          SELECT
                                            /*+ NO_RANGE_OPTIMIZATION(`t2`) */
                                            `t2`.`id`
                                          FROM
                                            `Comment` AS `t2`
                                          WHERE
                                            (
                                              `t2`.`postId` = `t1`.`id`
                                              AND EXISTS (
                                                SELECT
                                                  1
                                                FROM
                                                  `Post` AS `t3`
                                                WHERE
                                                  (
                                                    `t3`.`id` = `t2`.`postId`
                                                    AND (
                                                      (NOT (`t3`.`publishedAt` <=> NULL))
                                                      OR (`t3`.`authorId` = ?)
                                                    )
                                                  )
                                              )
                                            )
                                          ORDER BY
                                            `t2`.`postId` ASC,
                                            `t2`.`id` ASC
                                          LIMIT
                                            5
                                        ) AS `t2`
                                    ),
                                    ']'
                                  ),
                                  '!'
                                )
                                ORDER BY
                                  `t1`.`id` ASC SEPARATOR ','
                              ),
                              ''
                            ),
                            ']'
                          )
                        FROM
                          (
                            SELECT
                              /*+ NO_RANGE_OPTIMIZATION(`t1`) */
                              `t1`.`id`
                            FROM
                              `Post` AS `t1`
                            WHERE
                              (
                                `t1`.`authorId` = `t0`.`id`
                                AND (
                                  (NOT (`t1`.`publishedAt` <=> NULL))
                                  OR (`t1`.`authorId` = ?)
                                )
                              )
                            ORDER BY
                              `t1`.`authorId` ASC,
                              `t1`.`id` ASC
                            LIMIT
                              1
                          ) AS `t1`
                      ),
                      ']'
                    ),
                    '!'
                  )
                  ORDER BY
                    `t0`.`id` ASC SEPARATOR ','
                ),
                ''
              ),
              ']'
            )
          FROM
            (
              SELECT
                `t0`.`name`,
                `t0`.`id`
              FROM
                `User` AS `t0`
              WHERE
                TRUE
              ORDER BY
                `t0`.`id` ASC
              LIMIT
                2
            ) AS `t0`
        ),
        '!'
      ) AS result
  ) AS whole;
