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
                    )
                    AND (`t0`.`id` > ?)
                  )
                  AND EXISTS (
                    SELECT
                      1
                    FROM
                      `Post` AS `t1`
                    WHERE
                      (
                        `t1`.`id` = `t0`.`postId`
                        AND (`t1`.`authorId` = ?)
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
  '1' AS result
FROM
  (
    SELECT
      *
    FROM
      JSON_TABLE(?, '$[*]' COLUMNS (k0 TEXT CHARACTER SET utf8mb4 PATH '$[0]')) AS list
  ) AS wanted
  STRAIGHT_JOIN `Post` AS `t0` FORCE INDEX (`PRIMARY`) ON `t0`.`id` = `wanted`.`k0` LOCK IN SHARE MODE;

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
                  (`t0`.`id` IN (?, ?))
                  AND (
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
                      )
                      AND (`t0`.`id` > ?)
                    )
                    AND EXISTS (
                      SELECT
                        1
                      FROM
                        `Post` AS `t1`
                      WHERE
                        (
                          `t1`.`id` = `t0`.`postId`
                          AND (`t1`.`authorId` = ?)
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

SAVEPOINT trellis;

DELETE `t0`
FROM
  (
    SELECT
      *
    FROM
      JSON_TABLE(?, '$[*]' COLUMNS (k0 TEXT CHARACTER SET utf8mb4 PATH '$[0]')) AS list
  ) AS wanted
  STRAIGHT_JOIN `Comment` AS `t0` FORCE INDEX (`PRIMARY`) ON `t0`.`id` = `wanted`.`k0`;

RELEASE SAVEPOINT trellis;
