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
            CONCAT(
              '[',
              (
                SELECT
                  CONCAT(
                    '[',
                    COALESCE(
                      GROUP_CONCAT(
                        COALESCE(
                          CONCAT(
                            '[',
                            COALESCE(
                              (
                                SELECT
                                  COALESCE(
                                    CONCAT('[', IF (count(*) IS NULL, 'null', CAST(count(*) + 0 AS CHAR)), ']'),
                                    '!'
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
                      `t0`.`id`
                    FROM
                      `User` AS `t0`
                    WHERE
                      TRUE
                    ORDER BY
                      `t0`.`id` ASC
                    LIMIT
                      20
                  ) AS `t0`
              ),
              ',',
              COALESCE(
                (
                  SELECT
                    COALESCE(
                      CONCAT('[', IF (count(*) IS NULL, 'null', CAST(count(*) + 0 AS CHAR)), ']'),
                      '!'
                    )
                  FROM
                    `User` AS `t0`
                  WHERE
                    TRUE
                ),
                'null'
              ),
              ']'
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
