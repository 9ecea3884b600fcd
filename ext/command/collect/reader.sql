-- Sets up a reader's own database, which holds one repository at a time. The first two tables hide
-- the extension's, so that release_lead_time runs no git.
CREATE TEMP TABLE release_tags(tag PRIMARY KEY, component, version, released_at, commit_id, skipped,
                               is_project, warning);
CREATE TEMP TABLE version_commits(commit_id, authored_at, committed_at, author, subject, version,
                                  released_at);

PRAGMA busy_timeout = 30000;
ATTACH :file AS file;
CREATE TEMP TABLE fresh AS SELECT * FROM file.releases LIMIT 0;
