-- Makes the writes of release_plan, unless it is refused. Read it inside a transaction, and commit
-- only if release_findings still has no refusal. It also gives:
--   release_files         (path, is_written): what the release's commit is to hold
--   release_notes         (path, state, notes): the changelog's part in it
--   release_summary       (what, detail): each step, for a person to read
--   release_announcement  (text): the tag and the notes, in Markdown
--   release_journal       (plan): the JSON that version_head gives back as `pending`
--   release_commit        (path): once the files are written, those to commit
--   release_new_tags      (tag): the tags to make

DROP TABLE IF EXISTS temp.release_allowed;
DROP TABLE IF EXISTS temp.release_stated;
DROP TABLE IF EXISTS temp.release_files;
DROP TABLE IF EXISTS temp.release_notes;

CREATE TEMP TABLE release_allowed AS
SELECT * FROM release_plan
WHERE action = 'release' AND NOT EXISTS (SELECT * FROM release_findings WHERE severity = 'refusal');

CREATE TEMP TABLE release_stated AS SELECT path, line, role, version FROM release_allowed CROSS JOIN version_files;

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

CREATE TEMP VIEW IF NOT EXISTS release_journal AS
SELECT json_object('target', ifnull(target, (SELECT pending ->> 'target' FROM version_head WHERE json_valid(pending))),
                   'bump', asked_bump, 'message', message,
                   'internal', internal, 'semver', semver, 'published', published,
                   'internal_tag', internal_tag, 'semver_tag', semver_tag, 'commit_id', commit_id,
                   'files', (SELECT json_group_array(path) FROM release_files)) AS plan
FROM release_allowed;

CREATE TEMP VIEW IF NOT EXISTS release_summary(what, detail) AS
SELECT 'internal', internal FROM release_plan WHERE internal IS NOT NULL
UNION ALL SELECT 'version', semver FROM release_plan WHERE semver IS NOT NULL
UNION ALL SELECT 'write', path || ifnull(': ' || (
                   SELECT group_concat(DISTINCT old.version || ' -> ' || new.version)
                   FROM release_stated AS old JOIN version_files AS new USING (path, line, role)
                   WHERE path = f.path), '')
          FROM release_files AS f WHERE is_written
UNION ALL SELECT 'add', path FROM release_files WHERE state IS NOT NULL AND NOT is_written
UNION ALL SELECT 'commit', commit_message FROM release_allowed
          WHERE commit_id IS NULL OR EXISTS (SELECT * FROM release_files WHERE is_written OR state IS NOT NULL)
UNION ALL SELECT 'tag', tag FROM release_new_tags;

CREATE TEMP VIEW IF NOT EXISTS release_announcement(text) AS
SELECT '# ' || coalesce(found_semver_tag, semver_tag, internal_tag)
       || iif(semver_tag IS NULL, '', ifnull(char(10, 10) || 'Internal version: ' || internal, ''))
       || ifnull(char(10, 10) || message, '') || ifnull(char(10, 10) || notes, '')
FROM release_plan LEFT JOIN release_notes;
