-- version_audit(severity, code, subject, message): what is wrong with the project in the working
-- directory. A sound project gives no rows, and what a project does not use is skipped.
-- The views before it say what the project is, for the audit and for planning a release.

-- The scheme of its public versions, and the collation that orders them.
CREATE TEMP VIEW IF NOT EXISTS version_project_scheme(scheme, sort_order) AS
SELECT iif(scheme IN ('dynaver', 'rapid'), scheme, 'semver'), iif(scheme = 'dynaver', scheme, 'version_build')
FROM release_settings;

-- One row. `internal` is the version file's, else the newest release's. `problem` keeps it from releasing.
CREATE TEMP VIEW IF NOT EXISTS version_project AS
WITH
config AS MATERIALIZED (SELECT * FROM version_config),
settings(versioning, mode, strategy, floor, audit_since) AS (
  SELECT max(iif(key = 'versioning_mode', value, NULL)), max(iif(key = 'semver_mode', value, NULL)),
         max(iif(key = 'semver_strategy', value, NULL)), max(iif(key = 'semver_floor', value, NULL)),
         max(iif(key = 'audit_since', value, NULL))
  FROM config WHERE problem IS NULL
),
version_file AS MATERIALIZED (SELECT * FROM version_files WHERE role = 'internal'),
standing AS MATERIALIZED (
  SELECT ifnull(versioning, iif(EXISTS (SELECT * FROM version_file) OR EXISTS (SELECT * FROM version_releases),
                                'dual', 'semver_only')) AS versioning,
         mode, strategy, floor, audit_since
  FROM settings
)
SELECT versioning, mode, floor, audit_since,
       CASE WHEN mode = 'hybrid' THEN strategy
            WHEN mode GLOB 'direct*' OR mode GLOB 'compact*' OR mode = 'build_preserving' THEN mode END AS formula,
       CASE WHEN versioning = 'semver_only' THEN NULL
            WHEN EXISTS (SELECT * FROM version_file) THEN (SELECT version FROM version_file)
            ELSE (SELECT internal FROM version_releases ORDER BY rowid DESC LIMIT 1) END COLLATE BINARY AS internal,
       ifnull((SELECT source || ': ' || problem FROM config WHERE problem IS NOT NULL AND key <> 'audit_since'),
              (SELECT iif(line IS NULL, '', path || ': ') || problem FROM version_file
               WHERE versioning <> 'semver_only')) AS problem
FROM standing;

-- All tags that hold a version. `meaning` is set for the project's public releases: their version in its scheme.
-- CROSS JOIN keeps this order, so git is asked for tags only inside a repository.
CREATE TEMP VIEW IF NOT EXISTS version_project_tags AS
SELECT tag, version, commit_id, released_at, reachable, is_alias, is_own, is_internal, meaning,
       version_key(meaning, sort_order) AS sort_key
FROM (
  SELECT *, CASE
    WHEN is_internal OR NOT is_release THEN NULL
    WHEN version_tag_internal(version) IS NOT NULL THEN rtrim(substr(version, 1, instr(version, '+rc.')), '+')
    ELSE ifnull(version_convert(respelled, scheme), version_convert(version_coerce(respelled), scheme))
  END AS meaning
  FROM (SELECT s.*, tag COLLATE BINARY AS tag, version_extract(tag) COLLATE BINARY AS version, t.version AS respelled,
               commit_id, released_at, reachable IS NOT 0 AS reachable, skipped IS 'alias' AS is_alias,
               is_project AND ifnull(skipped, 'duplicate') = 'duplicate' AS is_release,
               is_project OR version_component(tag) IS NULL AS is_own,
               version_component(tag) IS NULL AND version_valid(version_extract(tag), 'kanban') AS is_internal
        FROM version_project_scheme AS s CROSS JOIN version_repository CROSS JOIN release_tags AS t
        WHERE skipped IS NOT 'ignored')
  WHERE version IS NOT NULL);

