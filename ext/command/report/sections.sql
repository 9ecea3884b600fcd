-- The words and tables that the Markdown and the HTML report share.

-- The project's own releases, or all if it has no line of its own.
CREATE TEMP VIEW headline_releases AS
SELECT * FROM report_releases WHERE is_project OR NOT EXISTS (SELECT 1 FROM source_project);

CREATE TEMP VIEW headline AS
SELECT name,
       format('%,d %s in %s', count(*), iif(count(*) = 1, 'release', 'releases'),
              ifnull(changelog, 'the git tags'))
       || CASE WHEN min(released_at) IS NULL THEN ''
               WHEN date(min(released_at)) = date(max(released_at))
               THEN ', on ' || date(min(released_at))
               ELSE ', from ' || date(min(released_at)) || ' to ' || date(max(released_at)) END
       || '.' AS summary
FROM source, report_releases;

CREATE TEMP VIEW headline_figures(label, figure, detail) AS
WITH days AS (
  SELECT DISTINCT julianday(date(released_at)) AS day
  FROM headline_releases WHERE stable AND day NOTNULL
), gaps AS MATERIALIZED (
  SELECT * FROM (SELECT day - lag(day) OVER (ORDER BY day) AS gap FROM days) WHERE gap NOTNULL
), median AS (
  SELECT CAST(round(avg(gap)) AS INTEGER) AS days
  FROM (SELECT gap, row_number() OVER (ORDER BY gap) AS rank, count(*) OVER () AS gaps FROM gaps)
  WHERE rank IN ((gaps + 1) / 2, (gaps + 2) / 2)
)
SELECT 'Latest release', latest_stable, ifnull(date(stable_at), 'undated')
FROM report_latest WHERE is_project AND latest_stable NOTNULL
UNION ALL
SELECT 'Pre-release', latest, ifnull(date(latest_at), 'undated')
FROM report_latest WHERE is_project AND latest IS NOT latest_stable
UNION ALL
SELECT * FROM (SELECT 'Last released', version, component || ifnull(', ' || date(released_at), '')
               FROM report_releases WHERE NOT EXISTS (SELECT 1 FROM source_project)
               ORDER BY released_at DESC, component, position DESC LIMIT 1)
UNION ALL
SELECT 'Components', count(*),
       format('%d released in %s', sum(substr(latest_at, 1, 4) = year), year)
FROM report_latest, (SELECT substr(max(latest_at), 1, 4) AS year FROM report_latest)
GROUP BY year HAVING count(*) > 1 AND year NOTNULL
UNION ALL
SELECT 'Between releases', format('%,d %s', days, iif(days = 1, 'day', 'days')), 'the median'
FROM median WHERE days NOTNULL
UNION ALL
SELECT 'Not released yet', format('%,d %s', commits, iif(commits = 1, 'commit', 'commits')),
       'oldest from ' || since
FROM (SELECT count(*) AS commits, date(min(committed_at)) AS since FROM source_unreleased)
WHERE commits > 0;

-- What the reader should know before trusting the rest.
CREATE TEMP VIEW headline_notes(note) AS
SELECT 'This is a shallow clone, so releases may be missing and lead times are left out. '
       || 'git fetch --unshallow --tags completes it.'
FROM source WHERE shallow
UNION ALL
SELECT 'The latest release may be out of date: ' || note || '.' FROM report_outdated
UNION ALL
SELECT 'The latest release may be wrong: ' || warning || '.' FROM report_warnings
UNION ALL
SELECT format('%,d %s no date.', undated, iif(undated = 1, 'release has', 'releases have'))
FROM (SELECT count(*) AS undated FROM report_releases WHERE day IS NULL) WHERE undated > 0;

-- Each is the view section_NAME, left out if it is empty. `shown` rows are in plain sight.
-- A column called `bar` has up to 40 #, and is drawn.
CREATE TEMP TABLE sections(name, title, shown, lead);
INSERT INTO sections VALUES
  ('latest', 'Latest versions', 15, NULL),
  ('lines', 'Release lines', 10, NULL),
  ('recent', 'Recent releases', 12, NULL),
  ('epics', 'Epics', 10, NULL),
  ('cadence', 'Cadence', 12, NULL),
  ('lead_time', 'Lead time', 10, 'Days from writing a commit to its release.'),
  ('unreleased', 'Not released yet', 5, 'The newest commits, up to 100, that no release contains.'),
  ('merged', 'Merged tags', 10, 'These spellings were read as one series of releases.'),
  ('skipped', 'Skipped', 10, 'These were not counted as releases.');

