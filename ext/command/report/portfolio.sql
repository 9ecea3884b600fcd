-- The words and tables of a report on a database. It takes the place of sections.sql.

CREATE TEMP TABLE report_pace AS SELECT * FROM release_pace;
CREATE INDEX report_pace_by_component ON report_pace(component);

-- A limit of 0 spares the view its work, which a WHERE would not.
CREATE TEMP TABLE report_lag AS
SELECT * FROM release_lag LIMIT (SELECT -count(*) FROM release_pins);
CREATE INDEX report_lag_by_component ON report_lag(component);

-- Each component's latest stable release, or its latest if none is stable. The newest come first.
CREATE TEMP TABLE portfolio AS
SELECT l.component, ifnull(l.component, '(no name)') AS name,
       ifnull(latest_stable, latest) AS latest,
       iif(latest_stable IS NULL, latest_at, stable_at) AS released_at,
       iif(latest_stable IS NULL, latest_age_days, stable_age_days) AS age,
       l.releases, last_year, CAST(round(median_gap_days) AS INTEGER) AS gap,
       (SELECT max(libyears) FROM report_lag WHERE component IS l.component) AS libyears
FROM release_latest AS l CROSS JOIN report_pace AS p ON p.component IS l.component
ORDER BY released_at DESC, l.component;

CREATE TEMP VIEW headline AS
SELECT name,
       format('%,d %s of %,d %s', releases, iif(releases = 1, 'release', 'releases'),
              components, iif(components = 1, 'component', 'components'))
       || ifnull(', from ' || date(first_at) || ' to ' || date(last_at), '')
       || '. Ages are as of ' || date('now') || '.' AS summary
FROM source, (SELECT count(*) AS components FROM portfolio),
     (SELECT count(*) AS releases, min(released_at) AS first_at, max(released_at) AS last_at
      FROM release_versions);

CREATE TEMP VIEW headline_figures(label, figure, detail) AS
SELECT 'Active', format('%,d', sum(last_year > 0)), 'with a stable release in the last year'
FROM portfolio
UNION ALL
SELECT 'Quiet', format('%,d', count(*)), 'whose latest is over two years old'
FROM portfolio WHERE age > 730
UNION ALL
SELECT 'Pins behind', format('%,d of %,d', behind, pins), format('by %.1f libyears in all', libyears)
FROM (SELECT count(*) AS pins, sum(releases_behind > 0) AS behind, total(libyears) AS libyears
      FROM report_lag) WHERE pins > 0
UNION ALL
SELECT 'Rejected', format('%,d', count(*)),
       iif(count(*) = 1, 'row', 'rows') || ' left out or without a date'
FROM source_rejected;

CREATE TEMP VIEW headline_notes(note) AS
SELECT format('%,d %s could not be read, and may be missing or out of date.', projects,
              iif(projects = 1, 'repository', 'repositories'))
FROM (SELECT count(*) AS projects FROM source_problems) WHERE projects > 0;

CREATE TEMP TABLE sections(name, title, shown, lead);
INSERT INTO sections VALUES
  ('portfolio', 'Components', 100,
   'The last year counts stable releases, and the gap is the median of the days between them.'),
  ('lag', 'Lag', 25,
   'Libyears run from the release of a pinned version to that of the latest stable one.'),
  ('problems', 'Not read', 10, 'These keep the rows that they had.'),
  ('warnings', 'Warnings', 10, 'Look at the tags of these before you trust their rows.'),
  ('rejected', 'Rejected', 10, 'The view release_rejected has all of these rows.');

CREATE TEMP VIEW section_portfolio AS
SELECT name AS component, latest, date(released_at) AS date, age AS "age in days", releases,
       last_year AS "last year", gap
FROM portfolio ORDER BY rowid;

CREATE TEMP VIEW section_lag AS
SELECT consumer, component, version, latest_stable AS "latest stable", step,
       releases_behind AS behind, libyears
FROM report_lag ORDER BY libyears DESC, releases_behind DESC, rowid;

CREATE TEMP VIEW section_problems AS SELECT * FROM source_problems;
CREATE TEMP VIEW section_warnings AS SELECT * FROM source_doubts;
CREATE TEMP VIEW section_rejected AS SELECT * FROM source_rejected LIMIT 1000;

-- The rest is for the page.

CREATE TEMP VIEW portfolio_legend AS
SELECT 'A tall stroke starts a release line, a short one is a patch, and pre-releases are on top.'
       || iif(EXISTS (SELECT 1 FROM report_lag), ' The lag is that of the oldest pin, in years.', '')
       AS legend;

-- All timelines share an axis, which ends today. So that a few stray dates do not squeeze it, it
-- starts with the year of the 2nd percentile, and what lies beyond an end is drawn at that end.
CREATE TEMP TABLE portfolio_axis AS
SELECT start, julianday('now') - start AS days
FROM (SELECT julianday(min(released_at, datetime('now', '-1 month')), 'start of year') AS start
      FROM release_versions WHERE released_at NOTNULL
      ORDER BY released_at LIMIT 1 OFFSET (SELECT count(released_at) / 50 FROM release_versions));

CREATE TEMP VIEW portfolio_years AS
WITH RECURSIVE years(day, step) AS (
  SELECT start, CAST(days / 1800 + 1 AS INTEGER) || ' years' FROM portfolio_axis
  UNION ALL
  SELECT julianday(day, step), step FROM years WHERE day < julianday('now')
)
SELECT strftime('%Y', day) AS year, round(100 * (day - start) / days, 1) AS x
FROM years, portfolio_axis WHERE x < 90;

-- A timeline is 400 wide and 20 high, and has a path for each kind of release.
CREATE TEMP VIEW portfolio_rows AS
WITH kinds AS (
  SELECT component, released_at,
         CASE WHEN NOT stable THEN 'pre'
              WHEN row_number() OVER (PARTITION BY component, stable, release_line(version, scheme)
                                      ORDER BY sort_key) = 1 THEN 'release' ELSE 'patch' END AS kind
  FROM release_versions
), marks AS (
  SELECT DISTINCT component, kind,
         max(0, min(400, CAST(400 * (julianday(released_at) - start) / days AS INTEGER))) AS x
  FROM kinds, portfolio_axis WHERE released_at NOTNULL
), paths AS MATERIALIZED (
  SELECT component,
         group_concat('M' || x || ' 5v15', '') FILTER (WHERE kind = 'release') AS release_path,
         group_concat('M' || x || ' 13v7', '') FILTER (WHERE kind = 'patch') AS patch_path,
         group_concat('M' || x || ' 0v4', '') FILTER (WHERE kind = 'pre') AS pre_path
  FROM marks GROUP BY component
)
SELECT p.*, release_path, patch_path, pre_path, date(released_at) AS date,
       iif(p.rowid > (SELECT shown FROM sections WHERE name = 'portfolio'), 'more', '') AS class,
       dense_rank() OVER (ORDER BY version_key(latest)) AS latest_rank,
       CASE WHEN age < 60 THEN age || ' d' WHEN age < 730 THEN CAST(age / 30.44 AS INTEGER) || ' mo'
            ELSE round(age / 365.25, 1) || ' y' END AS age_in_words
FROM portfolio AS p LEFT JOIN paths ON paths.component IS p.component
ORDER BY p.rowid;
