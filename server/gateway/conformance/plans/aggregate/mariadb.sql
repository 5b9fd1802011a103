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
                      IF (count(*) IS NULL, 'null', CAST(count(*) + 0 AS CHAR)),
                      ',',
                      IF (
                        sum(`t0`.`views`) IS NULL,
                        'null',
                        CONCAT('"', CAST(sum(`t0`.`views`) AS CHAR), '"')
                      ),
                      ',',
                      IF (max(`t0`.`views`) IS NULL, 'null', CAST(max(`t0`.`views`) + 0 AS CHAR)),
                      ']'
                    ),
                    '!'
                  )
                FROM
                  `Post` AS `t0`
                WHERE
                  (
                    (NOT (`t0`.`publishedAt` <=> NULL))
                    OR (`t0`.`authorId` = ?)
                  )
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
