-- Fills the tables from the tags; with :reachable, from those that HEAD contains. Any row of the
-- last statement says why there is no release.

-- This hides the table of that name, so that the views do not run git again.
CREATE TEMP TABLE release_tags AS SELECT *, is_project, warning FROM main.release_tags;
CREATE TEMP TABLE source_components AS SELECT *, project FROM release_components;

UPDATE source SET shallow = (SELECT shallow FROM version_repository),
                  name = ifnull((SELECT project FROM source_components), name);

INSERT INTO release_history
SELECT component, version, released_at FROM release_tags WHERE :reachable IS NULL AND skipped IS NULL
UNION ALL
-- HEAD may contain only the second of a release's tags.
SELECT component, version, released_at FROM main.release_tags
WHERE :reachable NOTNULL AND reachable AND (skipped IS NULL OR skipped = 'duplicate');

INSERT INTO source_warnings
SELECT component, version, warning FROM release_tags WHERE warning NOTNULL;
INSERT INTO source_project SELECT component FROM source_components WHERE is_project;
INSERT INTO source_prefixes SELECT component, value FROM source_components, json_each(prefixes);
INSERT INTO source_skipped
SELECT tag, skipped, released_at FROM release_tags WHERE :reachable IS NULL AND skipped NOTNULL
ORDER BY released_at, tag;

SELECT CASE WHEN releases > 0 THEN 'HEAD contains no release'
            WHEN tags > 0 THEN format('none of the tags (%d) is a release', tags)
                 || iif(tag_pattern IS NULL, '', ' that matches tag_pattern ' || quote(tag_pattern))
            ELSE 'the repository has no tags' END
       || CASE WHEN shallow
               THEN '; it is a shallow clone, which git fetch --unshallow --tags completes'
               WHEN releases > 0 THEN ''
               ELSE '; make one with git tag -a v0.1.0, or get a clone''s with git fetch --tags'
                    || ifnull('; report --changelog reads ' || (SELECT path FROM version_changelog_file), '') END
FROM source, release_settings,
     (SELECT count(*) AS tags, sum(skipped IS NULL) AS releases FROM release_tags)
WHERE NOT EXISTS (SELECT 1 FROM release_history);
