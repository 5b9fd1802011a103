-- In a transaction

BEGIN;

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
                      IF(`t0`.`id` IS NULL, 'null', CAST(`t0`.`id` + 0 AS CHAR)),
                      ',',
                      IF(`t0`.`authorId` IS NULL, 'null', CAST(`t0`.`authorId` + 0 AS CHAR)),
                      ',',
                      IF(
                        ((`t0`.`authorId` = ?) IS TRUE) IS NULL,
                        'null',
                        CAST(((`t0`.`authorId` = ?) IS TRUE) + 0 AS CHAR)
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
                `t0`.`id`,
                `t0`.`authorId`
              FROM
                `Post` AS `t0`
              WHERE
                (
                  (
                    (NOT (`t0`.`publishedAt` <=> NULL))
                    OR (`t0`.`authorId` = ?)
                  )
                  AND (`t0`.`id` = ?)
                )
              ORDER BY
                `t0`.`id` ASC
            ) AS `t0`
        ),
        '!'
      ) AS result
  ) AS whole;

SELECT
  /*+ SET_VAR(sql_mode = 'ALLOW_INVALID_DATES') */
  '1' AS result
FROM
  (
    SELECT
      *
    FROM
      JSON_TABLE(?, '$[*]' COLUMNS (k0 TEXT CHARACTER SET utf8mb4 PATH '$[0]')) AS list
  ) AS wanted
  STRAIGHT_JOIN `Post` AS `t0` FORCE INDEX (`PRIMARY`) ON `t0`.`id` = `wanted`.`k0` FOR
UPDATE;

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
                      IF(`t0`.`id` IS NULL, 'null', CAST(`t0`.`id` + 0 AS CHAR)),
                      ',',
                      IF(`t0`.`authorId` IS NULL, 'null', CAST(`t0`.`authorId` + 0 AS CHAR)),
                      ',',
                      IF(
                        ((`t0`.`authorId` = ?) IS TRUE) IS NULL,
                        'null',
                        CAST(((`t0`.`authorId` = ?) IS TRUE) + 0 AS CHAR)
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
                `t0`.`id`,
                `t0`.`authorId`
              FROM
                `Post` AS `t0`
              WHERE
                (
                  (`t0`.`id` = ?)
                  AND (
                    (
                      (NOT (`t0`.`publishedAt` <=> NULL))
                      OR (`t0`.`authorId` = ?)
                    )
                    AND (`t0`.`id` = ?)
                  )
                )
              ORDER BY
                `t0`.`id` ASC
            ) AS `t0`
        ),
        '!'
      ) AS result
  ) AS whole;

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
                      IF(`t0`.`id` IS NULL, 'null', CAST(`t0`.`id` + 0 AS CHAR)),
                      ',',
                      IF(`t0`.`authorId` IS NULL, 'null', CAST(`t0`.`authorId` + 0 AS CHAR)),
                      ',',
                      IF(
                        ((`t0`.`authorId` = ?) IS TRUE) IS NULL,
                        'null',
                        CAST(((`t0`.`authorId` = ?) IS TRUE) + 0 AS CHAR)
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
                `t0`.`id`,
                `t0`.`authorId`
              FROM
                `Post` AS `t0`
              WHERE
                (`t0`.`id` = ?)
              ORDER BY
                `t0`.`id` ASC
            ) AS `t0`
        ),
        '!'
      ) AS result
  ) AS whole;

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
                      IF(`t0`.`id` IS NULL, 'null', CAST(`t0`.`id` + 0 AS CHAR)),
                      ',',
                      IF(`t0`.`postId` IS NULL, 'null', CAST(`t0`.`postId` + 0 AS CHAR)),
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
                `t0`.`id`,
                `t0`.`postId`
              FROM
                `Comment` AS `t0`
              WHERE
                (
                  (`t0`.`id` = ?)
                  AND EXISTS (
                    SELECT
                      1
                    FROM
                      `Post` AS `t1`
                    WHERE
                      (
                        `t1`.`id` = `t0`.`postId`
                        AND (
                          (NOT (`t1`.`publishedAt` <=> NULL))
                          OR (`t1`.`authorId` = ?)
                        )
                      )
                  )
                )
              ORDER BY
                `t0`.`id` ASC
            ) AS `t0`
        ),
        '!'
      ) AS result
  ) AS whole;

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
                      IF(`t0`.`id` IS NULL, 'null', CAST(`t0`.`id` + 0 AS CHAR)),
                      ',',
                      IF(`t0`.`authorId` IS NULL, 'null', CAST(`t0`.`authorId` + 0 AS CHAR)),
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
                                    IF(`t1`.`postId` IS NULL, 'null', CAST(`t1`.`postId` + 0 AS CHAR)),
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
                              `t1`.`id`,
                              `t1`.`postId`
                            FROM
                              `Comment` AS `t1`
                            WHERE
                              (
                                `t1`.`postId` = `t0`.`id`
                                AND (
                                  (`t1`.`id` = ?)
                                  AND EXISTS (
                                    SELECT
                                      1
                                    FROM
                                      `Post` AS `t2`
                                    WHERE
                                      (
                                        `t2`.`id` = `t1`.`postId`
                                        AND (
                                          (NOT (`t2`.`publishedAt` <=> NULL))
                                          OR (`t2`.`authorId` = ?)
                                        )
                                      )
                                  )
                                )
                              )
                            ORDER BY
                              `t1`.`postId` ASC,
                              `t1`.`id` ASC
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
                `t0`.`id`,
                `t0`.`authorId`
              FROM
                `Post` AS `t0`
              WHERE
                (`t0`.`id` = ?)
              ORDER BY
                `t0`.`id` ASC
            ) AS `t0`
        ),
        '!'
      ) AS result
  ) AS whole;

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
                      IF(`t0`.`id` IS NULL, 'null', CAST(`t0`.`id` + 0 AS CHAR)),
                      ',',
                      IF(`t0`.`postId` IS NULL, 'null', CAST(`t0`.`postId` + 0 AS CHAR)),
                      ',',
                      IF(
                        (
                          EXISTS (
                            SELECT
                              1
                            FROM
                              `Post` AS `t1`
                            WHERE
                              (
                                `t1`.`id` = `t0`.`postId`
                                AND (`t1`.`authorId` = ?)
                              )
                          ) IS TRUE
                        ) IS NULL,
                        'null',
                        CAST(
                          (
                            EXISTS (
                              SELECT
                                1
                              FROM
                                `Post` AS `t1`
                              WHERE
                                (
                                  `t1`.`id` = `t0`.`postId`
                                  AND (`t1`.`authorId` = ?)
                                )
                            ) IS TRUE
                          ) + 0 AS CHAR
                        )
                      ),
                      ',',
                      COALESCE(
                        (
                          SELECT
                            COALESCE(
                              CONCAT('[', IF(`t1`.`id` IS NULL, 'null', CAST(`t1`.`id` + 0 AS CHAR)), ']'),
                              '!'
                            )
                          FROM
                            `Post` AS `t1`
                          WHERE
                            (
                              `t1`.`id` = `t0`.`postId`
                              AND (`t1`.`authorId` = ?)
                            )
                          LIMIT
                            1
                        ),
                        'null'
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
                `t0`.`id`,
                `t0`.`postId`
              FROM
                `Comment` AS `t0`
              WHERE
                (`t0`.`id` = ?)
              ORDER BY
                `t0`.`id` ASC
            ) AS `t0`
        ),
        '!'
      ) AS result
  ) AS whole;