-- Its version files, with `meaning` as above. A file that spells the last release means that release,
-- even if it can only say 2.0.0 for 2.0.0-rc.1.
CREATE TEMP VIEW IF NOT EXISTS version_project_files AS
WITH last(version) AS MATERIALIZED (
  SELECT (SELECT meaning FROM version_project_tags WHERE reachable ORDER BY sort_key DESC)
)
SELECT path, kind, role, version, line, problem, refusal, meaning, version_key(meaning, sort_order) AS sort_key
FROM (SELECT path, kind, role, f.version COLLATE BINARY AS version, line, problem, refusal, sort_order, CASE
        WHEN role <> 'semver' THEN NULL
        WHEN (SELECT spelling FROM version_spelling(f.kind, last.version, f.version)) = f.version COLLATE BINARY
          THEN last.version
        ELSE ifnull(version_convert(meaning, scheme), version_convert(version_coerce(meaning), scheme))
      END AS meaning
      FROM version_project_scheme CROSS JOIN last CROSS JOIN version_files AS f);

-- A row if the working directory is not the project that the repository's tags belong to. A subfolder is, if it has
-- settings or a registry of its own, or if nothing else could be and its version is not below the last tag.
CREATE TEMP VIEW IF NOT EXISTS version_project_misplaced(refusal) AS
WITH
place AS MATERIALIZED (
  SELECT work_tree, folder, replace(hex(zeroblob(length(folder) - length(replace(folder, '/', '')))), '00', '../') AS top
  FROM version_repository
),
last AS (SELECT meaning FROM version_project_tags WHERE meaning IS NOT NULL AND reachable ORDER BY sort_key DESC LIMIT 1)
SELECT iif(work_tree, folder || ' is inside the repository; run this at its top, or give it an rw-config.yaml '
                      || 'that sets versioning_mode and has any others'' tags in tag_ignore',
           'this is git''s own folder; run this in a work tree')
FROM place
WHERE CASE
  WHEN folder IS NULL THEN NOT work_tree
  WHEN EXISTS (SELECT * FROM version_config WHERE source <> 'default') OR EXISTS (SELECT * FROM version_releases) THEN 0
  ELSE EXISTS (SELECT * FROM version_files(top) WHERE version IS NOT NULL)
    OR EXISTS (SELECT * FROM version_packages(top) WHERE version IS NOT NULL)
    -- The only line there is counts as the project's, though its name may be a sibling's.
    OR EXISTS (SELECT * FROM release_components
               WHERE NOT is_project OR component <> project COLLATE NOCASE
                                       AND component NOT IN (SELECT name FROM version_packages WHERE name IS NOT NULL))
    OR NOT EXISTS (SELECT * FROM version_project_files AS f CROSS JOIN version_project_scheme LEFT JOIN last
                   WHERE f.meaning IS NOT NULL AND ifnull(version_compare(f.meaning, last.meaning, scheme) >= 0, 1))
END;

-- The releases that its changelog lists.
CREATE TEMP VIEW IF NOT EXISTS version_project_changelog AS
SELECT f.path, c.version COLLATE BINARY AS version
FROM version_changelog_file AS f CROSS JOIN version_changelog(iif(f.problem IS NULL, f.path, NULL)) AS c
WHERE NOT c.unreleased;

-- Every fault, one to a row. `fold_from` or more with one `summary` have one cause.
-- SQLite 3.54 refuses a statement with 1,000 tables, and counts all those behind a name at each mention of it.
-- This has nearly 900, so each part names the earliest one that has what it needs.
CREATE TEMP VIEW IF NOT EXISTS version_findings AS
WITH
config AS MATERIALIZED (SELECT * FROM version_config),
repository AS MATERIALIZED (SELECT * FROM version_repository),
project AS MATERIALIZED (SELECT * FROM version_project),
-- Only a fault in these kinds of file is an error, and so stops a hook.
files AS MATERIALIZED (
  SELECT *, role = 'internal' OR kind IN ('npm', 'npm-lock', 'pub', 'pyproject', 'setuptools', 'maven', 'cargo', 'readme')
              AS is_binding
  FROM version_project_files
),
-- Here and below, an OFFSET keeps SQLite 3.38 from inlining the rows despite MATERIALIZED, which is quadratic.
tags AS MATERIALIZED (SELECT * FROM version_project_tags LIMIT -1 OFFSET 0),
changelog AS MATERIALIZED (SELECT * FROM version_project_changelog),