CREATE TEMP VIEW section_latest AS
SELECT ifnull(component, iif(is_project, name, '(no name)')) AS component,
       latest, date(latest_at) AS date,
       latest_stable AS stable, releases
FROM report_latest, source
WHERE (SELECT count(*) FROM report_latest) > 1
ORDER BY report_latest.rowid;

-- What goes before a version: nothing for the project's own.
CREATE TEMP TABLE labels AS
SELECT component, iif(is_project, '', ifnull(component, '(no name)') || ' ') AS label
FROM report_latest;
CREATE INDEX labels_by_component ON labels(component);

CREATE TEMP VIEW section_lines AS
SELECT label || line AS line, first, last, date(last_at) AS "last release",
       releases, maintained_days AS "days maintained"
FROM report_lines AS l CROSS JOIN labels ON labels.component IS l.component
ORDER BY last_at DESC, l.component, l.rowid DESC;

CREATE TEMP VIEW section_recent AS
SELECT date(released_at) AS date, label || version AS release, predecessor AS follows,
       ifnull(step, 'first') || iif(backport, ', backport', '') AS step,
       CAST(round(days) AS INTEGER) AS days
FROM report_releases AS r CROSS JOIN labels ON labels.component IS r.component
ORDER BY released_at DESC, r.component, position DESC;

CREATE TEMP VIEW section_epics AS
SELECT ifnull(component || ' ', '') || rc || '.' || epic AS epic, date(last_at) AS "last release",
       stories, tasks, builds
FROM report_epics ORDER BY last_at DESC, rowid DESC;

CREATE TEMP VIEW section_cadence AS
SELECT month, releases, bar, median_gap_days AS "median gap in days"
FROM report_cadence ORDER BY month DESC;

-- The bars are scaled to the rows in plain sight.
CREATE TEMP VIEW section_lead_time AS
WITH newest AS MATERIALIZED (
  SELECT *, row_number() OVER (ORDER BY released_at DESC, rowid DESC) AS rank FROM source_lead_time
)
SELECT version AS release, commits, authors, longest_days AS longest, median_days AS median,
       substr(format('%.40c', '#'), 1, ifnull(round(40 * max(median_days, 0) / scale), 0)) AS bar
FROM newest, (SELECT max(max(median_days), 1.0) AS scale FROM newest
              WHERE rank <= (SELECT shown FROM sections WHERE name = 'lead_time'))
ORDER BY rank;

CREATE TEMP VIEW section_unreleased AS
SELECT date(committed_at) AS date,
       iif(length(subject) > 100, substr(subject, 1, 99) || '…', subject) AS subject, author
FROM source_unreleased ORDER BY committed_at DESC, rowid LIMIT 100;

CREATE TEMP VIEW section_merged AS
SELECT ifnull(component, name) AS component,
       group_concat(iif(prefix = '', '(none)', prefix), ', ') AS prefixes
FROM source_prefixes, source GROUP BY source_prefixes.component HAVING count(*) > 1;

CREATE TEMP VIEW section_skipped AS
SELECT CASE reason WHEN 'ignored' THEN 'listed in tag_ignore'
                   WHEN 'bookmark' THEN 'a bookmark'
                   WHEN 'stray' THEN 'a stray name'
                   WHEN 'alias' THEN 'an alias of a release'
                   WHEN 'duplicate' THEN 'a release''s second tag'
                   WHEN 'variant' THEN 'a variant of a release'
                   ELSE reason END AS reason,
       count(*) AS count,
       group_concat(name, ', ') FILTER (WHERE rank <= 5) || iif(count(*) > 5, ', …', '') AS names
FROM (SELECT *, row_number() OVER (PARTITION BY reason ORDER BY rowid DESC) AS rank
      FROM source_skipped)
GROUP BY 1 ORDER BY count DESC, 1;
