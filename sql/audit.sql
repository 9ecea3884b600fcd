-- Views of the project in the working directory. version_audit lists what is wrong with it: a sound
-- project gives no rows, and what a project does not use is skipped.

-- Every fault, one to a row. `fold_from` or more with one `summary` have one cause.
CREATE TEMP VIEW IF NOT EXISTS version_findings AS
SELECT severity, code, subject, message, summary, fold_from FROM version_faults;

-- The same with one row for one cause.
CREATE TEMP VIEW IF NOT EXISTS version_audit AS
SELECT severity, code, subject, folded AS message FROM version_faults WHERE folded IS NOT NULL;

-- One row. `internal` is the version file's, else the newest release's. `problem` keeps it from releasing.
CREATE TEMP VIEW IF NOT EXISTS version_project AS
SELECT versioning, mode, floor, audit_since, formula, internal, problem FROM version_state;

-- The scheme of its public versions, and the collation that orders them.
CREATE TEMP VIEW IF NOT EXISTS version_project_scheme AS
SELECT scheme, sort_order FROM version_state;

-- A row if the working directory is not the project that the repository's tags belong to.
CREATE TEMP VIEW IF NOT EXISTS version_project_misplaced AS
SELECT misplaced AS refusal FROM version_state WHERE misplaced IS NOT NULL;

-- All tags that hold a version. `meaning` is set for the project's public releases: their version in its scheme.
CREATE TEMP VIEW IF NOT EXISTS version_project_tags AS
SELECT tag, version, commit_id, released_at, reachable, is_alias, is_own, is_internal, meaning, sort_key
FROM version_state_tags;

-- The places that state its version, with `meaning` as above.
CREATE TEMP VIEW IF NOT EXISTS version_project_files AS
SELECT path, kind, role, version, line, problem, refusal, meaning, sort_key FROM version_state_files;

-- The releases that its changelog lists.
CREATE TEMP VIEW IF NOT EXISTS version_project_changelog AS
SELECT f.path, c.version COLLATE BINARY AS version
FROM version_changelog_file AS f CROSS JOIN version_changelog(iif(f.problem IS NULL, f.path, NULL)) AS c
WHERE NOT c.unreleased;
