-- Plans a release of the project in the working directory, and changes nothing. Read audit.sql first.
-- The parameters :target (a part or a version), :bump and :message may each be left out. It gives:
--   release_plan      one row: the versions, the tags and the commit's message
--   release_findings  (severity, message): a `refusal` forbids the release, and a `warning` does not

DROP TABLE IF EXISTS temp.release_request;
DROP TABLE IF EXISTS temp.release_project;
DROP TABLE IF EXISTS temp.release_tagged;
DROP TABLE IF EXISTS temp.release_stated;
DROP TABLE IF EXISTS temp.release_pending;
DROP TABLE IF EXISTS temp.release_choices;
DROP TABLE IF EXISTS temp.release_chosen;
DROP TABLE IF EXISTS temp.release_plan;
DROP TABLE IF EXISTS temp.release_spelled;
DROP TABLE IF EXISTS temp.release_findings;

CREATE TEMP TABLE release_request AS
SELECT :target AS target, lower(:bump) AS bump, nullif(:message, '') AS message;

-- Where the project stands.

CREATE TEMP TABLE release_tagged AS SELECT * FROM version_project_tags WHERE is_own;
CREATE TEMP TABLE release_stated AS SELECT * FROM version_project_files;

CREATE TEMP TABLE release_project AS
SELECT p.*, s.*, h.*, (SELECT shallow FROM version_repository) AS is_shallow,
       h.rowid IS NOT NULL AS has_work_tree,
       last.tag AS last_tag, last.meaning AS last_released, stated.meaning AS highest_stated
FROM version_project AS p, version_project_scheme AS s
LEFT JOIN version_head AS h
LEFT JOIN (SELECT * FROM release_tagged WHERE meaning IS NOT NULL AND reachable ORDER BY sort_key DESC LIMIT 1) AS last
LEFT JOIN (SELECT * FROM release_stated WHERE meaning IS NOT NULL ORDER BY sort_key DESC LIMIT 1) AS stated;

-- The command's plan outlives a release that is cut short. It counts while a trace of that release is left.
CREATE TEMP TABLE release_pending AS
WITH plan AS (
  SELECT pending ->> 'target' AS target, pending ->> 'bump' AS bump, pending ->> 'message' AS message,
         pending ->> 'internal' AS internal, pending ->> 'semver' AS semver, pending ->> 'published' AS published,
         pending ->> 'internal_tag' AS internal_tag, pending ->> 'semver_tag' AS semver_tag,
         pending -> 'files' AS files, pending ->> 'commit_id' IS NOT commit_id AS has_head_moved,
         internal AS present, commit_id
  FROM release_project WHERE json_valid(pending)
),
changed AS MATERIALIZED (
  SELECT path, path GLOB '*.versions-new' AS is_half_written FROM plan CROSS JOIN version_worktree
  WHERE is_half_written OR path IN (SELECT value FROM json_each(plan.files))
)
SELECT plan.*, r.target IS NULL AND r.bump IS NULL
               OR lower(r.target) IS lower(plan.target) AND r.bump IS plan.bump AS is_asked_for
FROM plan, release_request AS r
WHERE (has_head_moved OR EXISTS (SELECT * FROM changed))
  AND (present = plan.internal OR EXISTS (SELECT * FROM changed WHERE is_half_written)
       OR plan.internal IS NOT NULL AND EXISTS (SELECT * FROM version_releases WHERE internal = plan.internal)
       OR plan.semver_tag IS NOT NULL
          AND (EXISTS (SELECT * FROM release_stated WHERE version_compare(meaning, plan.published) = 0)
               OR EXISTS (SELECT * FROM changed CROSS JOIN version_edits(changed.path)
                          WHERE version_compare(new, plan.published) = 0))
       OR EXISTS (SELECT * FROM version_notes(iif(plan.semver_tag IS NULL, plan.internal, plan.published),
                                              NULL, plan.internal) WHERE state = 'listed'))
  -- With its last tag it is done, and only the very same request, at that commit, still means it.
  AND NOT EXISTS (SELECT * FROM release_tagged AS t
                  WHERE t.tag = ifnull(plan.semver_tag, plan.internal_tag)
                    AND NOT (is_asked_for AND t.commit_id = plan.commit_id));

