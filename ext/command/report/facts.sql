-- What every format of the report draws on: the views of reports.sql, each worked out once.

CREATE TEMP TABLE report_latest AS
SELECT *, EXISTS (SELECT 1 FROM source_project AS p WHERE p.component IS l.component) AS is_project
FROM release_latest AS l
ORDER BY is_project DESC, latest_at DESC, component;

CREATE TEMP TABLE report_outdated AS
SELECT note FROM source_outdated
WHERE version = (SELECT ifnull(latest_stable, latest) FROM report_latest WHERE is_project) LIMIT 1;

CREATE TEMP TABLE report_warnings AS
SELECT w.* FROM report_latest AS l JOIN source_warnings AS w
  ON w.component IS l.component AND w.version IN (l.latest, l.latest_stable)
ORDER BY l.rowid;

CREATE TEMP TABLE report_lines AS SELECT * FROM release_lines;
CREATE TEMP TABLE report_timeline AS SELECT * FROM release_timeline;
CREATE TEMP TABLE report_cadence AS SELECT * FROM release_cadence;
CREATE TEMP TABLE report_epics AS SELECT * FROM release_epics;

CREATE TEMP TABLE report_list AS SELECT * FROM release_list;
CREATE INDEX report_list_by_name ON report_list(component, version);

CREATE TEMP TABLE report_releases AS
SELECT t.*, l.stable, l.position, julianday(t.released_at) AS day,
       EXISTS (SELECT 1 FROM source_project AS p WHERE p.component IS t.component) AS is_project
FROM report_timeline AS t
CROSS JOIN report_list AS l ON l.component IS t.component AND l.version = t.version;
CREATE INDEX report_releases_by_day ON report_releases(day);
