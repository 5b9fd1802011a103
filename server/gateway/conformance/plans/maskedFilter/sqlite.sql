-- With no transaction

SELECT
  iif(octet_length (result) > ?, '#' || octet_length (result), result) AS result
FROM
  (
    SELECT
      json(
        (
          SELECT
            json_group_array(
              json_array(
                CASE
                  WHEN typeof("t0"."name") = 'text'
                  AND (
                    "t0"."name" NOT GLOB '*[^ -~]*'
                    OR trellis_is_utf8 ("t0"."name", CAST("t0"."name" AS BLOB))
                  ) THEN "t0"."name"
                  WHEN "t0"."name" IS NOT NULL THEN json_object(
                    'kind',
                    typeof("t0"."name"),
                    'text',
                    iif(
                      typeof("t0"."name") IN ('text', 'blob'),
                      hex("t0"."name"),
                      iif(
                        typeof("t0"."name") = 'real',
                        replace(printf('%!.18g', "t0"."name"), 'Inf', 'Infinity'),
                        CAST("t0"."name" AS TEXT)
                      )
                    )
                  )
                END
              )
            )
          FROM
            (
              SELECT
                "t0"."name",
                "t0"."id"
              FROM
                "User" AS "t0"
              WHERE
                (
                  ("t0"."id" = ?)
                  AND (CAST("t0"."email" AS TEXT) LIKE ? ESCAPE '!')
                )
              ORDER BY
                "t0"."id" ASC
              LIMIT
                20
            ) AS "t0"
        )
      ) AS result
  );