SELECT
  /*+ SET_VAR(sql_mode = 'ALLOW_INVALID_DATES') */
  '1' AS result
FROM
  (
    SELECT
      *
    FROM
      JSON_TABLE(?, '$[*]' COLUMNS (k0 TEXT CHARACTER SET utf8mb4 PATH '$[0]')) AS list
  ) AS wanted
  STRAIGHT_JOIN `Comment` AS `t0` FORCE INDEX (`PRIMARY`) ON `t0`.`id` = `wanted`.`k0` FOR
UPDATE;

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
                      IF(`t0`.`id` IS NULL, 'null', CAST(`t0`.`id` + 0 AS CHAR)),
                      ',',
                      IF(`t0`.`postId` IS NULL, 'null', CAST(`t0`.`postId` + 0 AS CHAR)),
                      ',',
                      IF(
                        (
                          EXISTS (
                            SELECT
                              1
                            FROM
                              `Post` AS `t1`
                            WHERE
                              (
                                `t1`.`id` = `t0`.`postId`
                                AND (`t1`.`authorId` = ?)
                              )
                          ) IS TRUE
                        ) IS NULL,
                        'null',
                        CAST(
                          (
                            EXISTS (
                              SELECT
                                1
                              FROM
                                `Post` AS `t1`
                              WHERE
                                (
                                  `t1`.`id` = `t0`.`postId`
                                  AND (`t1`.`authorId` = ?)
                                )
                            ) IS TRUE
                          ) + 0 AS CHAR
                        )
                      ),
                      ',',
                      COALESCE(
                        (
                          SELECT
                            COALESCE(
                              CONCAT('[', IF(`t1`.`id` IS NULL, 'null', CAST(`t1`.`id` + 0 AS CHAR)), ']'),
                              '!'
                            )
                          FROM
                            `Post` AS `t1`
                          WHERE
                            (
                              `t1`.`id` = `t0`.`postId`
                              AND (`t1`.`authorId` = ?)
                            )
                          LIMIT
                            1
                        ),
                        'null'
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
                `t0`.`id`,
                `t0`.`postId`
              FROM
                `Comment` AS `t0`
              WHERE
                (
                  (`t0`.`id` = ?)
                  AND (`t0`.`id` = ?)
                )
              ORDER BY
                `t0`.`id` ASC
            ) AS `t0`
        ),
        '!'
      ) AS result
  ) AS whole;

