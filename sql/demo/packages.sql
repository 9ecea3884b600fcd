-- From a CSV of releases to the latest, the pace and the lag of each package; see docs/databases.md.
.import --csv sql/demo/releases.csv releases
CREATE VIEW release_history AS SELECT trim(package) AS component, version, date AS released_at FROM releases;
CREATE VIEW release_schemes AS SELECT DISTINCT trim(package) AS component, ecosystem AS scheme FROM releases;
CREATE TABLE release_pins(consumer TEXT, component TEXT, version TEXT);
INSERT INTO release_pins VALUES ('shop', 'router', '1.10.0'), ('shop', 'editor', '2:8.2.2434-3');
.read sql/reports.sql

.mode markdown
.print "\n# A database of releases\n\n## Latest and pace\n"
SELECT component, latest, latest_stable, p.releases, majors, minors, patches, median_gap_days
FROM release_latest JOIN release_pace AS p USING (component);
.print "\n## Lag\n"
SELECT * FROM release_lag;
.print "\n## Rejected\n"
SELECT component, version, reason FROM release_rejected;
