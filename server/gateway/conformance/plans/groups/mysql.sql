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
                      IF(`t0`.`v0` IS NULL, 'null', CAST(`t0`.`v0` + 0 AS CHAR)),
                      ',',
                      IF(`t0`.`v1` IS NULL, 'null', CAST(`t0`.`v1` + 0 AS CHAR)),
                      ',',
                      IF(`t0`.`v2` IS NULL, 'null', CAST(`t0`.`v2` + 0 AS CHAR)),
                      ']'
                    ),
                    '!'
                  )
                  ORDER BY
                    `t0`.`v0` <=> NULL DESC,
                    `t0`.`v0` ASC SEPARATOR ','
                ),
                ''
              ),
              ']'
            )
          FROM
            (
              SELECT
                `t0`.*
              FROM
                (
                  SELECT
                    `t0`.`v0` AS `v0`,
                    count(*) AS `v1`,
                    max(`t0`.`m1`) AS `v2`
                  FROM
                    (
                      SELECT
                        `t0`.`authorId` AS `v0`,
                        `t0`.`views` AS `m1`
                      FROM
                        `Post` AS `t0`
                      WHERE
                        (
                          (NOT (`t0`.`publishedAt` <=> NULL))
                          OR (`t0`.`authorId` = ?)
                        )
                    ) AS `t0`
                  GROUP BY
                    `t0`.`v0`
                ) AS `t0`
              WHERE
                TRUE
              ORDER BY
                `t0`.`v0` ASC
              LIMIT
                100
            ) AS `t0`
        ),
        '!'
      ) AS result
  ) AS whole;
