-- What is known of a project, whether from its tags or its changelog. It is in :folder.
CREATE TEMP TABLE source AS
SELECT substr(folder, length(rtrim(folder, replace(folder, '/', ''))) + 1) AS name, folder,
       NULL AS changelog, 0 AS shallow
FROM (SELECT iif(:folder = '/', :folder, rtrim(:folder, '/')) AS folder);

CREATE TEMP TABLE release_history(component, version, released_at);

-- The component that is the project itself, if any is.
CREATE TEMP TABLE source_project(component);

CREATE TEMP TABLE source_prefixes(component, prefix);
CREATE TEMP TABLE source_skipped(name, reason, tagged_at);
CREATE TEMP TABLE source_warnings(component, version, warning);
CREATE TEMP TABLE source_lead_time(version, released_at, commits, authors,
                                   median_days, longest_days);
CREATE TEMP TABLE source_unreleased(commit_id, committed_at, author, subject);

-- The project's versions that are years older than the newest tag, with a warning for whoever is
-- told that one of them is the latest. Misread tags look like this. But where the project's tags
-- carry its very name, a package that ran beside it has just had more to release.
CREATE TEMP VIEW source_outdated(version, note) AS
WITH siblings AS MATERIALIZED (
  SELECT component FROM release_history
  WHERE component NOT IN source_project GROUP BY component
  HAVING min(released_at) < (SELECT max(released_at) FROM release_history, source
                             WHERE component IN source_project AND component = name COLLATE NOCASE)
), dated(name, day) AS (
  SELECT ifnull(component || ' ', '') || version, date(released_at) FROM release_history
  WHERE component IS NULL OR component NOT IN siblings
  UNION ALL
  SELECT name, date(tagged_at) FROM source_skipped
  WHERE reason NOT IN ('ignored', 'outside tag_pattern', 'alias', 'duplicate', 'variant')
), newest AS MATERIALIZED (
  SELECT * FROM dated ORDER BY day DESC, name COLLATE version_build DESC LIMIT 1
)
SELECT version, format('%s is from %s, but %s is from %s', version, date(released_at), name, day)
FROM release_history AS h JOIN source_project AS p ON p.component IS h.component, newest
WHERE date(released_at, '+2 years') <= day;
