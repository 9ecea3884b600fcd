-- Reports over release_history(component, version, released_at).
--
-- By default that is the releases among the working directory's tags. Create a table or view of
-- that name to get the same reports over anything else. These can be supplied in the same way:
--
--   release_settings(scheme)                    the scheme in which versions are read
--   release_schemes(component, scheme)          the components that have another
--   release_pins(consumer, component, version)  the versions in use, for release_lag
--
-- Every row is counted in the reports, or listed in release_rejected. The functions whose names
-- start with release_ are in docs/reference.md.

-- Each component of release_schemes once. Its scheme is NULL if it is unknown, or if it has several.
CREATE TEMP VIEW IF NOT EXISTS release_scheme_list AS
SELECT component, 1 AS strict,
       iif(count(DISTINCT release_scheme(scheme)) = 1 AND count(release_scheme(scheme)) = count(*),
           release_scheme(scheme), NULL) AS scheme
FROM release_schemes
WHERE trim(scheme) <> ''
GROUP BY component;

-- Each row of the history, as it is read. `version` is NULL where it holds none. In a component
-- that has both kinds, internal versions only repeat the public ones.
CREATE TEMP VIEW IF NOT EXISTS release_rows AS
WITH settings AS MATERIALIZED (
  SELECT ifnull((SELECT scheme FROM release_settings), 'version') AS scheme
), schemed AS NOT MATERIALIZED (
  SELECT h.component, version AS given_version, released_at AS given_date,
         own.strict NOTNULL AS strict,
         iif(own.strict, own.scheme, (SELECT scheme FROM settings)) AS scheme
  FROM release_history AS h LEFT JOIN release_scheme_list AS own ON own.component IS h.component
), read AS NOT MATERIALIZED (
  SELECT *, release_version(given_version, scheme, strict) AS version,
         release_date(given_date) AS released_at,
         release_internal(given_version, scheme, strict) AS internal
  FROM schemed
)
SELECT *, iif(internal, quote(component) IN (SELECT quote(component) FROM read
                                             WHERE version NOTNULL AND NOT internal), 0) AS is_repeat
FROM read;

-- The same for the pins.
CREATE TEMP VIEW IF NOT EXISTS release_pin_rows AS
WITH settings AS MATERIALIZED (
  SELECT ifnull((SELECT scheme FROM release_settings), 'version') AS scheme
), schemed AS (
  SELECT consumer, p.component, version AS given_version, own.strict NOTNULL AS strict,
         iif(own.strict, own.scheme, (SELECT scheme FROM settings)) AS scheme
  FROM release_pins AS p LEFT JOIN release_scheme_list AS own ON own.component IS p.component
)
SELECT *, release_version(given_version, scheme, strict) AS version FROM schemed;

-- Each release once, dated by its first row. `sort_key` gives the order within a component.
CREATE TEMP VIEW IF NOT EXISTS release_versions AS
SELECT component, scheme, version COLLATE version_build AS version, min(released_at) AS released_at,
       internal, release_stable(version, scheme) AS stable, release_key(version, scheme) AS sort_key
FROM release_rows
WHERE version NOTNULL AND NOT is_repeat
   OR typeof(given_version) = 'real' AND version_key(given_version)  -- an error
GROUP BY component, sort_key;

-- The same, with a `position` that counts up in version order.
CREATE TEMP VIEW IF NOT EXISTS release_list AS
SELECT component, version, released_at, internal, stable,
       row_number() OVER (ORDER BY component, sort_key) AS position
FROM release_versions;

-- The rows that the reports leave out, and those that they count but cannot date.
CREATE TEMP VIEW IF NOT EXISTS release_rejected AS
WITH inputs AS (
  SELECT 'release_history' AS source, component, scheme, given_version, version, given_date,
         released_at, is_repeat, version NOTNULL AND NOT is_repeat AS is_release
  FROM release_rows
  UNION ALL
  SELECT 'release_pins', component, scheme, given_version, version, NULL, NULL, 0, 0
  FROM release_pin_rows
), matched AS (
  SELECT *, max(is_release) OVER (PARTITION BY component) AS has_releases,
         max(is_release) OVER same AS is_known,
         min(released_at) FILTER (WHERE is_release) OVER same AS known_at
  FROM inputs
  WINDOW same AS (PARTITION BY component ORDER BY release_key(version, scheme) GROUPS CURRENT ROW)
), judged AS (
  SELECT source, component, given_version AS version, CASE
      WHEN scheme IS NULL THEN 'unknown scheme: see the component''s rows of release_schemes'
      WHEN version IS NULL
      THEN 'no version: ' || ifnull(version_error(given_version, scheme),
                                    iif(trim(given_version) <> '', 'it is a placeholder or a range', 'it is empty'))
      WHEN is_repeat
      THEN 'internal version: if it is public, name the component''s scheme in release_schemes'
      WHEN is_release  -- which gives NULL for a good date
      THEN 'no date: ' || iif(given_date IS NULL, 'it is NULL', release_date_error(given_date))
      WHEN NOT has_releases THEN 'unknown component: it has no release'
      WHEN NOT is_known THEN 'no date: the component has no such release'
      WHEN known_at IS NULL THEN 'no date: that release has none'
    END AS reason
  FROM matched
  UNION ALL
  SELECT 'release_schemes', given.component, NULL, CASE
      WHEN ifnull(trim(given.scheme), '') = '' THEN 'no scheme: it is empty'
      WHEN release_scheme(given.scheme) IS NULL THEN 'unknown scheme: ' || quote(given.scheme)
      WHEN own.scheme IS NULL THEN 'conflicting scheme: ' || quote(given.scheme) || ' is one of several'
      WHEN quote(given.component) NOT IN (SELECT quote(component) FROM release_history)
      THEN 'unknown component: it has no release'
    END
  FROM release_schemes AS given
  LEFT JOIN release_scheme_list AS own ON own.component IS given.component
)
SELECT * FROM judged WHERE reason NOTNULL;

