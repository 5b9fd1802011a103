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
                    `Post` AS `t0`
                  WHERE
                    (
                      (
                        (NOT (`t0`.`publishedAt` <=> NULL))
                        OR (`t0`.`authorId` = ?)
                      )
                      AND (
                        (LOWER(`t0`.`title`) LIKE LOWER(? COLLATE `utf8mb4_unicode_ci`) ESCAPE '!')
                        OR (`t0`.`views` IN (?, ?))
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
