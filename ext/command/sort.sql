-- Which column of sample(record, position, field, version) holds the versions, and how many
-- records are headings above them. :is_table is NULL for a plain list.
WITH judged AS (
  SELECT *,
         CASE WHEN field GLOB '[0-3][0-9].[01][0-9].[12][0-9][0-9][0-9]*'
                OR field GLOB '[12][0-9][0-9][0-9]-[01][0-9]-[0-3][0-9]*' THEN 1  -- a date
              WHEN version_extract(version) GLOB '*[0-9].[0-9]*[.-]*' THEN 30
              WHEN version_extract(version) GLOB '*[0-9].[0-9]*' THEN 20  -- or a price
              WHEN field GLOB '[vV][0-9]*' THEN 10
              ELSE 2 * version_valid(field) END AS score
  FROM sample
), titled AS (
  -- A table may have a few lines of its own above its column titles.
  SELECT *, lower(field) IN ('version', 'tag') AND record < iif(:is_table, 10, 1)
            AND max(score) OVER (PARTITION BY record) = 0 AS is_title
  FROM judged
)
SELECT position,
       coalesce(min(record) FILTER (WHERE is_title) + 1,
                (SELECT min(record) FROM sample WHERE :is_table AND field GLOB '*[0-9]*'), 0) AS headings
FROM titled
GROUP BY position
ORDER BY max(is_title) DESC, sum(score) DESC, position
LIMIT 1;
