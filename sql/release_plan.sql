-- Plans a release of the project in the working directory, and changes nothing.
-- The parameters :target (a part or a version), :bump and :message may each be left out. It gives:
--   release_plan      one row: the versions, the tags and the commit's message
--   release_findings  (severity, message): a `refusal` forbids the release, and a `warning` does not

DROP TABLE IF EXISTS temp.release_request;
DROP TABLE IF EXISTS temp.release_plan;
DROP TABLE IF EXISTS temp.release_findings;

CREATE TEMP TABLE release_request AS
SELECT CAST(:target AS TEXT) AS target, :bump AS bump, :message AS message;

-- With IS, an argument that is NULL counts as left out.
CREATE TEMP TABLE release_plan AS
SELECT p.* FROM release_request AS r CROSS JOIN version_plan AS p
WHERE of_target IS r.target AND with_bump IS r.bump AND with_message IS r.message;

CREATE TEMP TABLE release_findings AS
SELECT f.* FROM release_request AS r CROSS JOIN version_plan_findings AS f
WHERE of_target IS r.target AND with_bump IS r.bump AND with_message IS r.message;
