-- Gives each path in `found` a project, and lists those projects.

-- Deleting its row in `projects` is how a user removes one.
CREATE TEMP TABLE removed AS
SELECT project FROM collect_state WHERE project NOT IN (SELECT project FROM projects);
DELETE FROM releases WHERE project IN removed;
DELETE FROM commits WHERE project IN removed;
DELETE FROM release_lead_time WHERE project IN removed;
DELETE FROM collect_state WHERE project IN removed;
UPDATE collect_format SET reported_by = NULL WHERE EXISTS (SELECT 1 FROM removed);

-- A folder that held no repository, and now does, has lost its problem.
DELETE FROM projects WHERE collected_at IS NULL AND path || '/' IN searched AND path NOT IN found;

-- A repository that has gone from a folder is a problem to be told of.
INSERT OR IGNORE INTO found
SELECT path FROM projects WHERE rtrim(path, replace(path, '/', '')) IN searched;

-- A new project is called after its folder, with as many of the folders above as tell it apart.
-- The whole path is the last resort.
WITH RECURSIVE new AS (
  SELECT path, iif(path GLOB '*?.git', substr(path, 1, length(path) - 4), path) AS stem
  FROM found WHERE path NOT IN (SELECT path FROM projects)
), endings(path, name) AS (
  SELECT path, stem FROM new
  UNION ALL
  SELECT path, substr(name, instr(name, '/') + 1) FROM endings WHERE name GLOB '*/?*'
), free AS (
  SELECT min(path) AS path, name FROM endings WHERE name NOT IN (SELECT project FROM projects)
  GROUP BY name HAVING count(*) = 1
), shortest AS MATERIALIZED (
  SELECT path, name, min(length(name)) FROM free GROUP BY path
)
INSERT INTO projects(project, path)
SELECT ifnull(name, path), path FROM new LEFT JOIN shortest USING (path);

-- One that had a problem is read again, and one that has commits goes on having them.
SELECT project, path, iif(:commits OR with_commits, 1, 0),
       iif(problem IS NULL AND (with_commits OR :commits IS NULL), fingerprint, NULL)
FROM found JOIN projects USING (path) LEFT JOIN collect_state USING (project)
ORDER BY project;
