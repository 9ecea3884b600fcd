-- Starts dual versioning in the working directory. Read audit.sql first, and then this inside a
-- transaction. The parameter :mode may be left out. It gives:
--   init_plan      one row: the mode, the internal version, and a `refusal` if nothing was done
--   init_settings  (key, value): what it adds to rw-config.yaml

DROP TABLE IF EXISTS temp.init_tags;
DROP TABLE IF EXISTS temp.init_project;
DROP TABLE IF EXISTS temp.init_imports;
DROP TABLE IF EXISTS temp.init_plan;
DROP TABLE IF EXISTS temp.init_settings;

CREATE TEMP TABLE init_tags AS SELECT * FROM version_project_tags WHERE is_own;
CREATE INDEX temp.init_tags_by_commit ON init_tags(commit_id);

CREATE TEMP TABLE init_project AS
WITH
configured AS (
  SELECT (SELECT value FROM version_config WHERE key = 'semver_mode' AND source <> 'default') AS mode,
         (SELECT value FROM version_config WHERE key = 'versioning_mode') AS versioning,
         (SELECT value FROM version_config WHERE key = 'version_file') AS version_file,
         (SELECT value FROM version_config WHERE key = 'semver_strategy') AS strategy
),
files AS MATERIALIZED (SELECT * FROM version_project_files)
SELECT coalesce(:mode, c.mode, (SELECT mode FROM version_releases ORDER BY rowid DESC LIMIT 1), 'task_touch') AS mode,
       c.mode IS NOT NULL AS has_mode, c.versioning IS NOT 'kanban_only' AS has_semver, c.strategy,
       c.version_file IS NOT NULL AS names_version_file, p.floor, p.audit_since,
       (SELECT version FROM files WHERE role = 'internal') AS stated_internal,
       EXISTS (SELECT * FROM files WHERE role = 'internal' AND problem NOT GLOB '*: no such file'
               OR role = 'internal' AND problem IS NULL) AS has_version_file,
       -- Python's packaging would take a folder lib for a second package.
       ifnull(c.version_file, CASE
         WHEN EXISTS (SELECT * FROM files WHERE kind = 'pub') THEN 'lib/version.dart'
         WHEN EXISTS (SELECT * FROM files WHERE path IN ('pyproject.toml', 'setup.py', 'setup.cfg'))
           THEN 'scripts/internal_version.py'
         ELSE 'lib/version.py' END) AS version_file,
       ifnull((SELECT meaning FROM (SELECT meaning, sort_key FROM files UNION ALL SELECT meaning, sort_key FROM init_tags)
               WHERE version_valid(meaning, 'semver') ORDER BY sort_key DESC LIMIT 1),
              (SELECT version_convert(version, 'semver') AS semver FROM version_project_changelog
               WHERE semver IS NOT NULL AND NOT version_valid(version, 'kanban') ORDER BY version_key(semver) DESC LIMIT 1))
         AS highest_semver,
       CASE
         WHEN c.versioning = 'semver_only' THEN 'rw-config.yaml says versioning_mode: semver_only; remove that first'
         WHEN :mode <> c.mode THEN format('rw-config.yaml sets the mode %s; change it there', c.mode)
         WHEN p.problem NOT GLOB '*: no such file' THEN p.problem
         ELSE (SELECT refusal FROM version_project_misplaced)
       END AS refusal
FROM configured AS c, version_project AS p;

-- The highest internal tag of a commit takes that commit's SemVer tag. The mode numbers the rest.
CREATE TEMP TABLE init_imports AS
WITH
internal AS (
  SELECT version, commit_id, min(released_at) AS released_at,
         row_number() OVER (PARTITION BY commit_id ORDER BY version COLLATE kanban DESC) AS place
  FROM init_tags WHERE is_internal GROUP BY version
),
paired AS (
  SELECT i.version AS internal, released_at, version_build(i.version) AS build,
         (SELECT meaning FROM init_tags AS s
          WHERE s.commit_id = i.commit_id AND version_valid(meaning, 'semver')
            AND ifnull(version_tag_internal(s.version) = i.version, place = 1)
          ORDER BY sort_key DESC) AS semver
  FROM internal AS i
)
SELECT internal,
       semver || iif(mode IN ('task_touch', 'global_patch') AND version_build(semver) IS NULL, '+' || build, '') AS semver
