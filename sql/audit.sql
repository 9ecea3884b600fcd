-- version_audit(severity, code, subject, message): what is wrong with the project in the working
-- directory. A sound project gives no rows, and what a project does not use is skipped.

CREATE TEMP VIEW IF NOT EXISTS version_audit AS
WITH
config AS MATERIALIZED (SELECT * FROM version_config),
repository AS MATERIALIZED (SELECT * FROM version_repository),
files AS MATERIALIZED (SELECT * FROM version_files),

-- CROSS JOIN keeps this order, so git is asked for tags only inside a repository.
tags AS MATERIALIZED (
  SELECT tag COLLATE BINARY AS tag, component, version COLLATE BINARY AS version, commit_id,
         version_tag_internal(version) AS stated_internal
  FROM repository CROSS JOIN version_tags
  WHERE version IS NOT NULL
),

releases AS MATERIALIZED (
  SELECT internal COLLATE BINARY AS internal, semver COLLATE BINARY AS semver, mode, problem,
         internal_tag, rowid = (SELECT max(rowid) FROM version_releases) AS is_newest,
         iif((SELECT problem IS NULL FROM config WHERE key = 'semver_metadata'),
             semver_tag, version_tag(semver, internal)) AS semver_tag,
         iif(mode IN ('task_touch', 'global_patch'), major || '.' || minor || '.' || patch, NULL)
           AS short_semver
  FROM version_releases
),

-- Every name that a release's SemVer tag may have, without the `v`. The CAST lets the join with
-- the tags use an index.
forms(metadata, is_short) AS (
  VALUES ('none', 0), ('full', 0), ('valid', 0), ('none', 1), ('full', 1)
),
spellings AS MATERIALIZED (
  SELECT DISTINCT internal, problem,
         CAST(substr(version_tag(iif(is_short, short_semver, semver), internal, metadata), 2) AS TEXT)
           AS version
  FROM releases CROSS JOIN forms
  WHERE semver_tag IS NOT NULL AND version IS NOT NULL
),

-- The project's own tags, and for each the release that it belongs to, if any.
internal_tags AS MATERIALIZED (
  SELECT tag, version, commit_id FROM tags WHERE component IS NULL AND version_valid(version, 'kanban')
),
semver_tags AS MATERIALIZED (
  SELECT tag, tags.version, commit_id, stated_internal, spellings.internal, spellings.problem
  FROM tags LEFT JOIN spellings ON spellings.version = tags.version
  WHERE component IS NULL AND NOT version_valid(tags.version, 'kanban')
),

tagged AS MATERIALIZED (
  SELECT releases.*, i.tag IS NOT NULL AS has_internal_tag,
         -- The earlier release of a collision owns the tag.
         semver_tag IS NULL OR releases.problem IS 'collision' OR s.internal IS NOT NULL AS has_semver_tag
  FROM releases
  LEFT JOIN internal_tags AS i ON i.version = releases.internal
  LEFT JOIN (SELECT DISTINCT internal FROM semver_tags) AS s ON s.internal = releases.internal
  WHERE releases.problem IS NOT 'duplicate' AND EXISTS (SELECT * FROM repository)
),

-- The current internal version is the version file's, else the newest release's.
current AS MATERIALIZED (
  SELECT internal,
         (SELECT version_error(internal, iif(m.value = 'hybrid', s.value, m.value))
          FROM config AS m, config AS s
          WHERE m.key = 'semver_mode' AND s.key = 'semver_strategy'
            AND (m.value GLOB 'direct*' OR m.value GLOB 'compact*' OR m.value = 'build_preserving'
                 OR m.value = 'hybrid' AND version_major(internal) = 0)
            AND internal NOT IN (SELECT internal FROM releases)) AS misfit
  FROM (SELECT version AS internal FROM files WHERE role = 'internal'
        UNION ALL
        SELECT internal FROM releases
        WHERE is_newest AND NOT EXISTS (SELECT * FROM files WHERE role = 'internal'))
  WHERE internal IS NOT NULL AND NOT EXISTS (SELECT * FROM config WHERE problem IS NOT NULL)
),
expected AS MATERIALIZED (
  SELECT p.internal, p.semver,
         iif(p.mode IN ('task_touch', 'global_patch'),
             p.major || '.' || p.minor || '.' || p.patch, p.semver) AS short_semver
  FROM current CROSS JOIN version_preview(iif(misfit IS NULL, current.internal, NULL)) AS p
),

