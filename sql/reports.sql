-- Reports over release_history(component, version, released_at).
--
-- By default that is the releases among the working directory's tags. Create a table or view of
-- that name to get the same reports over anything else. Rows that hold no version are left out.
-- Order and stages are those of release_settings(scheme), which can be replaced in the same way.

-- Each release once, dated by its first tag. `position` counts up in version order.
-- In a component that has both kinds, internal versions only repeat the public ones.
CREATE TEMP VIEW IF NOT EXISTS release_list AS
WITH settings AS MATERIALIZED (
  -- NULL for the default, which spares the calls that take it.
  SELECT nullif(scheme, 'version') AS scheme FROM release_settings
), distinct_versions AS (
  SELECT component,
         ltrim(trim(version, char(9, 10, 13, 32)), '=vV ') AS version,
         version_key(version, 'version_build') AS sort_key,
         min(datetime(released_at)) AS released_at
  FROM release_history
  WHERE version_valid(version) OR typeof(version) = 'real' AND version_key(version)  -- an error
  GROUP BY component, sort_key
), classified AS (
  SELECT *, version_valid(version, 'kanban') AS internal,
         min(version_valid(version, 'kanban')) OVER (PARTITION BY component) AS only_internal
  FROM distinct_versions
)
SELECT component, version COLLATE version_build AS version, released_at, internal,
       CASE version_stage(version, (SELECT scheme FROM settings))
         WHEN 'stable' THEN 1 WHEN 'prerelease' THEN 0 WHEN 'nightly' THEN 0
         ELSE version_prerelease(version) IS NULL
       END AS stable,
       row_number() OVER (
         ORDER BY component, version_key(version, (SELECT scheme FROM settings)), sort_key
       ) AS position
FROM classified
-- Without the hint the planner expects so few rows that it joins them without an index.
WHERE likelihood(internal = only_internal, 1.0);

-- The latest and the latest stable version of each component, and their age in days.
CREATE TEMP VIEW IF NOT EXISTS release_latest AS
WITH list AS MATERIALIZED (
  SELECT * FROM release_list
), newest AS (
  SELECT component, count(*) AS releases, max(position) AS latest,
         max(position) FILTER (WHERE stable) AS latest_stable
  FROM list
  GROUP BY component
)
SELECT newest.component,
       l.version AS latest, l.released_at AS latest_at,
       CAST(julianday('now') - julianday(l.released_at) AS INTEGER) AS latest_age_days,
       s.version AS latest_stable, s.released_at AS stable_at,
       CAST(julianday('now') - julianday(s.released_at) AS INTEGER) AS stable_age_days,
       releases
FROM newest
LEFT JOIN list AS l ON l.position = newest.latest
LEFT JOIN list AS s ON s.position = newest.latest_stable
ORDER BY newest.component;

-- Each major.minor line: its lowest and highest version, and how long it was maintained.
CREATE TEMP VIEW IF NOT EXISTS release_lines AS
WITH list AS MATERIALIZED (
  SELECT * FROM release_list
), lines AS (
  SELECT component,
         (version_major(version) || '.' || version_minor(version)) COLLATE version AS line,
         min(position) AS lowest, max(position) AS highest, count(*) AS releases,
         min(released_at) AS first_at, max(released_at) AS last_at
  FROM list
  GROUP BY component, line
)
SELECT lines.component, line, f.version AS first, l.version AS last, releases, first_at, last_at,
       CAST(julianday(last_at) - julianday(first_at) AS INTEGER) AS maintained_days
FROM lines
LEFT JOIN list AS f ON f.position = lowest
LEFT JOIN list AS l ON l.position = highest
ORDER BY lines.component, line;

-- Each release and its predecessor: the highest lower version that was out at the time.
-- A backport came out after a higher stable version.
CREATE TEMP VIEW IF NOT EXISTS release_timeline AS
WITH looked AS (
  -- Where there is no predecessor, `back` leads past the lowest version.
  SELECT *, ifnull(release_lookback(julianday(released_at)) OVER upward, position) AS back,
         min(released_at) FILTER (WHERE stable) OVER higher AS first_higher_at
  FROM release_list
  WINDOW upward AS (PARTITION BY component ORDER BY position ROWS UNBOUNDED PRECEDING),
         higher AS (PARTITION BY component ORDER BY position DESC
                    ROWS BETWEEN UNBOUNDED PRECEDING AND 1 PRECEDING)
), paired AS (
  SELECT *, lag(version, back) OVER upward AS predecessor,
         lag(released_at, back) OVER upward AS predecessor_at
  FROM looked
  WINDOW upward AS (PARTITION BY component ORDER BY position)
)
SELECT component, version, released_at, predecessor COLLATE version_build AS predecessor,
       version_diff(predecessor, version, iif(internal, 'kanban', 'version')) AS step,
       round(julianday(released_at) - julianday(predecessor_at), 1) AS days,
       ifnull(first_higher_at < released_at, 0) AS backport
FROM paired
ORDER BY released_at, position;

