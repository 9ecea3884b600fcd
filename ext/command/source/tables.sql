-- What is known of a project, whether from its tags or its changelog. ?1 is its folder.
CREATE TEMP TABLE source AS
SELECT substr(folder, length(rtrim(folder, replace(folder, '/', ''))) + 1) AS name, folder,
       NULL AS changelog, 0 AS shallow
FROM (SELECT iif(?1 = '/', ?1, rtrim(?1, '/')) AS folder);

CREATE TEMP TABLE release_history(component, version, released_at);

-- The component that is the project itself, if any is.
CREATE TEMP TABLE source_project(component);

CREATE TEMP TABLE source_prefixes(component, prefix);
CREATE TEMP TABLE source_skipped(name, reason);
CREATE TEMP TABLE source_lead_time(version, released_at, commits, authors,
                                   median_days, longest_days);
CREATE TEMP TABLE source_unreleased(commit_id, committed_at, author, subject);
