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
            COALESCE(
              (
                SELECT
                  COALESCE(
                    CONCAT(
                      '[',
                      IF (`t0`.`id` IS NULL, 'null', CAST(`t0`.`id` + 0 AS CHAR)),
                      ',',
                      IF (`t0`.`title` IS NULL, 'null', JSON_QUOTE(CAST(`t0`.`title` AS CHAR))),
                      ',',
                      IF (
                        `t0`.`publishedAt` IS NULL,
                        'null',
                        CONCAT(
                          '"',
                          REPLACE
                            (CAST(`t0`.`publishedAt` AS CHAR), ' ', 'T'),
                            '"'
                        )
                      ),
                      ']'
                    ),
                    '!'
                  )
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
