-- A Markdown report over the views of reports.sql, for the sqlite3 shell. Each table is cut to what
-- is most recent, so that it stays readable for a repository of any size.

CREATE TEMP TABLE latest AS SELECT * FROM release_latest;
CREATE TEMP VIEW if_any AS SELECT 1 FROM latest LIMIT 1;

.mode list
.headers off
SELECT iif(tags = 0, 'This repository has no tags yet.',
           format('None of the tags here (%d) holds a version.', tags))
       || char(10) || 'Mark a release with `git tag -a v0.1.0`, or get a clone''s with `git fetch --tags`.'
FROM (SELECT count(*) AS tags FROM release_history) WHERE NOT EXISTS (SELECT * FROM if_any);

SELECT '## Latest versions' || char(10) FROM if_any;
.mode markdown
SELECT ifnull(component, '(project)') AS component, latest, date(latest_at) AS date,
       latest_stable AS stable, releases
FROM latest ORDER BY latest.component IS NOT NULL, latest_at DESC, component LIMIT 15;

.mode list
.headers off
SELECT format('%sAnd %d more components, released less recently.', char(10), more)
FROM (SELECT count(*) - 15 AS more FROM latest) WHERE more > 0;
SELECT char(10) || '## Release lines' || char(10) FROM if_any;
.mode markdown
SELECT ifnull(component || ' ', '') || line AS line, first, last, releases,
       date(last_at) AS "last release", maintained_days AS "days maintained"
FROM release_lines ORDER BY last_at DESC, component, release_lines.line DESC LIMIT 10;

.mode list
.headers off
SELECT char(10) || '## Recent releases' || char(10) FROM if_any;
.mode markdown
SELECT date(released_at) AS date, ifnull(component || ' ', '') || version AS release,
       predecessor AS follows, ifnull(step, 'first') || iif(backport, ', backport', '') AS step,
       CAST(round(days) AS INTEGER) AS days
FROM release_timeline ORDER BY released_at DESC, component, version DESC LIMIT 12;

.mode list
.headers off
SELECT char(10) || '## Cadence' || char(10) FROM if_any;
.mode markdown
SELECT month, releases, bar, median_gap_days AS "median gap in days"
FROM (SELECT * FROM release_cadence ORDER BY month DESC LIMIT 12) ORDER BY month;
