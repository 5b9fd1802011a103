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
                      IF (`t0`.`title` IS NULL, 'null', JSON_QUOTE(CAST(`t0`.`title` AS CHAR))),
                      ',',
                      COALESCE(
                        (
                          SELECT
                            COALESCE(
                              CONCAT(
                                '[',
                                IF (`t1`.`name` IS NULL, 'null', JSON_QUOTE(CAST(`t1`.`name` AS CHAR))),
                                ']'
                              ),
                              '!'
                            )
                          FROM
                            `User` AS `t1`
                          WHERE
                            `t1`.`id` = `t0`.`authorId`
                          LIMIT
                            1
                        ),
                        'null'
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