-- The versions that the request leads to, and those that each other part would, for the advice.

CREATE TEMP TABLE release_choices AS
WITH
asked(target, bump, is_request) AS (
  SELECT r.target, ifnull(pending.bump, r.bump), 1 FROM release_request AS r LEFT JOIN release_pending AS pending
  UNION ALL
  SELECT value, NULL, 0 FROM release_project, json_each('["build", "task", "story", "epic", "rc"]')
  WHERE versioning <> 'semver_only'
),
used AS MATERIALIZED (
  SELECT internal, version_parse(internal, 'kanban') ->> 'build' AS build,
         substr(internal, 1, instr(internal, '+')) AS task
  FROM (SELECT internal COLLATE BINARY AS internal FROM version_releases
        UNION SELECT version FROM release_tagged WHERE is_internal)
),
-- A part, or a version without a build, names a task and the least build that will do.
wanted AS MATERIALIZED (
  SELECT asked.*, CASE
    WHEN lower(target) IN ('rc', 'epic', 'story', 'task', 'build') THEN version_bump(p.internal, target, 'kanban')
    WHEN typeof(target) = 'text' AND version_valid(ltrim(target, 'v') || '+1', 'kanban') THEN ltrim(target, 'v') || '+1'
  END AS least
  FROM asked, release_project AS p WHERE versioning <> 'semver_only'
),
chosen AS MATERIALIZED (
  SELECT target, bump, is_request, CASE
    WHEN is_request AND EXISTS (SELECT * FROM release_pending) THEN (SELECT internal FROM release_pending)
    WHEN target IS NULL THEN (SELECT internal FROM release_project)
    WHEN least IS NULL THEN iif(version_valid(ltrim(target, 'v'), 'kanban'), ltrim(target, 'v'), NULL)
    ELSE ifnull((SELECT task || (max(build) + 1) FROM used
                 WHERE task = substr(least, 1, instr(least, '+')) GROUP BY task
                 HAVING max(build) >= version_parse(least, 'kanban') ->> 'build'), least)
  END AS internal
  FROM wanted
),
-- Where two tasks of a story share their numbers, a build that the story has not had sets one apart.
with_free_build(target, bump, is_request, internal) AS (
  SELECT * FROM chosen
  UNION ALL
  SELECT version, NULL, 0, version
  FROM (SELECT substr(chosen.internal, 1, instr(chosen.internal, '+')) || (max(used.build) + 1) AS version
        FROM chosen, used
        WHERE is_request AND rtrim(used.task, '+0123456789')
                             = rtrim(substr(chosen.internal, 1, instr(chosen.internal, '+')), '+0123456789')
        GROUP BY chosen.internal)
  WHERE version NOT IN (SELECT internal FROM chosen WHERE internal IS NOT NULL)
),
fitted AS MATERIALIZED (
  SELECT c.*, p.versioning = 'dual' AND p.problem IS NULL AS has_semver,
         EXISTS (SELECT * FROM version_releases AS r WHERE r.internal = c.internal) AS is_recorded,
         iif(p.versioning = 'dual' AND (p.mode <> 'hybrid' OR version_major(c.internal) = 0), p.formula, NULL) AS formula,
         iif(p.mode = 'task_touch', nullif(c.bump, 'patch'), c.bump) AS registry_bump
  FROM with_free_build AS c, release_project AS p
),
previewed AS (
  SELECT f.*, iif(is_recorded, NULL, version_error(f.internal, f.formula)) AS misfit FROM fitted AS f
)
SELECT c.target, c.registry_bump AS bump, c.is_request, c.internal, c.is_recorded, c.misfit,
       v.semver, v.short_semver, v.semver_tag, v.mode, v.problem,
       v.mode IN ('registry_epic_story', 'hierarchical', 'global_patch') OR c.formula IS NOT NULL AS may_descend