-- The release that the command is about to commit: its hooks run before it can have tags.
committing AS MATERIALIZED (
  SELECT pending ->> 'internal' AS internal FROM repository CROSS JOIN version_head
  WHERE json_valid(pending) AND pending ->> 'commit_id' IS commit_id
),

recorded AS MATERIALIZED (
  SELECT r.rowid - (SELECT min(rowid) FROM version_releases) AS place,
         r.internal COLLATE BINARY AS internal, semver COLLATE BINARY AS semver,
         short_semver COLLATE BINARY AS short_semver, r.mode, r.problem, internal_tag,
         r.rowid = (SELECT max(rowid) FROM version_releases) AS is_newest,
         iif((SELECT problem IS NULL FROM version_config WHERE key = 'semver_metadata'),
             semver_tag, version_tag(semver, r.internal)) AS semver_tag
  FROM version_releases AS r
  WHERE NOT EXISTS (SELECT * FROM version_config WHERE key = 'versioning_mode' AND value GLOB '*_only')
  LIMIT -1 OFFSET 0
),

-- The release that audit_since names, by either version or tag. It may be the one to come.
since AS MATERIALIZED (
  SELECT ifnull(r.place, iif(is_to_come, (SELECT count(*) FROM version_releases), NULL)) AS place,
         ifnull(r.internal, iif(version_valid(named, 'kanban'), named, NULL)) AS internal,
         ifnull(r.semver, iif(version_valid(named, 'kanban'), NULL, named)) AS semver
  FROM (SELECT named, EXISTS (SELECT * FROM version_files WHERE role = 'internal' AND version = named) AS is_to_come
        FROM (SELECT (SELECT version_extract(value) FROM config WHERE key = 'audit_since') AS named))
  LEFT JOIN recorded AS r
    ON named IN (r.internal, r.semver, r.short_semver) OR version_tag_internal(named) = r.internal
  ORDER BY r.place LIMIT 1
),

-- `age` is -1 before that release, 0 for it, and 1 after it.
releases AS MATERIALIZED (
  SELECT r.*, coalesce(sign(r.place - since.place), version_compare(r.short_semver, since.semver), 1) AS age
  FROM recorded AS r, since LIMIT -1 OFFSET 0
),
dated_since AS MATERIALIZED (
  SELECT *, (SELECT min(released_at) FROM tags
             WHERE is_own AND (version = internal OR version_compare(meaning, semver) = 0)) AS released_at
  FROM since LIMIT -1 OFFSET 0
),
aged_tags AS MATERIALIZED (
  SELECT t.*, CASE
    WHEN is_own AND NOT is_internal AND since.semver IS NOT NULL THEN version_compare(t.version, since.semver)
    WHEN is_internal AND t.version = since.internal THEN 0
    WHEN t.released_at < since.released_at THEN -1
    WHEN t.released_at > since.released_at OR NOT is_internal THEN 1
    ELSE ifnull(version_compare(t.version, since.internal, 'kanban'), 1)
  END AS age
  FROM dated_since AS since CROSS JOIN tags AS t
),

-- Every name that a release's SemVer tag may have, without its prefix. The CAST lets the join with
-- the tags use an index.
forms(metadata, is_short) AS (
  VALUES ('none', 0), ('full', 0), ('valid', 0), ('none', 1), ('full', 1)
),
spellings AS MATERIALIZED (
  SELECT DISTINCT internal, problem, age,
         CAST(substr(version_tag(iif(is_short, short_semver, semver), internal, metadata), 2) AS TEXT)
           AS version
  FROM releases CROSS JOIN forms
  WHERE semver_tag IS NOT NULL AND version IS NOT NULL
),

