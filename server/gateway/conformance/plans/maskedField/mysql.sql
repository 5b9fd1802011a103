-- With no transaction

SELECT
  /*+ SET_VAR(sql_mode = 'ALLOW_INVALID_DATES') */
  IF(LENGTH(result) > ?, CONCAT('#', LENGTH(result)), result) AS result
FROM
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
                      IF(`t0`.`name` IS NULL, 'null', JSON_QUOTE(CAST(`t0`.`name` AS CHAR))),
                      ',',
                      IF(
                        (
                          CASE
                            WHEN (`t0`.`id` = ?) THEN `t0`.`email`
                          END
                        ) IS NULL,
                        'null',
                        JSON_QUOTE(
                          CAST(
                            (
                              CASE
                                WHEN (`t0`.`id` = ?) THEN `t0`.`email`
                              END
                            ) AS CHAR
                          )
                        )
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
                `t0`.`name`,
                `t0`.`email`,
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
        '!'
      ) AS result
  ) AS whole;
