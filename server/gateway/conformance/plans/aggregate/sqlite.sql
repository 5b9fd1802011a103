-- With no transaction

SELECT
  iif(octet_length (result) > ?, '#' || octet_length (result), result) AS result
FROM
  (
    SELECT
      json(
        (
          SELECT
            json_array(
              CASE
                WHEN count(*) = CAST(count(*) AS INTEGER)
                AND typeof(count(*)) <> 'text'
                AND count(*) BETWEEN -9e15 AND 9e15 THEN count(*)
                WHEN count(*) IS NOT NULL THEN json_object(
                  'kind',
                  typeof(count(*)),
                  'text',
                  iif(
                    typeof(count(*)) IN ('text', 'blob'),
                    hex(count(*)),
                    iif(
                      typeof(count(*)) = 'real',
                      replace(printf('%!.18g', count(*)), 'Inf', 'Infinity'),
                      CAST(count(*) AS TEXT)
                    )
                  )
                )
              END,
              json(trellis_decimal_cell (trellis_decimal (sum("t0"."views")))),
              CASE
                WHEN max("t0"."views") = CAST(max("t0"."views") AS INTEGER)
                AND typeof(max("t0"."views")) <> 'text'
                AND max("t0"."views") BETWEEN -9e15 AND 9e15 THEN max("t0"."views")
                WHEN max("t0"."views") IS NOT NULL THEN json_object(
                  'kind',
                  typeof(max("t0"."views")),
                  'text',
                  iif(
                    typeof(max("t0"."views")) IN ('text', 'blob'),
                    hex(max("t0"."views")),
                    iif(
                      typeof(max("t0"."views")) = 'real',
                      replace(printf('%!.18g', max("t0"."views")), 'Inf', 'Infinity'),
                      CAST(max("t0"."views") AS TEXT)
                    )
                  )
                )
              END
            )
          FROM
            "Post" AS "t0"
          WHERE
            (
              (NOT ("t0"."publishedAt" IS NULL))
              OR ("t0"."authorId" = ?)
            )
        )
      ) AS result
  );