FROM previewed AS c
LEFT JOIN version_preview(iif(has_semver AND misfit IS NULL, c.internal, NULL), NULL, NULL,
                          iif(is_recorded, NULL, registry_bump)) AS v;

CREATE TEMP TABLE release_chosen AS
WITH
parts(scheme, names) AS (
  VALUES ('dynaver', 'disruptive, breaking, compatible, patch, pre, post, release'),
         ('rapid', 'major, minor, patch, update, premajor, preminor, prepatch, prerelease, release'),
         (NULL, 'major, minor, patch, premajor, preminor, prepatch, prerelease, release')
),
plain AS (
  SELECT p.*, r.target,
         (SELECT names FROM parts WHERE ifnull(parts.scheme, p.scheme) = p.scheme ORDER BY parts.scheme DESC) AS parts,
         iif(version_compare(highest_stated, last_released, p.scheme) <= 0, last_released,
             ifnull(highest_stated, last_released)) AS present
  FROM release_project AS p, release_request AS r WHERE versioning = 'semver_only'
),
plain_version AS (
  SELECT *, CASE
    WHEN EXISTS (SELECT * FROM release_pending) THEN (SELECT semver FROM release_pending)
    WHEN target IS NULL THEN present
    WHEN instr(', ' || parts || ',', ', ' || lower(target) || ',') AND NOT instr(target, ',')
      THEN version_bump(ifnull(present, iif(scheme = 'dynaver', '0.0', '0.0.0')), target, scheme)
    WHEN typeof(target) = 'text' AND version_valid(ltrim(target, 'v'), scheme) THEN ltrim(target, 'v')
  END AS semver
  FROM plain
)
SELECT NULL AS internal, semver, semver AS published, 'v' || semver AS specified_tag, NULL AS bump,
       0 AS is_recorded, NULL AS misfit, NULL AS problem, 0 AS may_descend, 0 AS is_first_published, parts, present
FROM plain_version
UNION ALL
-- A SemVer that stands without a bump is published all the same, if it never has been.
SELECT internal, semver, short_semver, iif(is_first_published, 'v' || semver, semver_tag), bump,
       is_recorded, misfit, problem, may_descend, is_first_published, 'rc, epic, story, task, build', internal
FROM (SELECT *, semver_tag IS NULL AND NOT is_recorded
                AND NOT EXISTS (SELECT * FROM release_tagged WHERE meaning = c.semver)
                AND NOT EXISTS (SELECT * FROM version_releases AS r WHERE r.semver = c.semver AND r.semver_tag NOT NULL)
                AS is_first_published
      FROM release_choices AS c WHERE is_request);

-- The plan.

