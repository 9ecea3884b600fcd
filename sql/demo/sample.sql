-- The tags of an invented project, in version order and then as its release history.
CREATE TABLE sample(tag TEXT COLLATE version, tagged_at TEXT);
INSERT INTO sample VALUES
  ('v1.9.0', '2025-01-14'), ('v1.9.1', '2025-01-29'), ('cli@0.9.0', '2025-02-03'),
  ('v1.10.0-rc9', '2025-03-04'), ('v1.10.0-rc10', '2025-03-11'), ('v1.10.0', '2025-03-18'),
  ('cli@0.10.0', '2025-03-20'), ('v1.9.2', '2025-04-02'), ('v2.0.0-beta.1', '2025-04-22');

.print '## Sorted history'
.print
SELECT group_concat(tag, ' < ') FROM (SELECT tag FROM sample WHERE tag GLOB 'v*' ORDER BY tag);
.print

CREATE VIEW release_history AS
SELECT version_component(tag) AS component, version_extract(tag) AS version, tagged_at AS released_at
FROM sample;
