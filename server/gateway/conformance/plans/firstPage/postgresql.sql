-- With no transaction

SELECT
  CASE
    WHEN octet_length(result) > $1::bigint THEN '#' || octet_length(result)
    ELSE result
  END AS result
FROM
  (
    SELECT
      to_json(
        ARRAY(
          SELECT
            json_build_array("t0"."id", "t0"."views")
          FROM
            (
              SELECT
                "t0"."id",
                "t0"."views"
              FROM
                "public"."Post" AS "t0"
              WHERE
                (
                  (NOT ("t0"."publishedAt" IS NULL))
                  OR ("t0"."authorId" = $2::bigint)
                )
              ORDER BY
                "t0"."views" DESC,
                "t0"."id" DESC
              LIMIT
                3
            ) AS "t0"
        )
      )::text AS result
    OFFSET
      0
  ) AS whole;