-- The latest and the latest stable version of each component, and their age in days.
CREATE TEMP VIEW IF NOT EXISTS release_latest AS
WITH highest AS (
  -- The highest stable version and the highest other. SQLite takes the bare columns from the row of
  -- the maximum, in which the earliest date breaks a tie.
  SELECT component, release_stable(version, scheme) AS stable, version, released_at,
         max(release_key(version, scheme) || char(9) || ifnull(9e6 - julianday(released_at), 0)) AS top,
         count(DISTINCT release_key(version, scheme)) AS releases
  FROM release_rows
  WHERE version NOTNULL AND NOT is_repeat
     OR typeof(given_version) = 'real' AND version_key(given_version)  -- an error
  GROUP BY component, stable
), paired AS (
  SELECT component, version, released_at, top = max(top) OVER whole AS is_latest,
         max(version) FILTER (WHERE stable) OVER whole AS latest_stable,
         max(released_at) FILTER (WHERE stable) OVER whole AS stable_at,
         sum(releases) OVER whole AS releases
  FROM highest
  WINDOW whole AS (PARTITION BY component)
)
SELECT component, version COLLATE version_build AS latest, released_at AS latest_at,
       CAST(julianday('now') - julianday(released_at) AS INTEGER) AS latest_age_days,
       latest_stable COLLATE version_build AS latest_stable, stable_at,
       CAST(julianday('now') - julianday(stable_at) AS INTEGER) AS stable_age_days,
       releases
FROM paired
WHERE is_latest
ORDER BY component;

-- How often each component makes a stable release, and how large its steps are.
CREATE TEMP VIEW IF NOT EXISTS release_pace AS
WITH stepped AS (
  SELECT component, stable, released_at,
         release_step(lag(version) OVER by_version, version, scheme) AS step,
         julianday(released_at) - julianday(lag(released_at) OVER by_date) AS gap
  FROM release_versions
  WINDOW by_version AS (PARTITION BY component, stable ORDER BY sort_key),
         by_date AS (PARTITION BY component, stable ORDER BY released_at)
), ranked AS (
  SELECT *, row_number() OVER by_gap AS rank,
         count(gap) OVER (by_gap ROWS BETWEEN UNBOUNDED PRECEDING AND UNBOUNDED FOLLOWING) AS gaps
  FROM stepped
  WINDOW by_gap AS (PARTITION BY component, stable ORDER BY gap NULLS LAST)
)
SELECT component, sum(stable) AS releases,
       count(*) FILTER (WHERE stable AND step IN ('epoch', 'major')) AS majors,
       count(*) FILTER (WHERE stable AND step = 'minor') AS minors,
       count(*) FILTER (WHERE stable AND step = 'patch') AS patches,
       min(released_at) FILTER (WHERE stable) AS first_at,
       max(released_at) FILTER (WHERE stable) AS last_at,
       round(avg(gap) FILTER (WHERE stable AND rank IN ((gaps + 1) / 2, (gaps + 2) / 2)), 1)
         AS median_gap_days,
       count(*) FILTER (WHERE stable AND released_at BETWEEN datetime('now', '-1 year') AND datetime('now'))
         AS last_year
FROM ranked
GROUP BY component
ORDER BY component;

-- How far each pin is behind its component's latest stable release.
CREATE TEMP VIEW IF NOT EXISTS release_lag AS
WITH merged AS (
  -- Sorted in among the releases, a pin needs no search of its own.
  SELECT 0 AS is_pin, NULL AS consumer, component, scheme, version, sort_key, released_at, stable
  FROM release_versions
  UNION ALL
  SELECT 1, consumer, component, scheme, version, release_key(version, scheme), NULL, 0
  FROM release_pin_rows
  WHERE version NOTNULL
), placed AS (
  SELECT *, min(is_pin) OVER (PARTITION BY component) = 0 AS has_releases,
         first_value(iif(stable, version, NULL)) OVER stable_first AS latest_stable,
         first_value(iif(stable, released_at, NULL)) OVER stable_first AS stable_at,
         min(released_at) OVER (downward GROUPS CURRENT ROW) AS pinned_at,
         count(*) FILTER (WHERE stable)
           OVER (downward GROUPS BETWEEN UNBOUNDED PRECEDING AND 1 PRECEDING) AS releases_behind
  FROM merged
  WINDOW downward AS (PARTITION BY component ORDER BY sort_key DESC),
         stable_first AS (PARTITION BY component ORDER BY stable DESC, sort_key DESC)
)
SELECT consumer, component, version COLLATE version_build AS version,
       latest_stable COLLATE version_build AS latest_stable,
       iif(releases_behind > 0, release_step(version, latest_stable, scheme), NULL) AS step,
       releases_behind,
       round(max(julianday(stable_at) - julianday(pinned_at), 0) / 365.25, 2) AS libyears