DELETE `t0`
FROM
  (
    SELECT
      *
    FROM
      JSON_TABLE(?, '$[*]' COLUMNS (k0 TEXT CHARACTER SET utf8mb4 PATH '$[0]')) AS list
  ) AS wanted
  STRAIGHT_JOIN `Comment` AS `t0` FORCE INDEX (`PRIMARY`) ON `t0`.`id` = `wanted`.`k0`;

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
                      IF(`t0`.`id` IS NULL, 'null', CAST(`t0`.`id` + 0 AS CHAR)),
                      ',',
                      IF(`t0`.`authorId` IS NULL, 'null', CAST(`t0`.`authorId` + 0 AS CHAR)),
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
                `t0`.`id`,
                `t0`.`authorId`
              FROM
                `Post` AS `t0`
              WHERE
                (`t0`.`id` = ?)
              ORDER BY
                `t0`.`id` ASC
            ) AS `t0`
        ),
        '!'
      ) AS result
  ) AS whole;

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
                      IF(`t0`.`id` IS NULL, 'null', CAST(`t0`.`id` + 0 AS CHAR)),
                      ',',
                      IF(`t0`.`authorId` IS NULL, 'null', CAST(`t0`.`authorId` + 0 AS CHAR)),
                      ',',
                      IF(
                        (
                          (
                            (NOT (`t0`.`publishedAt` <=> NULL))
                            OR (`t0`.`authorId` = ?)
                          ) IS TRUE
                        ) IS NULL,
                        'null',
                        CAST(
                          (
                            (
                              (NOT (`t0`.`publishedAt` <=> NULL))
                              OR (`t0`.`authorId` = ?)
                            ) IS TRUE
                          ) + 0 AS CHAR
                        )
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
                `t0`.`id`,
                `t0`.`authorId`,
                `t0`.`publishedAt`
              FROM
                `Post` AS `t0`
              WHERE
                (`t0`.`id` = ?)
              ORDER BY
                `t0`.`id` ASC
            ) AS `t0`
        ),
        '!'
      ) AS result
  ) AS whole;

SELECT
  /*+ SET_VAR(sql_mode = 'ALLOW_INVALID_DATES') */
  IF(LENGTH(result) > ?, CONCAT('#', LENGTH(result)), result) AS result
FROM
  (
    SELECT
      COALESCE(
        COALESCE(
          (
            SELECT
              COALESCE(
                CONCAT(
                  '[',
                  IF(
                    (
                      EXISTS (
                        SELECT
                          1
                        FROM
                          `Post` AS `t1`
                        WHERE
                          (
                            `t1`.`id` = (
                              CASE
                                WHEN 1 = 0 THEN `t0`.`postId`
                                WHEN TRUE THEN ?
                              END
                            )
                            AND (
                              (NOT (`t1`.`publishedAt` <=> NULL))
                              OR (`t1`.`authorId` = ?)
                            )
                          )
                      ) IS TRUE
                    ) IS NULL,
                    'null',
                    CAST(
                      (
                        EXISTS (
                          SELECT
                            1
                          FROM
                            `Post` AS `t1`
                          WHERE
                            (
                              `t1`.`id` = (
                                CASE
                                  WHEN 1 = 0 THEN `t0`.`postId`
                                  WHEN TRUE THEN ?
                                END
                              )
                              AND (
                                (NOT (`t1`.`publishedAt` <=> NULL))
                                OR (`t1`.`authorId` = ?)
                              )
                            )
                        ) IS TRUE
                      ) + 0 AS CHAR
                    )
                  ),
                  ']'
                ),
                '!'
              )
            FROM
              (
                SELECT
                  1 AS one
              ) AS blank
              LEFT JOIN `Comment` AS `t0` ON 1 = 0
            WHERE
              TRUE
            LIMIT
              1
          ),
          'null'
        ),
        '!'
      ) AS result
  ) AS whole;

INSERT INTO
  `Comment` (`id`, `text`, `postId`)