-- The project's own tags, and for each the release that it belongs to, if any.
internal_tags AS MATERIALIZED (
  SELECT tag, CAST(version AS TEXT) AS version, commit_id FROM tags WHERE is_internal LIMIT -1 OFFSET 0
),
semver_tags AS MATERIALIZED (
  SELECT tag, t.version, commit_id, version_tag_internal(t.version) AS stated_internal,
         spellings.internal, spellings.problem, spellings.age
  FROM tags AS t LEFT JOIN spellings ON spellings.version = t.version
  WHERE is_own AND NOT is_internal
),

tagged AS MATERIALIZED (
  -- The earlier release of a collision owns the tag.
  SELECT *, has_internal_tag OR is_named AS has_a_tag, semver_tag IS NULL OR problem IS 'collision' OR is_named AS has_semver_tag
  FROM (SELECT *, internal IN (SELECT version FROM internal_tags) AS has_internal_tag,
               internal IN (SELECT internal FROM semver_tags WHERE internal IS NOT NULL) AS is_named
        FROM releases WHERE problem IS NOT 'duplicate' AND EXISTS (SELECT * FROM repository))
),

-- Each regression lies below the highest release before it, and that one may be the cause of many.
peaks AS MATERIALIZED (
  SELECT *, max(iif(problem IS NULL OR problem = 'mismatch', iif(semver_tag IS NULL, NULL, place), NULL))
              OVER (ORDER BY place) AS peak
  FROM releases WHERE EXISTS (SELECT * FROM recorded WHERE problem IS NOT NULL)
),
problems AS MATERIALIZED (
  SELECT r.*, peak.internal AS peak_internal, peak.semver AS peak_semver,
         r.mode NOT IN ('task_touch', 'global_sequence', 'independent')
           AND (r.mode <> 'hybrid' OR version_major(r.internal) = 0)
           AND (r.mode <> 'global_patch' OR r.problem = 'regression') AS is_by_design,
         (SELECT mode FROM project) IS 'task_touch' AS has_task_touch
  FROM peaks AS r LEFT JOIN recorded AS peak ON peak.place = r.peak
  WHERE r.problem IS NOT NULL
),

current AS MATERIALIZED (
  SELECT internal, floor,
         iif((mode <> 'hybrid' OR version_major(internal) = 0) AND internal NOT IN (SELECT internal FROM recorded),
             version_error(internal, formula), NULL) AS misfit
  FROM project
  WHERE versioning = 'dual' AND internal IS NOT NULL
    AND NOT EXISTS (SELECT * FROM config WHERE problem IS NOT NULL AND key <> 'audit_since')
),
previewed AS MATERIALIZED (
  SELECT p.internal, p.semver, p.short_semver, floor
  FROM current CROSS JOIN version_preview(iif(misfit IS NULL, current.internal, NULL)) AS p
),
-- Between init and the first release, the manifests may stay as init found them.
expected AS MATERIALIZED (
  SELECT internal, semver, short_semver,
         iif(internal IN (SELECT internal FROM tagged WHERE has_internal_tag AND has_semver_tag AND semver_tag NOT NULL
                                                            OR age > 0), NULL, floor) AS floor
  FROM previewed
),

highest_file AS MATERIALIZED (
  SELECT files.* FROM files, project WHERE meaning IS NOT NULL AND versioning = 'semver_only'
  ORDER BY sort_key DESC LIMIT 1
),
last_tag AS MATERIALIZED (
  SELECT * FROM tags WHERE meaning IS NOT NULL AND reachable ORDER BY sort_key DESC LIMIT 1
),

