-- Follows audit.sql. Its views ask git for the tags at each mention, and one answer serves a whole run.
CREATE TEMP TABLE project_tags AS SELECT * FROM version_project_tags;
DROP VIEW temp.version_project_tags;
CREATE TEMP VIEW version_project_tags AS SELECT * FROM project_tags;
