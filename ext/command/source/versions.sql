-- Nearly every report starts from this view, so its rows are worked out once.
CREATE TEMP TABLE source_versions AS SELECT * FROM release_versions;
DROP VIEW temp.release_versions;
CREATE TEMP VIEW release_versions AS SELECT * FROM source_versions;
