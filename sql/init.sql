-- Starts dual versioning in the working directory. Read it inside a transaction. The parameter
-- :mode may be left out. It gives:
--   init_plan      one row: the mode, the internal version, and a `refusal` if nothing was done
--   init_settings  (key, value): what it adds to rw-config.yaml

DROP TABLE IF EXISTS temp.init_plan;
DROP TABLE IF EXISTS temp.init_settings;

-- With IS, an argument that is NULL counts as left out.
CREATE TEMP TABLE init_plan AS SELECT * FROM version_init WHERE in_mode IS :mode;
CREATE TEMP TABLE init_settings AS SELECT * FROM version_init_settings WHERE in_mode IS :mode;

INSERT INTO version_init(in_mode) SELECT :mode FROM init_plan WHERE refusal IS NULL;
