-- What a file of `collect` says of its repositories.

INSERT INTO source_problems SELECT project, problem FROM main.projects WHERE problem NOTNULL;

INSERT INTO source_doubts
SELECT project, warning FROM main.collect_state WHERE warning NOTNULL
UNION ALL
SELECT project, 'no tag is a release' FROM main.collect_state AS s
WHERE NOT EXISTS (SELECT 1 FROM main.releases WHERE project = s.project AND skipped IS NULL)
ORDER BY project;
