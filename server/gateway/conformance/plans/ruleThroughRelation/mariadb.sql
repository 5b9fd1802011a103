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
                    `Comment` AS `t0`
                  WHERE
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