FROM placed
WHERE is_pin AND has_releases
ORDER BY consumer, component, sort_key;

-- Each major.minor line: its lowest and highest version, and how long it was maintained.
CREATE TEMP VIEW IF NOT EXISTS release_lines AS
WITH list AS MATERIALIZED (
  SELECT component, scheme, version, released_at, sort_key FROM release_versions
), lines AS (
  SELECT component, release_line(version, scheme) AS line,
         min(sort_key) AS lowest, max(sort_key) AS highest, count(*) AS releases,
         min(released_at) AS first_at, max(released_at) AS last_at
  FROM list
  GROUP BY component, line
)
SELECT lines.component, line COLLATE version AS line, f.version AS first, l.version AS last,
       releases, first_at, last_at,
       CAST(julianday(last_at) - julianday(first_at) AS INTEGER) AS maintained_days
FROM lines
LEFT JOIN list AS f ON f.component IS lines.component AND f.sort_key = lowest
LEFT JOIN list AS l ON l.component IS lines.component AND l.sort_key = highest
ORDER BY lines.component, replace(line, '!', ':') COLLATE debian;  -- which knows epochs

-- Each release and its predecessor: the highest lower version that was out at the time.
-- A backport came out after a higher stable version.
CREATE TEMP VIEW IF NOT EXISTS release_timeline AS
WITH looked AS (
  -- Where there is no predecessor, `back` leads past the lowest version.
  SELECT *, ifnull(release_lookback(julianday(released_at)) OVER upward, count(*) OVER upward) AS back,
         min(released_at) FILTER (WHERE stable) OVER higher AS first_higher_at
  FROM release_versions
  WINDOW upward AS (PARTITION BY component ORDER BY sort_key ROWS UNBOUNDED PRECEDING),
         higher AS (PARTITION BY component ORDER BY sort_key DESC
                    ROWS BETWEEN UNBOUNDED PRECEDING AND 1 PRECEDING)
), paired AS (
  SELECT *, lag(version, back) OVER upward AS predecessor,
         lag(released_at, back) OVER upward AS predecessor_at
  FROM looked
  WINDOW upward AS (PARTITION BY component ORDER BY sort_key)
)
SELECT component, version, released_at, predecessor COLLATE version_build AS predecessor,
       release_step(predecessor, version, iif(internal, 'kanban', scheme)) AS step,
       round(julianday(released_at) - julianday(predecessor_at), 1) AS days,
       ifnull(first_higher_at < released_at, 0) AS backport
FROM paired
ORDER BY released_at, component, sort_key;

-- Releases in each month, of all components. A gap is the time since the component's last release.
CREATE TEMP VIEW IF NOT EXISTS release_cadence AS
WITH RECURSIVE gaps AS (
  SELECT substr(released_at, 1, 7) AS month,
         julianday(released_at) -
           julianday(lag(released_at) OVER (PARTITION BY component ORDER BY released_at)) AS gap
  FROM release_versions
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
  SELECT *, release_target(version, scheme) AS target FROM release_versions
), led AS (
  SELECT component, version_key(target, scheme) AS target_key,
         ifnull(min(version) FILTER (WHERE stable), target) AS release,
         count(*) FILTER (WHERE NOT stable) AS prereleases,
         min(sort_key) FILTER (WHERE NOT stable) AS lowest,
         min(released_at) FILTER (WHERE NOT stable) AS first_at,
         min(released_at) FILTER (WHERE stable) AS released_at
  FROM targets
  WHERE target NOTNULL  -- a nightly build leads to no release in particular
  GROUP BY component, target_key
)
SELECT led.component, release COLLATE version_build AS version, prereleases,
       f.version COLLATE BINARY AS first, first_at, led.released_at,
       round(julianday(led.released_at) - julianday(first_at), 1) AS days
FROM led LEFT JOIN targets AS f ON f.component IS led.component AND f.sort_key = lowest AND NOT stable
ORDER BY led.component, target_key;

-- For internal versions: the stories, tasks and builds of each epic.
CREATE TEMP VIEW IF NOT EXISTS release_epics AS
WITH parsed AS MATERIALIZED (
  SELECT component, version_parse(version, 'kanban') AS parts, released_at
  FROM release_rows
  WHERE internal AND version NOTNULL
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