findings(severity, code, subject, message) AS (
  SELECT 'error', 'config', key, source || ': ' || problem FROM config WHERE problem IS NOT NULL

  UNION ALL
  SELECT 'error', 'config', 'semver_mode', misfit || '; change the mode in rw-config.yaml'
  FROM current WHERE misfit IS NOT NULL

  UNION ALL
  SELECT iif(problem = 'regression', 'warning', 'error'), problem, internal, CASE problem
    WHEN 'duplicate' THEN 'the registry lists it twice; delete the later entry'
    WHEN 'collision' THEN semver || ', or its PATCH, belongs to an earlier release; '
                          || 'give its entry a free number, and use task_touch from now on'
    WHEN 'regression' THEN format('%s sorts below an earlier release; task_touch only ascends', semver)
    ELSE 'the fields of its entry disagree with its version strings; correct them in the registry' END
  FROM releases WHERE problem IS NOT NULL

  UNION ALL
  SELECT iif(EXISTS (SELECT * FROM releases), 'error', 'warning'), 'unrecorded', tag,
         format('the registry lacks it; run INSERT INTO version_releases(internal) VALUES (%Q)', version)
  FROM internal_tags WHERE version NOT IN (SELECT internal FROM releases)

  -- A pre-commit hook runs after recording and before tagging, and a shallow clone lacks old tags.
  UNION ALL
  SELECT iif(is_newest AND NOT has_internal_tag AND (semver_tag IS NULL OR NOT has_semver_tag)
               OR (SELECT shallow FROM repository), 'warning', 'error'),
         'missing_tag', internal, CASE
    WHEN has_internal_tag THEN format('run git tag %s %s^{}', semver_tag, internal_tag)
    WHEN has_semver_tag THEN format('put the tag %s on its commit', internal_tag)
    ELSE format('put the tags %s and %s on its commit', internal_tag, semver_tag) END
  FROM tagged WHERE NOT has_internal_tag OR NOT has_semver_tag

  UNION ALL
  SELECT 'error', 'tag_commit', s.internal,
         format('%s is on %.10s and %s on %.10s; run git tag -f %s %s^{}',
                i.tag, i.commit_id, s.tag, s.commit_id, s.tag, i.tag)
  FROM semver_tags AS s JOIN internal_tags AS i ON i.version = s.internal
  WHERE s.commit_id IS NOT i.commit_id AND s.problem IS NOT 'collision'

  -- A tag that is no release's, and claims one by its metadata or by its commit.
  UNION ALL
  SELECT 'error', 'tag_metadata', s.tag,
         coalesce(version_tag_error(s.version, min(ifnull(i.version, r.internal))),
                  r.internal || ' is recorded as ' || r.semver,
                  'its metadata names ' || s.stated_internal || ', which is not recorded',
                  'its metadata is malformed')
           || ifnull('; replace the tag by ' || r.semver_tag, '; delete the tag, or record its release')
  FROM semver_tags AS s
  LEFT JOIN internal_tags AS i ON i.commit_id = s.commit_id
  LEFT JOIN releases AS r ON r.internal = ifnull(i.version, s.stated_internal)
  WHERE s.internal IS NULL AND CASE
    WHEN s.stated_internal IS NOT NULL
      THEN s.stated_internal <> i.version OR EXISTS (SELECT * FROM releases)
    ELSE s.version GLOB '*+rc.[0-9]*.e*'
      OR r.internal IS NOT NULL AND version_valid(s.version, 'semver') END
  GROUP BY s.tag

  UNION ALL
  SELECT 'warning', 'equal_versions', min(tag),
         format('%s are one version on different commits; delete or move one', group_concat(tag, ' and '))
  FROM tags
  GROUP BY component, version_key(version, 'version_build')
  HAVING count(DISTINCT commit_id) > 1

  UNION ALL
  SELECT 'error', 'out_of_sync', path,
         format('line %d has %s, but %s is %s; '
                || 'run UPDATE version_files SET version = %Q WHERE role = ''semver''',
                line, version, internal, semver, semver)
  FROM expected CROSS JOIN files
  WHERE role = 'semver' AND version COLLATE BINARY NOT IN (semver, short_semver)

  UNION ALL
  SELECT 'error', 'out_of_sync', path, problem || '; mend the file so that its version can be checked'
  FROM files
  WHERE problem NOT GLOB 'computed: *' AND path <> 'rw-config.yaml'
    AND (role = 'internal' OR EXISTS (SELECT * FROM expected))

  UNION ALL
  SELECT 'warning', 'shallow', 'HEAD', 'a shallow clone may lack tags; run git fetch --unshallow --tags'
  FROM repository WHERE shallow
)
SELECT * FROM findings ORDER BY severity, code, subject COLLATE version_build;
