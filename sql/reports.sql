-- Reports over release_history(component, version, released_at).
--
-- By default that is the tags of the working directory. Create a table or view of that name to get
-- the same reports over anything else. Rows that hold no version are left out.

-- Each release once, dated by its first tag. `position` counts up in version order.
-- In a component that has both kinds, internal versions only repeat the public ones.
CREATE TEMP VIEW IF NOT EXISTS release_list AS
WITH distinct_versions AS (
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
       version_prerelease(version) IS NULL AS stable,
       row_number() OVER (ORDER BY component, sort_key) AS position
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
SELECT component,
       (version_major(version) || '.' || version_minor(version)) COLLATE version AS line,
       min(version) COLLATE version_build AS first, max(version) COLLATE version_build AS last,
       count(*) AS releases, min(released_at) AS first_at, max(released_at) AS last_at,
       CAST(julianday(max(released_at)) - julianday(min(released_at)) AS INTEGER) AS maintained_days
FROM release_list
GROUP BY component, line
ORDER BY component, line;

-- Each release and its predecessor: the highest lower version that was out at the time.
-- A backport came out after a higher stable version.
CREATE TEMP VIEW IF NOT EXISTS release_timeline AS
WITH RECURSIVE list AS MATERIALIZED (
  SELECT *, lag(version) OVER lower AS lower_version, lag(released_at) OVER lower AS lower_at,
         min(ifnull(released_at, '')) OVER lower AS first_lower_at,
         min(released_at) FILTER (WHERE stable) OVER higher AS first_higher_at
  FROM release_list
  WINDOW lower AS (PARTITION BY component ORDER BY position
                   ROWS BETWEEN UNBOUNDED PRECEDING AND 1 PRECEDING),
         higher AS (PARTITION BY component ORDER BY position DESC
                    ROWS BETWEEN UNBOUNDED PRECEDING AND 1 PRECEDING)
), walk AS (
  SELECT component, version, released_at, internal, position,
         ifnull(first_higher_at < released_at, 0) AS backport,
         position - 1 AS candidate,
         iif(first_lower_at > released_at, NULL, lower_version) AS predecessor,
         iif(first_lower_at > released_at, NULL, lower_at) AS predecessor_at
  FROM list
  UNION ALL
  -- Steps down past the versions that came out later.
  SELECT walk.component, walk.version, walk.released_at, walk.internal, walk.position, backport,
         candidate - 1, lower_version, lower_at
  FROM walk CROSS JOIN list ON list.position = candidate
  WHERE predecessor_at > walk.released_at
)
SELECT component, version, released_at, predecessor COLLATE version_build AS predecessor,
       version_diff(predecessor, version, iif(internal, 'kanban', 'version')) AS step,
       round(julianday(released_at) - julianday(predecessor_at), 1) AS days, backport
FROM walk
WHERE (predecessor_at > released_at) IS NOT TRUE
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
WITH targets AS (
  SELECT *, iif(stable, version, version_bump(version, 'release')) COLLATE version AS target
  FROM release_list
), led AS (
  SELECT component, ifnull(min(version) FILTER (WHERE stable), target) AS release,
         count(*) FILTER (WHERE NOT stable) AS prereleases,
         min(version) FILTER (WHERE NOT stable) AS first,
         min(released_at) FILTER (WHERE NOT stable) AS first_at,
         min(released_at) FILTER (WHERE stable) AS released_at
  FROM targets
  GROUP BY component, target
)
SELECT component, release COLLATE version_build AS version, prereleases, first, first_at, released_at,
       round(julianday(released_at) - julianday(first_at), 1) AS days
FROM led
ORDER BY component, version;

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
