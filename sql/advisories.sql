-- Which advisories affect an inventory. Create two tables or views, before or after reading this:
--
--   inventory(ecosystem, package, version)
--   osv(advisory), with the JSON of one advisory in each row
--
-- Whatever advisory_matches could not judge is in advisory_unchecked. Neither needs an index.
-- SQLite 3.38 overlooks MATERIALIZED here, and `LIMIT -1` makes it do the same.

-- Each advisory that affects a version, once. Of several intervals that hold the version, the one
-- that reaches highest gives `fixed`, since an earlier fix would leave it affected.
CREATE TEMP VIEW IF NOT EXISTS advisory_matches AS
WITH affected AS MATERIALIZED (
  SELECT a.id, a.package_key, a.suffix, a.listed, a.min_key, a.max_key, a.fixed
  FROM osv CROSS JOIN version_advisory(CAST(advisory AS TEXT)) AS a LIMIT -1
), intervals AS MATERIALIZED (
  SELECT * FROM affected WHERE NOT listed LIMIT -1
), installed AS MATERIALIZED (
  SELECT i.ecosystem, i.package, i.version, k.package_key, k.suffix, k.key
  FROM inventory AS i CROSS JOIN version_inventory(
    CAST(i.ecosystem AS TEXT), CAST(i.package AS TEXT), iif(typeof(i.version) = 'real', NULL, i.version)) AS k
  LIMIT -1
), hits AS (
  SELECT id, ecosystem, package, version, fixed, max_key
  FROM installed AS i CROSS JOIN intervals AS a USING (package_key, suffix)
  WHERE key BETWEEN min_key AND max_key
  UNION ALL
  SELECT id, ecosystem, package, version, NULL, max_key
  FROM affected AS a CROSS JOIN installed AS i USING (package_key, suffix)
  WHERE listed AND key = min_key
)
SELECT id, ecosystem, package, version, fixed FROM (
  SELECT *, max(max_key) FROM hits
  GROUP BY package COLLATE BINARY, version COLLATE BINARY, ecosystem COLLATE BINARY, id
);

-- Each row of the inventory, and each part of an advisory, that could not be judged. `source` is the
-- table that it came from.
CREATE TEMP VIEW IF NOT EXISTS advisory_unchecked AS
WITH affected AS MATERIALIZED (
  SELECT a.id, a.ecosystem, a.package, a.package_key, a.suffix, a.problem
  FROM osv CROSS JOIN version_advisory(ifnull(CAST(advisory AS TEXT), '')) AS a LIMIT -1
), reasons AS (
  SELECT i.ecosystem, i.package, i.version, CASE
    WHEN typeof(i.version) = 'real' THEN 'the version is a REAL, in which 1.10 is 1.1; store it as TEXT'
    WHEN k.problem IS NOT NULL THEN k.problem
    -- `Debian` is not `Debian:12`, but it may have been meant.
    WHEN k.suffix = '' AND k.package_key IN (SELECT package_key FROM affected WHERE suffix <> '')
      THEN 'the ecosystem has no suffix, such as a release, and advisories for this package have one'
    WHEN k.suffix <> '' AND k.package_key IN (SELECT package_key FROM affected WHERE suffix = '')
      THEN 'the ecosystem has a suffix, and advisories for this package have none'
    -- They were not loaded, or the suffix is misspelled. A package's key starts with its ecosystem.
    WHEN substr(k.package_key, 1, instr(k.package_key, ':')) || k.suffix NOT IN (
      SELECT substr(package_key, 1, instr(package_key, ':')) || suffix FROM affected WHERE package_key IS NOT NULL)
      THEN 'no advisory in osv is for the ecosystem ' || quote(i.ecosystem)
  END AS reason
  FROM inventory AS i CROSS JOIN version_inventory(
    ifnull(CAST(i.ecosystem AS TEXT), ''), CAST(i.package AS TEXT), iif(typeof(i.version) = 'real', NULL, i.version)) AS k
)
SELECT 'inventory' AS source, NULL AS id, ecosystem, package, version, reason FROM reasons WHERE reason IS NOT NULL
UNION ALL
SELECT 'osv', id, ecosystem, package, NULL, problem FROM affected WHERE problem IS NOT NULL;
