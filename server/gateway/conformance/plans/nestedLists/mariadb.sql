-- With no transaction

SET STATEMENT sql_mode = 'ALLOW_INVALID_DATES' FOR
SELECT
  IF (LENGTH(result) > ?, CONCAT('#', LENGTH(result)), result) AS result
FROM
  (
    SELECT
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
                          IF (`t0`.`name` IS NULL, 'null', JSON_QUOTE(CAST(`t0`.`name` AS CHAR))),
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
                                        IF (`t1`.`id` IS NULL, 'null', CAST(`t1`.`id` + 0 AS CHAR)),
                                        ',',
                                        IF (
                                          (
                                            SELECT
                                              1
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
                                            LIMIT
                                              1
                                            OFFSET
                                              105
                                          ) IS NOT NULL,
                                          (
                                            SELECT
                                              CONCAT(
                                                '[',
                                                COALESCE(
                                                  GROUP_CONCAT(
                                                    COALESCE(
                                                      CONCAT('[', IF (`t2`.`id` IS NULL, 'null', CAST(`t2`.`id` + 0 AS CHAR)), ']'),
                                                      '!'
                                                    )
                                                    ORDER BY
                                                      `t2`.`id` ASC SEPARATOR ','
                                                    LIMIT
                                                      5
                                                  ),
                                                  ''
                                                ),
                                                ']'
                                              )
                                            FROM
                                              `Comment` AS `t2_edge`
                                              STRAIGHT_JOIN `Comment` AS `t2`
                                            WHERE
                                              `t2_edge`.`id` = (
                                                SELECT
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
                                                  `t2`.`id` ASC
                                                LIMIT
                                                  1
                                                OFFSET
                                                  4
                                              )
                                              AND `t2`.`postId` >= `t2_edge`.`postId`
                                              AND `t2`.`postId` <= `t2_edge`.`postId`
                                              AND (
                                                `t2`.`id` <= `t2_edge`.`id`
                                                AND (
                                                  `t2`.`id` < `t2_edge`.`id`
                                                  OR TRUE
                                                )
                                              )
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
                                              ) IS TRUE
                                          ),
                                          (
                                            SELECT
                                              CONCAT(
                                                '[',
                                                COALESCE(
                                                  GROUP_CONCAT(
                                                    COALESCE(
                                                      CONCAT('[', IF (`t2`.`id` IS NULL, 'null', CAST(`t2`.`id` + 0 AS CHAR)), ']'),
                                                      '!'
                                                    )
                                                    ORDER BY
                                                      `t2`.`id` ASC SEPARATOR ','
                                                    LIMIT
                                                      5
                                                  ),
                                                  ''
                                                ),
                                                ']'
                                              )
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
                                          )
                                        ),
                                        ']'
                                      ),
                                      '!'
                                    )
                                    ORDER BY
                                      `t1_page`.`place` SEPARATOR ','
                                  ),
                                  ''
                                ),
                                ']'
                              )
                            FROM
                              JSON_TABLE (
                                IF (
                                  (
                                    SELECT
                                      1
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
                                    LIMIT
                                      1
                                    OFFSET
                                      101
                                  ) IS NOT NULL,
                                  (
                                    SELECT
                                      CONCAT(
                                        '[',
                                        COALESCE(
                                          GROUP_CONCAT(
                                            COALESCE(CONCAT('[', CONCAT('"', `t1`.`id`, '"'), ']'), '!')
                                            ORDER BY
                                              `t1`.`id` ASC SEPARATOR ','
                                            LIMIT
                                              1
                                          ),
                                          ''
                                        ),
                                        ']'
                                      )
                                    FROM
                                      `Post` AS `t1_edge`
                                      STRAIGHT_JOIN `Post` AS `t1`
                                    WHERE
                                      `t1_edge`.`id` = (
                                        SELECT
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
                                          `t1`.`id` ASC
                                        LIMIT
                                          1
                                        OFFSET
                                          0
                                      )
                                      AND `t1`.`authorId` >= `t1_edge`.`authorId`
                                      AND `t1`.`authorId` <= `t1_edge`.`authorId`
                                      AND (
                                        `t1`.`id` <= `t1_edge`.`id`
                                        AND (
                                          `t1`.`id` < `t1_edge`.`id`
                                          OR TRUE
                                        )
                                      )
                                      AND (
                                        (NOT (`t1`.`publishedAt` <=> NULL))
                                        OR (`t1`.`authorId` = ?)
                                      ) IS TRUE
                                  ),
                                  (
                                    SELECT
                                      CONCAT(
                                        '[',
                                        COALESCE(
                                          GROUP_CONCAT(
                                            COALESCE(CONCAT('[', CONCAT('"', `t1`.`id`, '"'), ']'), '!')
                                            ORDER BY
                                              `t1`.`id` ASC SEPARATOR ','
                                            LIMIT
                                              1
                                          ),
                                          ''
                                        ),
                                        ']'
                                      )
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
                                  )
                                ),
                                '$[*]' COLUMNS (place FOR ORDINALITY, `k0` TEXT PATH '$[0]')
                              ) AS `t1_page`
                              STRAIGHT_JOIN `Post` AS `t1` ON `t1`.`id` = `t1_page`.`k0`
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
      ) AS result
    FROM
      (
        SELECT
          1
      ) AS one
  ) AS whole;
