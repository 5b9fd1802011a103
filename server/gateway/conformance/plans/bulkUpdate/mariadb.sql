-- In a transaction

BEGIN;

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
                          IF (`t0`.`id` IS NULL, 'null', CAST(`t0`.`id` + 0 AS CHAR)),
                          ',',
                          IF (`t0`.`authorId` IS NULL, 'null', CAST(`t0`.`authorId` + 0 AS CHAR)),
                          ',',
                          IF (`t0`.`views` IS NULL, 'null', CAST(`t0`.`views` + 0 AS CHAR)),
                          ',',
                          IF (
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
                    `t0`.`authorId`,
                    `t0`.`views`
                  FROM
                    `Post` AS `t0`
                  WHERE
                    (
                      (
                        (
                          (NOT (`t0`.`publishedAt` <=> NULL))
                          OR (`t0`.`authorId` = ?)
                        )
                        AND (`t0`.`views` > ?)
                      )
                      AND (`t0`.`authorId` = ?)
                    )
                  ORDER BY
                    `t0`.`id` ASC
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

SET STATEMENT sql_mode = 'ALLOW_INVALID_DATES' FOR
SELECT
  '1' AS result
FROM
  (
    SELECT
      *
    FROM
      JSON_TABLE (?, '$[*]' COLUMNS (k0 TEXT CHARACTER SET utf8mb4 PATH '$[0]')) AS list
  ) AS wanted
  STRAIGHT_JOIN `Post` AS `t0` FORCE INDEX (`PRIMARY`) ON `t0`.`id` = `wanted`.`k0` FOR
UPDATE;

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
                          IF (`t0`.`id` IS NULL, 'null', CAST(`t0`.`id` + 0 AS CHAR)),
                          ',',
                          IF (`t0`.`authorId` IS NULL, 'null', CAST(`t0`.`authorId` + 0 AS CHAR)),
                          ',',
                          IF (`t0`.`views` IS NULL, 'null', CAST(`t0`.`views` + 0 AS CHAR)),
                          ',',
                          IF (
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
                    `t0`.`authorId`,
                    `t0`.`views`
                  FROM
                    `Post` AS `t0`
                  WHERE
                    (
                      (`t0`.`id` IN (?, ?))
                      AND (
                        (
                          (
                            (NOT (`t0`.`publishedAt` <=> NULL))
                            OR (`t0`.`authorId` = ?)
                          )
                          AND (`t0`.`views` > ?)
                        )
                        AND (`t0`.`authorId` = ?)
                      )
                    )
                  ORDER BY
                    `t0`.`id` ASC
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

SAVEPOINT trellis;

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
                          IF (`t0`.`id` IS NULL, 'null', CAST(`t0`.`id` + 0 AS CHAR)),
                          ',',
                          IF (`t0`.`authorId` IS NULL, 'null', CAST(`t0`.`authorId` + 0 AS CHAR)),
                          ',',
                          IF (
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
                    (`t0`.`id` IN (?, ?))
                  ORDER BY
                    `t0`.`id` ASC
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

UPDATE `Post` AS `t0` FORCE INDEX (`PRIMARY`)
SET
  `views` = CASE
    WHEN (`t0`.`id` = ?) THEN ?
    WHEN (`t0`.`id` = ?) THEN ?
    ELSE `t0`.`views`
  END
WHERE
  (`t0`.`id` IN (?, ?));

RELEASE SAVEPOINT trellis;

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
                          IF (`t0`.`id` IS NULL, 'null', CAST(`t0`.`id` + 0 AS CHAR)),
                          ',',
                          IF (`t0`.`authorId` IS NULL, 'null', CAST(`t0`.`authorId` + 0 AS CHAR)),
                          ',',
                          IF (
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
                    (`t0`.`id` IN (?, ?))
                  ORDER BY
                    `t0`.`id` ASC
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
