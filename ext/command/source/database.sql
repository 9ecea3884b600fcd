-- For a file that has its own release_history. Any row of the last statement says why it has none.
DROP TABLE temp.release_history;
UPDATE source SET changelog = name;
CREATE TEMP TABLE source_problems(project, problem);
CREATE TEMP TABLE source_doubts(project, warning);

SELECT name || ' has no table or view release_history(component, version, released_at)' FROM source
WHERE NOT EXISTS (SELECT 1 FROM main.sqlite_schema WHERE name = 'release_history' COLLATE NOCASE);