VALUES
  (?, ?, ?);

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
                      IF(`t0`.`id` IS NULL, 'null', CAST(`t0`.`id` + 0 AS CHAR)),
                      ',',
                      IF(`t0`.`postId` IS NULL, 'null', CAST(`t0`.`postId` + 0 AS CHAR)),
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
                `t0`.`id`,
                `t0`.`postId`
              FROM
                `Comment` AS `t0`
              WHERE
                (`t0`.`id` = ?)
              ORDER BY
                `t0`.`id` ASC
            ) AS `t0`
        ),
        '!'
      ) AS result
  ) AS whole;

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
                      IF(`t0`.`id` IS NULL, 'null', CAST(`t0`.`id` + 0 AS CHAR)),
                      ',',
                      IF(`t0`.`postId` IS NULL, 'null', CAST(`t0`.`postId` + 0 AS CHAR)),
                      ',',
                      IF(
                        (
                          EXISTS (
                            SELECT
                              1
                            FROM
                              `Post` AS `t1`
                            WHERE
                              (
                                `t1`.`id` = `t0`.`postId`
                                AND (
                                  (NOT (`t1`.`publishedAt` <=> NULL))
                                  OR (`t1`.`authorId` = ?)
                                )
                              )
                          ) IS TRUE
                        ) IS NULL,
                        'null',
                        CAST(
                          (
                            EXISTS (
                              SELECT
                                1
                              FROM
                                `Post` AS `t1`
                              WHERE
                                (
                                  `t1`.`id` = `t0`.`postId`
                                  AND (
                                    (NOT (`t1`.`publishedAt` <=> NULL))
                                    OR (`t1`.`authorId` = ?)
                                  )
                                )
                            ) IS TRUE
                          ) + 0 AS CHAR
                        )
                      ),
                      ',',
                      COALESCE(
                        (
                          SELECT
                            COALESCE(
                              CONCAT('[', IF(`t1`.`id` IS NULL, 'null', CAST(`t1`.`id` + 0 AS CHAR)), ']'),
                              '!'
                            )
                          FROM
                            `Post` AS `t1`
                          WHERE
                            (
                              `t1`.`id` = `t0`.`postId`
                              AND (
                                (NOT (`t1`.`publishedAt` <=> NULL))
                                OR (`t1`.`authorId` = ?)
                              )
                            )
                          LIMIT
                            1
                        ),
                        'null'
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
                `t0`.`id`,
                `t0`.`postId`
              FROM
                `Comment` AS `t0`
              WHERE
                (`t0`.`id` = ?)
              ORDER BY
                `t0`.`id` ASC
            ) AS `t0`
        ),
        '!'
      ) AS result
  ) AS whole;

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
                      IF(`t0`.`id` IS NULL, 'null', CAST(`t0`.`id` + 0 AS CHAR)),
                      ',',
                      IF(`t0`.`authorId` IS NULL, 'null', CAST(`t0`.`authorId` + 0 AS CHAR)),
                      ',',
                      IF(
                        ((`t0`.`authorId` = ?) IS TRUE) IS NULL,
                        'null',
                        CAST(((`t0`.`authorId` = ?) IS TRUE) + 0 AS CHAR)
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
                `t0`.`id`,
                `t0`.`authorId`
              FROM
                `Post` AS `t0`
              WHERE
                (`t0`.`id` = ?)
              ORDER BY
                `t0`.`id` ASC
            ) AS `t0`
        ),
        '!'
      ) AS result
  ) AS whole;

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
                      (
                        SELECT
                          CONCAT(
                            '[',
                            COALESCE(
                              GROUP_CONCAT(
                                COALESCE(
                                  CONCAT('[', IF(`t1`.`id` IS NULL, 'null', CAST(`t1`.`id` + 0 AS CHAR)), ']'),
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
                              `Comment` AS `t1`
                            WHERE
                              (
                                `t1`.`postId` = `t0`.`id`
                                AND EXISTS (
                                  SELECT
                                    1
                                  FROM
                                    `Post` AS `t2`
                                  WHERE
                                    (
                                      `t2`.`id` = `t1`.`postId`
                                      AND (
                                        (NOT (`t2`.`publishedAt` <=> NULL))
                                        OR (`t2`.`authorId` = ?)
                                      )
                                    )
                                )
                              )
                            ORDER BY
                              `t1`.`postId` ASC,
                              `t1`.`id` ASC
                            LIMIT
                              20
                          ) AS `t1`
                      ),
                      ',',
                      IF(`t0`.`id` IS NULL, 'null', CAST(`t0`.`id` + 0 AS CHAR)),
                      ']'
                    ),
                    '!'
                  ) SEPARATOR ','
                ),
                ''
              ),
              ']'
            )
          FROM
            (
              SELECT
                `t0`.`id`
              FROM
                `Post` AS `t0`
              WHERE
                (
                  (
                    (NOT (`t0`.`publishedAt` <=> NULL))
                    OR (`t0`.`authorId` = ?)
                  )
                  AND (`t0`.`id` = ?)
                )
            ) AS `t0`
        ),
        '!'
      ) AS result
  ) AS whole;