-- The stable releases that HEAD contains, from the changelog's first one on.
listed AS MATERIALIZED (
  SELECT DISTINCT path, version_key(version) AS key, version_valid(version, 'kanban') AS is_internal FROM changelog
),
unlisted AS MATERIALIZED (
  SELECT t.tag, t.version, (SELECT path FROM listed) AS path
  FROM aged_tags AS t
  WHERE reachable AND age >= 0 AND version_prerelease(t.version) IS NULL
    AND iif(EXISTS (SELECT * FROM listed WHERE is_internal), t.is_internal, meaning IS NOT NULL)
    AND version_key(ifnull(meaning, t.version)) NOT IN (SELECT key FROM listed)
    AND version_key(t.version) NOT IN (SELECT key FROM listed)
    AND version_key(ifnull(meaning, t.version)) > (SELECT min(key) FROM listed)
),

findings(severity, code, subject, message, age, summary, fold_from) AS (
  SELECT iif(key IN ('versioning_mode', 'audit_since', 'semver_floor'), 'warning', 'error'), 'config', key,
         source || ': ' || problem, 1, NULL, NULL
  FROM config WHERE problem IS NOT NULL

  UNION ALL
  SELECT 'error', 'config', 'semver_mode', misfit || '; change the mode in rw-config.yaml', 1, NULL, NULL
  FROM current WHERE misfit IS NOT NULL

  UNION ALL
  SELECT 'error', problem, internal, 'the registry lists it twice; delete the later entry', age,
         'the registry lists them twice; delete the later entries', 4
  FROM problems WHERE problem = 'duplicate'

  UNION ALL
  SELECT 'error', problem, internal,
         'the fields of its entry disagree with its version strings; correct them in the registry', age,
         'the fields of their entries disagree with their version strings; correct them in the registry', 4
  FROM problems WHERE problem = 'mismatch'

  UNION ALL
  SELECT 'error', problem, internal,
         semver || ', or its PATCH, belongs to an earlier release; give its entry a free number, or ' || advice, age,
         'their numbers belong to earlier releases; ' || advice, iif(is_by_design, 2, 4)
  FROM (SELECT *, 'accept the past with audit_since'
                  || iif(is_by_design AND NOT has_task_touch, ', and use task_touch from now on', '') AS advice
        FROM problems WHERE problem = 'collision')

  UNION ALL
  SELECT 'warning', problem, internal, format('%s sorts below %s', semver, advice), age, 'they sort below ' || advice, 2
  FROM (SELECT *, iif(is_by_design,
                      format('an earlier release, as %s allows; %s', mode,
                             iif(has_task_touch, 'accept the past with audit_since', 'task_touch only ascends')),
                      format('%s of the earlier %s; if an entry is out of place, move it', peak_semver, peak_internal))
                  AS advice
        FROM problems WHERE problem = 'regression')

  UNION ALL
  SELECT iif(EXISTS (SELECT * FROM recorded), 'error', 'warning'), 'unrecorded', tag,
         format('the registry lacks it; run INSERT INTO version_releases(internal) VALUES (%Q)', version), age,
         'the registry lacks them; sqlite-versions init takes them in', iif(EXISTS (SELECT * FROM recorded), 4, 2)
  FROM aged_tags
  WHERE is_internal AND version NOT IN (SELECT internal FROM recorded)
    AND NOT EXISTS (SELECT * FROM config WHERE key = 'versioning_mode' AND value GLOB '*_only')

  -- A pre-commit hook runs after recording and before tagging, and a shallow clone lacks old tags.
  UNION ALL
  SELECT iif(is_newest AND NOT has_a_tag OR has_no_tags OR is_shallow, 'warning', 'error'), 'missing_tag', internal,
         CASE
           WHEN has_internal_tag THEN format('run git tag %s %s^{}', semver_tag, internal_tag)
           WHEN has_semver_tag THEN format('put the tag %s on its commit', internal_tag)
           ELSE format('put the tags %s and %s on its commit', internal_tag, semver_tag) END,
         age, CASE
           WHEN has_no_tags OR is_shallow THEN 'this clone lacks their tags; run git fetch --tags'
           WHEN has_internal_tag THEN 'they have no SemVer tag; add those, or accept the past with audit_since'
           ELSE 'they lack tags; fetch or add those, or accept the past with audit_since' END,
         iif(has_no_tags OR is_shallow, 2, 4)
  FROM (SELECT *, max(has_a_tag) OVER () IS NOT 1 AS has_no_tags FROM tagged) AS tagged,
       (SELECT shallow AS is_shallow FROM repository)
  WHERE (NOT has_internal_tag OR NOT has_semver_tag) AND age > 0
    AND NOT EXISTS (SELECT * FROM committing WHERE committing.internal = tagged.internal)

  UNION ALL
  SELECT iif(version_component(s.tag) IS NULL, 'error', 'warning'), 'tag_commit', s.internal,
         format('%s is on %.10s and %s on %.10s; run git tag -f %s %s^{}',
                i.tag, i.commit_id, s.tag, s.commit_id, s.tag, i.tag), s.age,
         'the two tags of each are on different commits; move the SemVer tags, or accept the past with audit_since', 4
  FROM semver_tags AS s JOIN internal_tags AS i ON i.version = s.internal
  WHERE s.commit_id IS NOT i.commit_id AND s.problem IS NOT 'collision'

  -- A tag that is no release's, and claims one by its metadata or by its commit.
  UNION ALL
  SELECT 'error', 'tag_metadata', s.tag,
         coalesce(version_tag_error(s.version, min(ifnull(i.version, r.internal))),
                  r.internal || ' is recorded as ' || r.semver,
                  'its metadata names ' || s.stated_internal || ', which is not recorded',
                  'its metadata is malformed')
           || ifnull('; replace the tag by ' || r.semver_tag, '; delete the tag, or record its release'),
         ifnull(r.age, a.age), 'these tags contradict the registry; replace them, or accept the past with audit_since', 4
  FROM semver_tags AS s
  JOIN aged_tags AS a ON a.tag = s.tag
  LEFT JOIN internal_tags AS i ON i.commit_id = s.commit_id
  LEFT JOIN releases AS r ON r.internal = ifnull(i.version, s.stated_internal)
  WHERE s.internal IS NULL AND version_component(s.tag) IS NULL AND CASE
    WHEN s.stated_internal IS NOT NULL
      THEN s.stated_internal <> i.version OR EXISTS (SELECT * FROM recorded)
    ELSE s.version GLOB '*+rc.[0-9]*.e*'
      OR r.internal IS NOT NULL AND version_valid(s.version, 'semver') END
  GROUP BY s.tag

  UNION ALL
  SELECT 'warning', 'equal_versions', min(tag),
         format('%s are one version on different commits; delete or move one', group_concat(tag, ' and ')), max(age),
         'each has a second tag of its version on another commit; delete or move those', 4
  FROM aged_tags
  GROUP BY version_component(tag), version_key(version, 'version_build')
  HAVING count(DISTINCT iif(is_alias, NULL, commit_id)) > 1

  UNION ALL
  SELECT iif(is_binding, 'error', 'warning'), 'out_of_sync', path,
         format('line %d has %s, but %s is %s; run UPDATE version_files SET version = %Q WHERE role = ''semver''',
                line, version, internal, semver, iif(kind = 'pub', semver, short_semver)), 1, NULL, NULL
  FROM expected CROSS JOIN files AS f
  WHERE role = 'semver' AND version NOT IN (semver, short_semver) AND NOT ifnull(version_compare(meaning, floor) <= 0, 0)
    AND version IS NOT (SELECT spelling FROM version_spelling(f.kind, expected.short_semver, f.version))

  UNION ALL
  SELECT iif(is_compared AND is_binding, 'error', 'warning'), iif(is_compared, 'out_of_sync', 'unreadable'),
         path, problem || '; mend the file so that its version can be checked', 1, NULL, NULL
  FROM (SELECT *, role = 'internal' OR EXISTS (SELECT * FROM previewed) AS is_compared FROM files)
  WHERE problem NOT GLOB 'computed: *' AND (path <> 'rw-config.yaml' OR role <> 'internal')

  -- npm takes a build, and only drops it.
  UNION ALL
  SELECT 'warning', 'unpublishable', path, format('line %d: %s', line, refusal), 1, NULL, NULL
  FROM files WHERE refusal IS NOT NULL AND NOT (kind GLOB 'npm*' AND version_valid(version, 'semver'))

  UNION ALL
  SELECT 'warning', 'disagreement', path,
         format('line %d has %s, but %s has %s; a release sets them all', line, f.version, highest_path, h.version), 1,
         format('they lie below the %s of %s; a release sets them all', h.version, highest_path), 2
  FROM (SELECT path AS highest_path, kind, version, meaning FROM highest_file) AS h, version_project_scheme, files AS f
  WHERE version_compare(f.meaning, h.meaning, scheme) < 0
    AND h.version IS NOT (SELECT spelling FROM version_spelling(h.kind, f.meaning, h.version))

  UNION ALL
  SELECT 'warning', iif(problem IS NULL, 'disagreement', 'unreadable'), path,
         ifnull(problem, format('line %d has %s for %s, but %s has %s', line, found, package, leader, expected)), 1,
         iif(problem IS NULL, format('they do not follow %s; a release sets them all', leader), NULL),
         iif(problem IS NULL, 2, NULL)
  FROM version_followers WHERE NOT agrees AND path NOT IN (SELECT path FROM files WHERE problem NOT GLOB 'computed: *')

  -- Manifests that never left 0.0 hold a placeholder: such a project is versioned by its tags alone.
  UNION ALL
  SELECT 'warning', 'below_tag', h.path,
         format('line %d has %s, but HEAD contains %s; the next release goes on from the tag', h.line, h.version, t.tag),
         1, NULL, NULL
  FROM highest_file AS h, last_tag AS t, version_project_scheme
  WHERE version_compare(h.meaning, t.meaning, scheme) < 0
    AND (h.meaning NOT GLOB '0.0.*' OR EXISTS (SELECT * FROM tags WHERE meaning GLOB '0.0.*'))

  UNION ALL
  SELECT 'warning', 'changelog', tag, path || ' does not list it; add it', 1,
         path || ' does not list them; add them, or accept the past with audit_since', 2
  FROM unlisted

  UNION ALL
  SELECT 'warning', 'changelog', path, problem, 1, NULL, NULL FROM version_changelog_file WHERE problem IS NOT NULL

  UNION ALL
  SELECT 'warning', 'shallow', 'HEAD', 'a shallow clone may lack tags; run git fetch --unshallow --tags', 1, NULL, NULL
  FROM repository WHERE shallow
)
-- The faults of the very release that audit_since names are shown, and stop no hook.
SELECT iif(age = 0, 'warning', severity) AS severity, code, subject, message, summary, fold_from
FROM findings WHERE age >= 0
ORDER BY 1, code, subject COLLATE version_build;

-- The same with one row for one cause.
CREATE TEMP VIEW IF NOT EXISTS version_audit AS
WITH counted AS (
  SELECT *, count(*) OVER cause AS count, row_number() OVER cause AS place, last_value(subject) OVER cause AS last
  FROM version_findings
  WINDOW cause AS (PARTITION BY severity, code, summary ORDER BY subject COLLATE version_build
                   ROWS BETWEEN UNBOUNDED PRECEDING AND UNBOUNDED FOLLOWING)
)
SELECT severity, code, subject,
       iif(count >= fold_from, format('%d in all, up to %s: %s (audit --all lists them)', count, last, summary), message) AS message
FROM counted WHERE place = 1 OR NOT ifnull(count >= fold_from, 0)
ORDER BY severity, code, subject COLLATE version_build;
