-- Replaces the rows of :project with those that a reader holds. The transaction stays open.
DELETE FROM fresh;
INSERT INTO fresh
SELECT :project, iif(is_project, NULL, ifnull(component, iif(version IS NULL, NULL, '(no name)'))),
       tag, version, version_key(version, iif(:scheme = 'version', 'version_build', :scheme)),
       release_stable(version, :scheme), released_at, commit_id, skipped
FROM temp.release_tags;

BEGIN IMMEDIATE;

-- The reports take longer than all the rest, and most commits bring no release.
WITH stored AS (SELECT * FROM file.releases WHERE project = :project)
UPDATE file.collect_format SET reported_by = NULL
WHERE :scheme IS NOT (SELECT scheme FROM file.collect_state WHERE project = :project)
   OR (SELECT count(*) FROM stored) <> (SELECT count(*) FROM fresh)
   OR EXISTS (SELECT * FROM stored EXCEPT SELECT * FROM fresh);

DELETE FROM file.releases WHERE project = :project;
INSERT INTO file.releases SELECT * FROM fresh;

DELETE FROM file.commits WHERE project = :project;
INSERT INTO file.commits SELECT :project, * FROM temp.version_commits ORDER BY commit_id;
DELETE FROM file.release_lead_time WHERE project = :project;

REPLACE INTO file.collect_state
SELECT :project, :fingerprint, :scheme, :commits, group_concat(warning, '; ')
FROM (SELECT :left_out AS warning
      UNION ALL SELECT 'the latest may be wrong: ' || warning FROM temp.release_tags);
UPDATE file.projects SET head = :head, collected_at = datetime('now'), problem = NULL
WHERE project = :project;