FROM paired, init_project
WHERE refusal IS NULL AND has_semver AND internal NOT IN (SELECT internal COLLATE BINARY FROM version_releases)
ORDER BY released_at, internal COLLATE kanban;

-- History is taken as it is, also where the configuration is strict.
CREATE VIRTUAL TABLE IF NOT EXISTS temp.init_releases USING version_releases(strict=0);
INSERT INTO init_releases(internal, semver, mode)
SELECT internal, semver, mode FROM init_imports, init_project ORDER BY init_imports.rowid;

CREATE TEMP TABLE init_plan AS
WITH
standing AS (
  SELECT *, ifnull((SELECT internal FROM version_releases ORDER BY rowid DESC LIMIT 1),
                   (SELECT version FROM init_tags WHERE is_internal
                    ORDER BY released_at DESC, version COLLATE kanban DESC LIMIT 1)) AS newest,
         ifnull(version_major(highest_semver), 0) AS major, ifnull(version_minor(highest_semver), 0) AS minor,
         CASE WHEN mode = 'hybrid' THEN iif(version_major(highest_semver) > 0, NULL, strategy)
              WHEN mode GLOB 'direct*' OR mode GLOB 'compact*' OR mode = 'build_preserving' THEN mode END AS formula
  FROM init_project
),
-- MAJOR is the RC. Where MINOR comes from the epic, the first epic is the lowest that leads above the SemVer.
first(internal) AS (
  SELECT version
  FROM (SELECT standing.*, value AS epic, format('%d.%d.1.1+1', major, value) AS version
        FROM standing, json_each(json_array(1, minor / 100, minor / 100 + 1, minor / 10, minor / 10 + 1, minor, minor + 1)))
  WHERE epic > 0 AND (mode <> 'global_patch' OR epic >= minor)
    AND ifnull(version_compare(version_to_semver(version, formula), highest_semver) > 0, 1)
  ORDER BY epic LIMIT 1
)
SELECT mode, coalesce(stated_internal, newest, first.internal) AS internal, newest,
       (SELECT count(*) FROM init_imports) AS imported,
       iif(has_semver AND ifnull(version_compare(highest_semver, floor) > 0, 1) AND NOT EXISTS (
             SELECT * FROM version_releases WHERE version_compare(semver, highest_semver) >= 0 AND audit_since NOT NULL),
           highest_semver, NULL) AS floor,
       refusal
FROM standing, first;

CREATE TEMP TABLE init_settings AS
WITH settings(key, value) AS (
  -- The converter that other tools use knows this key alone.
  SELECT iif(mode = 'task_touch', 'semver_mapping_strategy', 'semver_mode'), mode
  FROM init_project WHERE has_semver AND NOT has_mode
  UNION ALL
  SELECT 'version_file', version_file FROM init_project WHERE NOT has_version_file AND NOT names_version_file
  UNION ALL
  SELECT 'semver_floor', floor FROM init_plan
  UNION ALL
  SELECT 'audit_since', coalesce(newest, (SELECT meaning FROM init_tags ORDER BY sort_key DESC LIMIT 1), internal)
  FROM init_plan, init_project WHERE audit_since IS NULL
)
SELECT key, value FROM settings WHERE value IS NOT NULL AND (SELECT refusal FROM init_plan) IS NULL;

INSERT INTO version_writes(path, internal)
SELECT version_file, internal FROM init_plan, init_project WHERE init_plan.refusal IS NULL AND NOT has_version_file
UNION ALL
SELECT 'semver-registry.yaml', internal FROM init_plan, init_project
WHERE init_plan.refusal IS NULL AND has_semver AND NOT EXISTS (SELECT * FROM version_releases);

INSERT INTO version_writes(path, key, value) SELECT 'rw-config.yaml', key, value FROM init_settings;
