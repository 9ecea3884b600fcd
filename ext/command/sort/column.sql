-- Which column of sample(record, position, field) holds the versions, and how many records are
-- headings above them. ?1 says whether the records are a table's.
WITH judged AS (
  SELECT *, record < 10 AND lower(field) IN ('version', 'tag') AS is_title,
         CASE WHEN field GLOB '[0-3][0-9].[01][0-9].[12][0-9][0-9][0-9]*'
                OR field GLOB '[12][0-9][0-9][0-9]-[01][0-9]-[0-3][0-9]*' THEN 1  -- a date
              WHEN version_extract(field) GLOB '*[0-9].[0-9]*[.-]*' THEN 30
              WHEN version_extract(field) GLOB '*[0-9].[0-9]*' THEN 20  -- or a price
              WHEN field GLOB '[vV][0-9]*' THEN 10
              ELSE 2 * version_valid(field) END AS likeness
  FROM sample
)
SELECT position,
       coalesce(min(record) FILTER (WHERE is_title) + 1,
                min(record) FILTER (WHERE ?1 AND likeness > 0), 0) AS headings
FROM judged
GROUP BY position
ORDER BY max(is_title) DESC, sum(likeness) DESC, position
LIMIT 1;
