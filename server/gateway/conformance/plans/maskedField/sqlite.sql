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
                END,
                CASE
                  WHEN typeof(
                    (
                      CASE
                        WHEN ("t0"."id" = ?) THEN "t0"."email"
                      END
                    )
                  ) = 'text'
                  AND (
                    (
                      CASE
                        WHEN ("t0"."id" = ?) THEN "t0"."email"
                      END
                    ) NOT GLOB '*[^ -~]*'
                    OR trellis_is_utf8 (
                      (
                        CASE
                          WHEN ("t0"."id" = ?) THEN "t0"."email"
                        END
                      ),
                      CAST(
                        (
                          CASE
                            WHEN ("t0"."id" = ?) THEN "t0"."email"
                          END
                        ) AS BLOB
                      )
                    )
                  ) THEN (
                    CASE
                      WHEN ("t0"."id" = ?) THEN "t0"."email"
                    END
                  )
                  WHEN (
                    CASE
                      WHEN ("t0"."id" = ?) THEN "t0"."email"
                    END
                  ) IS NOT NULL THEN json_object(
                    'kind',
                    typeof(
                      (
                        CASE
                          WHEN ("t0"."id" = ?) THEN "t0"."email"
                        END
                      )
                    ),
                    'text',
                    iif(
                      typeof(
                        (
                          CASE
                            WHEN ("t0"."id" = ?) THEN "t0"."email"
                          END
                        )
                      ) IN ('text', 'blob'),
                      hex(
                        (
                          CASE
                            WHEN ("t0"."id" = ?) THEN "t0"."email"
                          END
                        )
                      ),
                      iif(
                        typeof(
                          (
                            CASE
                              WHEN ("t0"."id" = ?) THEN "t0"."email"
                            END
                          )
                        ) = 'real',
                        replace(
                          printf(
                            '%!.18g',
                            (
                              CASE
                                WHEN ("t0"."id" = ?) THEN "t0"."email"
                              END
                            )
                          ),
                          'Inf',
                          'Infinity'
                        ),
                        CAST(
                          (
                            CASE
                              WHEN ("t0"."id" = ?) THEN "t0"."email"
                            END
                          ) AS TEXT
                        )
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
                "t0"."email",
                "t0"."id"
              FROM
                "User" AS "t0"
              WHERE
                TRUE
              ORDER BY
                "t0"."id" ASC
              LIMIT
                20
            ) AS "t0"
        )
      ) AS result
  );
