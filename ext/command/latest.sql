-- The latest version of :component, or else of the project. :prerelease counts pre-releases, and
-- :reachable says that only the tags in HEAD were read. Any row of the last statement says why
-- there is none.
CREATE TEMP TABLE wanted AS
SELECT component, is_project FROM source_components
WHERE iif(:component IS NULL, is_project,
          :component IN (component, iif(is_project, project, NULL))
          OR :component IN (SELECT value FROM json_each(prefixes)))
ORDER BY component IS NOT :component LIMIT 1;

CREATE TEMP TABLE answer AS
SELECT iif(:prerelease, latest, latest_stable) AS version, latest, is_project, l.component
FROM wanted JOIN release_latest AS l ON l.component IS wanted.component;

WITH names AS (
  SELECT component, row_number() OVER (ORDER BY max(released_at) DESC, component) AS rank
  FROM release_tags WHERE skipped IS NULL AND component NOTNULL GROUP BY component
), choices AS (
  SELECT group_concat(component, ', ') FILTER (WHERE rank <= 8)
         || iif(count(*) > 8, format(' and %d more', count(*) - 8), '') AS choices
  FROM names
)
SELECT CASE WHEN latest NOTNULL
            THEN format('there is no stable release%s; --prerelease gives %s',
                        iif(:reachable, ' in HEAD', ''), latest)
            WHEN EXISTS (SELECT 1 FROM wanted)
            THEN 'HEAD contains no release of ' || ifnull(:component, 'the project')
            WHEN :component IS NULL AND tag_pattern NOTNULL
            THEN format('no release matches tag_pattern %Q', tag_pattern)
            WHEN :component IS NULL
            THEN 'only components have releases; give --component one of ' || choices
            ELSE format('no component is called %Q; %s', :component,
                        ifnull('choose from ' || choices, 'there are none')) END
FROM choices, release_settings LEFT JOIN answer
WHERE version IS NULL;
