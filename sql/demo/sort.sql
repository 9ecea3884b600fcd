-- Sorts the tags on standard input, one to a line.
CREATE TABLE tags(tag TEXT COLLATE version_build);
.mode ascii
.separator "\037" "\n"
.import '|cat' tags
.mode list
SELECT trim(tag, char(9, 32)) AS name FROM tags WHERE name <> '' ORDER BY tag, tag COLLATE BINARY;
