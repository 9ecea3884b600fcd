-- Fills the file's tables from the views of reports.sql, which have the same names.
DELETE FROM main.release_list;
INSERT INTO main.release_list SELECT * FROM temp.release_list;
DELETE FROM main.release_latest;
INSERT INTO main.release_latest SELECT * FROM temp.release_latest;
DELETE FROM main.release_lines;
INSERT INTO main.release_lines SELECT * FROM temp.release_lines;
DELETE FROM main.release_timeline;
INSERT INTO main.release_timeline SELECT * FROM temp.release_timeline;
DELETE FROM main.release_cadence;
INSERT INTO main.release_cadence SELECT * FROM temp.release_cadence;
DELETE FROM main.release_prereleases;
INSERT INTO main.release_prereleases SELECT * FROM temp.release_prereleases;
DELETE FROM main.release_epics;
INSERT INTO main.release_epics SELECT * FROM temp.release_epics;
DELETE FROM main.release_pace;
INSERT INTO main.release_pace SELECT * FROM temp.release_pace;
DELETE FROM main.release_lag;
INSERT INTO main.release_lag SELECT * FROM temp.release_lag
LIMIT (SELECT -count(*) FROM release_pins);  -- 0 spares the view its work, which a WHERE would not
DELETE FROM main.release_rejected;
INSERT INTO main.release_rejected SELECT * FROM temp.release_rejected;

-- The user may change or drop the pins at any time.
UPDATE collect_format SET reported_by = iif(EXISTS (SELECT 1 FROM release_pins), NULL, :version);
