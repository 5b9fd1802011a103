-- In a transaction

BEGIN;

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
                        CONCAT('[', IF (`t0`.`id` IS NULL, 'null', CAST(`t0`.`id` + 0 AS CHAR)), ']'),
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
                    `t0`.`id`
                  FROM
                    `User` AS `t0`
                  WHERE
                    (`t0`.`id` = ?)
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

INSERT INTO
  `Post` (`id`, `title`, `views`, `authorId`)
VALUES
  (?, ?, ?, ?),
  (?, ?, ?, ?);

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
                          IF (`t0`.`id` IS NULL, 'null', CAST(`t0`.`id` + 0 AS CHAR)),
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
                      AND (`t0`.`id` IN (?, ?))
                    )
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
