-- Fills the tables from the project's commits, if it has a line of its own and all of its history.

-- This hides the table of that name, so that git lists the commits once. A limit of 0 does not
-- ask it at all, which a WHERE would.
CREATE TEMP TABLE version_commits AS
SELECT * FROM main.version_commits
LIMIT (SELECT iif(shallow OR NOT EXISTS (SELECT 1 FROM source_project), 0, -1) FROM source);

INSERT INTO source_lead_time
SELECT * FROM release_lead_time WHERE EXISTS (SELECT 1 FROM version_commits);

INSERT INTO source_unreleased
SELECT commit_id, committed_at, author, subject FROM version_commits WHERE version IS NULL;
