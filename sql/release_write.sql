-- Makes the writes of release_plan, unless it is refused. Read it inside a transaction, and commit
-- only if release_findings still has no refusal. It also gives:
--   release_files     (path, is_written): what the release's commit is to hold
--   release_notes     (path, state, notes): the changelog's part in it
--   release_commit    (path): once the files are written, those to commit
--   release_new_tags  (tag): the tags to make

DROP TABLE IF EXISTS temp.release_allowed;
DROP TABLE IF EXISTS temp.release_files;
DROP TABLE IF EXISTS temp.release_notes;

CREATE TEMP TABLE release_allowed AS
SELECT * FROM release_plan
WHERE action = 'release' AND NOT EXISTS (SELECT * FROM release_findings WHERE severity = 'refusal');

INSERT INTO version_plan(of_target, with_bump, with_message, internal, semver)
SELECT r.target, r.bump, r.message, internal, semver FROM release_request AS r, release_allowed;

CREATE TEMP TABLE release_files AS
SELECT path, is_written, state, is_own, is_record FROM release_allowed CROSS JOIN version_staged_files;

CREATE TEMP TABLE release_notes AS
SELECT path, state, notes FROM release_plan AS p
CROSS JOIN version_notes(iif(EXISTS (SELECT * FROM release_findings WHERE severity = 'refusal'), NULL, heading),
                         ifnull(semver_tag, p.internal_tag), p.internal, p.internal_tag);

INSERT INTO release_findings SELECT f.* FROM release_allowed CROSS JOIN version_staged_findings AS f;

-- Of what git ignores, only the records go in.
CREATE TEMP VIEW IF NOT EXISTS release_commit AS
SELECT path FROM release_files WHERE is_record OR path IN (SELECT path FROM version_worktree);

CREATE TEMP VIEW IF NOT EXISTS release_new_tags AS
SELECT internal_tag AS tag FROM release_plan WHERE action <> 'done' AND internal_tag NOT NULL AND found_internal_tag IS NULL
UNION ALL
SELECT semver_tag FROM release_plan WHERE action <> 'done' AND semver_tag NOT NULL AND found_semver_tag IS NULL;