CREATE TEMP TABLE release_plan AS
WITH
-- The tag takes the form of the last one: what stands before its version, its separator, and its lack of a build.
form AS (
  SELECT substr(tag, 1, instr(tag, replace(numbers, '.', value)) - 1) AS prefix, value AS separator,
         version_build(version) IS NULL AS is_short
  FROM (SELECT tag, version, substr(version, 1, length(version) - length(ltrim(version, '0123456789.'))) AS numbers
        FROM release_tagged WHERE meaning IS NOT NULL ORDER BY reachable DESC, sort_key DESC LIMIT 1),
       json_each('[".", "_", "-"]')
  WHERE instr(tag, replace(numbers, '.', value)) ORDER BY key LIMIT 1
),
named AS (
  SELECT c.*, p.versioning, p.commit_id, r.target, ifnull(r.message, pending.message) AS message,
         ifnull(r.bump, pending.bump) AS asked_bump,
         ifnull(pending.is_asked_for, r.target IS NULL) AS is_present, 'v' || c.internal AS internal_tag,
         CASE WHEN pending.is_asked_for THEN pending.semver_tag
         ELSE ifnull(prefix, 'v') || CASE
           WHEN specified_tag <> 'v' || c.semver THEN substr(specified_tag, 2)
           WHEN specified_tag IS NULL THEN NULL
           WHEN separator <> '.' AND c.published NOT GLOB '*[^0-9.]*' THEN replace(c.published, '.', separator)
           WHEN is_short THEN c.published
           -- In a plain project only a pubspec counts builds.
           ELSE ifnull((SELECT spelling FROM release_stated AS f, version_spelling(f.kind, c.semver, f.version)
                        WHERE kind = 'pub' AND c.internal IS NULL AND NOT is_short
                          AND version_compare(spelling, c.semver) = 0), c.semver) END
         END AS semver_tag
  FROM release_chosen AS c, release_project AS p, release_request AS r
  LEFT JOIN release_pending AS pending LEFT JOIN form
),
found AS (
  SELECT named.*, i.tag AS found_internal_tag, i.commit_id AS internal_commit,
         s.tag AS found_semver_tag, s.commit_id AS semver_commit
  FROM named
  LEFT JOIN release_tagged AS i ON i.is_internal AND i.version = named.internal
  LEFT JOIN release_tagged AS s
    ON named.semver_tag IS NOT NULL
   AND (s.tag = named.semver_tag OR version_tag_internal(s.version) = named.internal
        OR version_compare(s.meaning, published,
                           iif(version_build(published) IS NULL, 'version', 'version_build')) = 0)
  ORDER BY s.commit_id IS NOT named.commit_id LIMIT 1
)
SELECT CASE
         WHEN found_internal_tag IS NULL AND found_semver_tag IS NULL THEN 'release'
         WHEN NOT is_present THEN 'taken'
         WHEN internal IS NULL THEN 'done'
         WHEN found_internal_tag IS NULL THEN iif(is_recorded AND semver_commit = commit_id, 'tag', 'taken')
         WHEN found_semver_tag IS NULL AND semver_tag IS NOT NULL AND is_recorded AND internal_commit = commit_id
              AND problem IS NOT 'collision' THEN 'tag'
         ELSE 'done'
       END AS action,
       versioning, internal, semver, published, internal_tag, semver_tag, found_internal_tag, found_semver_tag,
       'Release ' || ifnull(internal_tag || ifnull(' (SemVer: ' || semver || ')', ''), semver_tag)
         || ifnull(iif(instr(message, char(10)), char(10, 10), ': ') || message, '') AS commit_message,
       -- A release with no SemVer of its own belongs only in a changelog of internal versions.
       CASE WHEN semver_tag IS NOT NULL THEN published
            WHEN semver IS NULL OR EXISTS (SELECT * FROM version_project_changelog WHERE version_valid(version, 'kanban'))
              THEN internal END AS heading,
       target, asked_bump, bump, message, is_present, commit_id
FROM found;

-- What each manifest is to say: the version in the spelling of its package manager.
CREATE TEMP TABLE release_spelled AS
SELECT f.path, f.kind, f.line, f.version, f.meaning, f.sort_key, p.published, s.spelling, s.caveat, ifnull(f.problem, s.problem) AS problem
FROM release_plan AS p, release_stated AS f LEFT JOIN version_spelling(f.kind, p.published, f.version) AS s
WHERE role = 'semver' AND action = 'release' AND p.published IS NOT NULL AND ifnull(f.problem NOT GLOB 'computed: *', 1);

