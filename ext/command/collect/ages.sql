-- What time alone changes in the reports, as reports.sql has it.
UPDATE release_latest
SET latest_age_days = CAST(julianday('now') - julianday(latest_at) AS INTEGER),
    stable_age_days = CAST(julianday('now') - julianday(stable_at) AS INTEGER);

CREATE TEMP TABLE recent(component PRIMARY KEY, releases);
INSERT INTO recent
SELECT component, count(*) FROM release_list
WHERE stable AND released_at BETWEEN datetime('now', '-1 year') AND datetime('now')
GROUP BY component;
UPDATE release_pace
SET last_year = ifnull((SELECT releases FROM recent WHERE component = release_pace.component), 0);
