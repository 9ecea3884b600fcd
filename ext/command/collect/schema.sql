-- What collect makes. Users keep these files, so a change here needs a new format and an upgrade.
-- Other programs read them without the extension, so every column has a type and no collation.
-- The remark in each statement is stored with it, and is how collect knows what it made.

-- `reported_by` is the version that filled the reports, or NULL if they may be out of date.
CREATE TABLE collect_format( -- made by sqlite-versions collect
  format INTEGER, reported_by TEXT);
INSERT INTO collect_format VALUES (1, NULL);

CREATE TABLE collect_state( -- made by sqlite-versions collect
  project TEXT PRIMARY KEY, fingerprint TEXT, scheme TEXT, with_commits INTEGER,
  warning TEXT) WITHOUT ROWID;

CREATE TABLE projects( -- made by sqlite-versions collect
  project TEXT PRIMARY KEY, path TEXT NOT NULL UNIQUE, head TEXT, collected_at TEXT,
  problem TEXT) WITHOUT ROWID;

CREATE TABLE releases( -- made by sqlite-versions collect
  project TEXT REFERENCES projects(project), component TEXT, tag TEXT, version TEXT, sort_key TEXT,
  stable INTEGER, released_at TEXT, commit_id TEXT, skipped TEXT,
  PRIMARY KEY (project, tag)) WITHOUT ROWID;

CREATE TABLE commits( -- made by sqlite-versions collect
  project TEXT REFERENCES projects(project), commit_id TEXT, authored_at TEXT, committed_at TEXT,
  author TEXT, subject TEXT, version TEXT, released_at TEXT,
  PRIMARY KEY (project, commit_id)) WITHOUT ROWID;

CREATE TABLE release_lead_time( -- made by sqlite-versions collect
  project TEXT REFERENCES projects(project), version TEXT, released_at TEXT, commits INTEGER,
  authors INTEGER, median_days REAL, longest_days REAL,
  PRIMARY KEY (project, version)) WITHOUT ROWID;

-- The inputs of reports.sql. No tag has a colon, so no two components get the same name.
CREATE VIEW release_history AS -- made by sqlite-versions collect
SELECT project || coalesce(':' || component, '') AS component, version, released_at
FROM releases WHERE skipped IS NULL;

CREATE VIEW release_schemes AS -- made by sqlite-versions collect
SELECT DISTINCT s.project || coalesce(':' || component, '') AS component, scheme
FROM collect_state AS s CROSS JOIN releases AS r
WHERE scheme <> 'version' AND r.project = s.project AND skipped IS NULL;

-- The rows of its views.
CREATE TABLE release_list( -- made by sqlite-versions collect
  component TEXT, version TEXT, released_at TEXT, internal INTEGER, stable INTEGER,
  position INTEGER);

CREATE TABLE release_latest( -- made by sqlite-versions collect
  component TEXT, latest TEXT, latest_at TEXT, latest_age_days INTEGER, latest_stable TEXT,
  stable_at TEXT, stable_age_days INTEGER, releases INTEGER);

CREATE TABLE release_lines( -- made by sqlite-versions collect
  component TEXT, line TEXT, first TEXT, last TEXT, releases INTEGER, first_at TEXT, last_at TEXT,
  maintained_days INTEGER);

CREATE TABLE release_timeline( -- made by sqlite-versions collect
  component TEXT, version TEXT, released_at TEXT, predecessor TEXT, step TEXT, days REAL,
  backport INTEGER);

CREATE TABLE release_cadence( -- made by sqlite-versions collect
  month TEXT, releases INTEGER, bar TEXT, median_gap_days REAL);

CREATE TABLE release_prereleases( -- made by sqlite-versions collect
  component TEXT, version TEXT, prereleases INTEGER, first TEXT, first_at TEXT, released_at TEXT,
  days REAL);

CREATE TABLE release_epics( -- made by sqlite-versions collect
  component TEXT, rc INTEGER, epic INTEGER, stories INTEGER, tasks INTEGER, builds INTEGER,
  first_at TEXT, last_at TEXT);

CREATE TABLE release_pace( -- made by sqlite-versions collect
  component TEXT, releases INTEGER, majors INTEGER, minors INTEGER, patches INTEGER, first_at TEXT,
  last_at TEXT, median_gap_days REAL, last_year INTEGER);

CREATE TABLE release_lag( -- made by sqlite-versions collect
  consumer TEXT, component TEXT, version TEXT, latest_stable TEXT, step TEXT,
  releases_behind INTEGER, libyears REAL);

CREATE TABLE release_rejected( -- made by sqlite-versions collect
  source TEXT, component TEXT, version TEXT, reason TEXT);