-- Releases in each month, of all components. A gap is the time since the component's last release.
CREATE TEMP VIEW IF NOT EXISTS release_cadence AS
WITH RECURSIVE gaps AS (
  SELECT substr(released_at, 1, 7) AS month,
         julianday(released_at) -
           julianday(lag(released_at) OVER (PARTITION BY component ORDER BY released_at)) AS gap
  FROM release_list
  WHERE released_at IS NOT NULL
), ranked AS (
  SELECT *, row_number() OVER by_gap AS rank,
         count(gap) OVER (by_gap ROWS BETWEEN UNBOUNDED PRECEDING AND UNBOUNDED FOLLOWING) AS gaps
  FROM gaps
  WINDOW by_gap AS (PARTITION BY month ORDER BY gap NULLS LAST)
), busy AS MATERIALIZED (
  SELECT month, count(*) AS releases,
         avg(gap) FILTER (WHERE rank IN ((gaps + 1) / 2, (gaps + 2) / 2)) AS median_gap
  FROM ranked
  GROUP BY month
), months(month, last, most) AS (
  SELECT min(month), max(month), max(releases) FROM busy
  UNION ALL
  SELECT strftime('%Y-%m', month || '-01', '+1 month'), last, most FROM months WHERE month < last
)
SELECT month, ifnull(releases, 0) AS releases,
       -- One # for each release, scaled down to 40 at the most.
       substr('########################################', 1,
              ifnull((releases * 40 + max(most, 40) - 1) / max(most, 40), 0)) AS bar,
       round(median_gap, 1) AS median_gap_days
FROM months LEFT JOIN busy USING (month)
WHERE month IS NOT NULL
ORDER BY month;

-- How many pre-releases led to each release, and for how long. `released_at` is NULL until it is out.
CREATE TEMP VIEW IF NOT EXISTS release_prereleases AS
WITH targets AS MATERIALIZED (
  SELECT *, iif(stable, version, version_bump(version, 'release')) COLLATE version AS target
  FROM release_list
), led AS (
  SELECT component, ifnull(min(version) FILTER (WHERE stable), target) AS release,
         count(*) FILTER (WHERE NOT stable) AS prereleases,
         min(position) FILTER (WHERE NOT stable) AS lowest,
         min(released_at) FILTER (WHERE NOT stable) AS first_at,
         min(released_at) FILTER (WHERE stable) AS released_at
  FROM targets
  GROUP BY component, target
)
SELECT led.component, release COLLATE version_build AS version, prereleases,
       f.version COLLATE BINARY AS first, first_at, led.released_at,
       round(julianday(led.released_at) - julianday(first_at), 1) AS days
FROM led LEFT JOIN targets AS f ON f.position = lowest
WHERE release IS NOT NULL  -- a nightly build leads to no release in particular
ORDER BY led.component, version;

-- For internal versions: the stories, tasks and builds of each epic.
CREATE TEMP VIEW IF NOT EXISTS release_epics AS
WITH parsed AS MATERIALIZED (
  SELECT component, version_parse(version, 'kanban') AS parts, datetime(released_at) AS released_at
  FROM release_history
  WHERE parts IS NOT NULL
)
SELECT component, parts ->> 'rc' AS rc, parts ->> 'epic' AS epic,
       count(DISTINCT parts ->> 'story') AS stories,
       count(DISTINCT json_extract(parts, '$.story', '$.task')) AS tasks,
       count(DISTINCT parts) AS builds,
       min(released_at) AS first_at, max(released_at) AS last_at
FROM parsed
GROUP BY component, rc, epic
ORDER BY component, rc, epic;

-- How long the commits of each of the project's releases took from their authors to the release.
-- This one reads git, whatever release_history is.
CREATE TEMP VIEW IF NOT EXISTS release_lead_time AS
WITH waits AS (
  SELECT version COLLATE BINARY AS version, released_at, commit_id, author,
         julianday(released_at) - julianday(authored_at) AS days
  FROM version_commits
  WHERE version IS NOT NULL
  UNION ALL
  -- A release may have no commit of its own, as when its last candidate had them all.
  SELECT version, released_at, NULL, NULL, NULL
  FROM release_tags
  WHERE is_project AND skipped IS NULL AND NOT version_valid(version, 'kanban')
), ranked AS (
  SELECT *, row_number() OVER by_days AS rank,
         count(days) OVER (by_days ROWS BETWEEN UNBOUNDED PRECEDING AND UNBOUNDED FOLLOWING) AS dated
  FROM waits
  WINDOW by_days AS (PARTITION BY version ORDER BY days NULLS LAST)
)
SELECT version COLLATE version_build AS version, released_at,
       count(commit_id) AS commits, count(DISTINCT author) AS authors,
       round(avg(days) FILTER (WHERE rank IN ((dated + 1) / 2, (dated + 2) / 2)), 1) AS median_days,
       round(max(days), 1) AS longest_days
FROM ranked
GROUP BY ranked.version
ORDER BY released_at, version;
