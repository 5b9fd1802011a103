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
                    (
                      EXISTS (
                        SELECT
                          1
                        FROM
                          `Post` AS `t1`
                        WHERE
                          (
                            `t1`.`authorId` = `t0`.`id`
                            AND (
                              (
                                (NOT (`t1`.`publishedAt` <=> NULL))
                                OR (`t1`.`authorId` = ?)
                              )
                              AND (`t1`.`views` > ?)
                            )
                          )
                      )
                      AND (
                        NOT EXISTS (
                          SELECT
                            1
                          FROM
                            `Post` AS `t1`
                          WHERE
                            (
                              `t1`.`authorId` = `t0`.`id`
                              AND (
                                (
                                  (NOT (`t1`.`publishedAt` <=> NULL))
                                  OR (`t1`.`authorId` = ?)
                                )
                                AND (`t1`.`views` > ?)
                              )
                            )
                        )
                      )
                    )
                  ORDER BY
                    `t0`.`id` ASC
                  LIMIT
                    20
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
