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
                        CONCAT('[', IF (`t0`.`id` IS NULL, 'null', CAST(`t0`.`id` + 0 AS CHAR)), ']'),
                        '!'
                      )
                      ORDER BY
                        `t0`.`views` DESC,
                        `t0`.`id` DESC SEPARATOR ','
                    ),
                    ''
                  ),
                  ']'
                )
              FROM
                (
                  SELECT
                    `t0`.`id`,
                    `t0`.`views`
                  FROM
                    `Post` AS `t0`
                  WHERE
                    (
                      (
                        (NOT (`t0`.`publishedAt` <=> NULL))
                        OR (`t0`.`authorId` = ?)
                      )
                      AND (
                        `t0`.`views` <= ?
                        AND (
                          `t0`.`views` < ?
                          OR `t0`.`id` < ?
                        )
                      )
                    )
                  ORDER BY
                    `t0`.`views` DESC,
                    `t0`.`id` DESC
                  LIMIT
                    3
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