CREATE TEMP TABLE release_findings AS
WITH
plan AS MATERIALIZED (
  SELECT plan.*, c.misfit, c.problem AS registry_problem, c.may_descend, c.is_recorded, c.parts, c.present,
         trim(replace(', ' || c.parts || ', ', ', ' || lower(ifnull(target, '')) || ', ', ', '), ', ') AS other_parts,
         p.versioning = 'semver_only' AND NOT is_present AND NOT version_valid(ltrim(target, 'v'), p.scheme) AS is_plain_part,
         p.problem, p.scheme, p.mode, p.has_work_tree, p.is_shallow, p.operation, p.committer, p.branch, p.folder, p.highest_stated,
         (SELECT refusal FROM version_project_misplaced) AS misplacement,
         p.last_tag, p.last_released, above.path AS above_path, above.version AS above_version,
         version_compare(plan.semver, last_released, sort_order) < 0 AS is_below_tag, above.path IS NOT NULL AS is_below_files
  FROM release_plan AS plan, release_chosen AS c, release_project AS p
  LEFT JOIN (SELECT path, version FROM release_spelled, version_project_scheme
             WHERE version_compare(published, meaning, scheme) < 0 AND version IS NOT spelling
             ORDER BY sort_key DESC LIMIT 1) AS above
),
workable AS (
  SELECT group_concat(target, ', ') AS targets
  FROM release_choices AS c, release_project AS p
  WHERE NOT is_request AND c.internal IS NOT NULL AND misfit IS NULL AND c.problem IS NOT 'collision'
    AND NOT EXISTS (SELECT * FROM release_tagged
                    WHERE c.semver_tag IS NOT NULL AND meaning IN (c.semver, c.short_semver))
    AND (may_descend OR NOT ifnull(version_compare(semver, last_released, sort_order) < 0, 0)
                        AND NOT ifnull(version_compare(semver, highest_stated) < 0, 0))
),
advice(text) AS (
  SELECT CASE
    WHEN versioning = 'semver_only' THEN 'a higher version would work, or one of: ' || other_parts
    WHEN (is_below_tag OR is_below_files) AND NOT may_descend
         AND version_major(semver) >= ifnull(version_major(above_version), 0)
         AND version_major(semver) >= ifnull(version_major(last_released), 0) AND NOT is_recorded
      THEN 'run init, so that the registry continues above that'
    ELSE ifnull('release would work with one of: ' || targets, 'name an internal version with a higher RC') END
  FROM plan, workable
),
-- With no tag to go on from, a part may lead back into what the changelog has released.
listed AS (
  SELECT c.* FROM plan CROSS JOIN version_project_changelog AS c
  WHERE is_plain_part AND last_tag IS NULL AND version_compare(c.version, semver) > 0
  ORDER BY version_key(c.version) DESC LIMIT 1
),
-- One reason is enough, and the first that fits is the most basic.
refusal(message) AS (
  SELECT CASE
    WHEN NOT has_work_tree THEN ifnull(misplacement, 'this is no git work tree; run git init')
    WHEN problem IS NOT NULL THEN problem
    WHEN misplacement IS NOT NULL THEN misplacement
    WHEN EXISTS (SELECT * FROM release_pending WHERE NOT is_asked_for)
      THEN format('the release %s was cut short; run release alone to finish it, or git restore -SW its files to give it up',
                  ifnull(internal, semver))
    WHEN asked_bump IS NOT NULL AND versioning <> 'dual'
      THEN 'only a dual project takes --bump; name one of: ' || parts
    WHEN versioning = 'semver_only' AND (lower(target) IN ('rc', 'epic', 'story', 'task', 'build')
                                         OR semver IS NULL AND version_valid(target, 'kanban'))
      THEN format('%s is for dual versioning, which init starts; this project takes: %s', target, parts)
    WHEN versioning = 'dual' AND lower(target) IN ('major', 'minor', 'patch')
      THEN format('this project is dual, so name one of: %s; add --bump %s where the mode allows it', parts, target)
    WHEN internal IS NULL AND versioning <> 'semver_only' AND (target IS NULL OR instr(parts, lower(target)))
      THEN 'the project has no internal version yet; run init'
    WHEN internal IS NULL AND semver IS NULL THEN CASE
      WHEN target IS NULL THEN 'the project states no version yet; name one, or one of: ' || parts
      WHEN lower(target) = 'release' THEN ifnull(present, 'the project') || ' is no pre-release; name one of: ' || other_parts
      ELSE format('%Q is neither a version (%s) nor one of: %s', target,
                  version_error(ltrim(target, 'v'), iif(versioning = 'semver_only', scheme, 'kanban')), parts) END
    WHEN asked_bump IS NOT NULL AND target IS NULL AND is_recorded AND NOT EXISTS (SELECT * FROM release_pending)
      THEN format('%s has the SemVer %s for good; give --bump with one of: %s', internal, semver, parts)
    WHEN action = 'done' THEN NULL
    WHEN misfit IS NOT NULL THEN format('%s; %s', misfit, advice.text)
    WHEN registry_problem = 'collision'
      THEN format('%s would get %s, which collides with an earlier release; %s%s', internal, semver, advice.text,
                  iif(mode IN ('task_touch', 'global_patch'), '', '; the mode task_touch never collides'))
    WHEN action = 'taken'
      THEN format('the tag %s exists; %s', ifnull(found_internal_tag, found_semver_tag), advice.text)
    WHEN is_recorded AND NOT is_present
      THEN format('%s is released already, as %s; %s', internal, semver, advice.text)
    WHEN is_below_tag AND NOT may_descend
      THEN format('%s is below %s, which HEAD contains; %s', semver, last_tag, advice.text)
    WHEN is_below_files AND NOT may_descend
      THEN format('%s is below %s in %s; %s', semver, above_version, above_path, advice.text)
    WHEN folder IS NOT NULL AND is_plain_part AND highest_stated NOT GLOB '0.0.*'
         AND version_compare(highest_stated, last_released, scheme) < 0
      THEN format('%s has %s, below the tag %s; put that in tag_ignore if it is another''s, or name the version to release',
                  folder, highest_stated, last_tag)
    WHEN listed.path IS NOT NULL
      THEN format('%s would be below %s in %s, which has no tag; name the version to release', semver, listed.version, listed.path)
    WHEN semver_tag GLOB '*.lock' OR semver_tag GLOB '*[~^:]*' OR semver_tag GLOB '*..*' OR semver_tag GLOB '-*'
         OR EXISTS (SELECT * FROM version_tags AS t
                    WHERE t.tag = semver_tag COLLATE BINARY AND action = 'release'
                       OR instr(t.tag, semver_tag || '/') = 1 OR instr(t.tag, internal_tag || '/') = 1)
      THEN format('git can make no tag %s; name another version', ifnull(semver_tag, internal_tag))
    WHEN operation IS NOT NULL THEN format('a %s is in progress; finish it first', operation)
    WHEN committer IS NULL THEN 'git does not know who you are; set user.name and user.email with git config'
  END
  FROM plan, advice LEFT JOIN listed
  UNION ALL
  SELECT iif(line IS NULL, problem || '; mend the file first', path || ': ' || problem) FROM release_spelled
  UNION ALL
  -- Python has few words for a pre-release, and the one that stands in for all others is its lowest.
  SELECT format('%s: %s is %s for Python, which is not above %s; name an alpha, a beta or an rc',
                path, plan.published, spelling, version)
  FROM release_spelled, plan
  WHERE (kind GLOB 'py*' OR kind GLOB 'setup*') AND caveat IS NOT NULL AND NOT may_descend AND NOT is_present
    AND version_compare(spelling, version, 'pep440') <= 0 AND version_compare(plan.published, meaning) > 0
),
warning(message) AS (
  SELECT format('%s is below %s, as the mode %s allows; package managers will not take it for the latest',
                semver, iif(is_below_tag, last_tag, above_version), mode)
  FROM plan WHERE is_below_tag OR is_below_files
  UNION ALL
  SELECT format('the SemVer stays %s, so it gets no tag; --bump moves it', semver)
  FROM plan WHERE semver IS NOT NULL AND semver_tag IS NULL
  UNION ALL
  SELECT min(path) || ': ' || caveat FROM release_spelled WHERE caveat IS NOT NULL GROUP BY caveat
  UNION ALL
  SELECT format('no file here states a version, so only the tag changes; its packages, such as %s, keep theirs', min(name))
  FROM version_packages
  WHERE version IS NOT NULL AND NOT private AND NOT EXISTS (SELECT * FROM release_stated WHERE version IS NOT NULL)
  GROUP BY NULL
  UNION ALL
  SELECT 'HEAD is on no branch, so only the tags will hold this release' FROM plan WHERE branch IS NULL
  UNION ALL
  SELECT 'a shallow clone may lack tags; git fetch --unshallow --tags brings them' FROM plan WHERE is_shallow
)
SELECT 'refusal' AS severity, message FROM refusal WHERE message IS NOT NULL
UNION ALL
SELECT 'warning', warning.message FROM warning, plan WHERE action = 'release';
