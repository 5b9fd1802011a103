-- With no transaction

SELECT
  /*+ SET_VAR(sql_mode = 'ALLOW_INVALID_DATES') */
  IF(LENGTH(result) > ?, CONCAT('#', LENGTH(result)), result) AS result
FROM
  (
    SELECT
      COALESCE(
        COALESCE(
          (
            SELECT
              COALESCE(
                CONCAT(
                  '[',
                  IF(`t0`.`title` IS NULL, 'null', JSON_QUOTE(CAST(`t0`.`title` AS CHAR))),
                  ',',
                  COALESCE(
                    (
                      SELECT
                        COALESCE(
                          CONCAT(
                            '[',
                            IF(`t1`.`name` IS NULL, 'null', JSON_QUOTE(CAST(`t1`.`name` AS CHAR))),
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
  ) AS whole;
