-- Where everything goes in the two pictures: their axis of time, the cadence's bars, and the
-- timeline's rows, marks and labels. An x is a percentage of a picture's width, and a y is in pixels.

-- The longer the history, the longer a bar's period and the distance between ticks.
CREATE TEMP TABLE picture_scale AS
WITH extent AS (
  SELECT min(day) AS first, max(day) AS last FROM report_releases
), scales(most_days, origin, period, period_name, tick) AS (
  VALUES (10, 'day', '1 day', 'day', '1 day'), (70, 'day', '1 day', 'day', '7 days'),
         (330, 'year', '7 days', 'week', '1 month'), (1000, 'year', '1 month', 'month', '3 months'),
         (4400, 'year', '3 months', 'quarter', '1 year'), (1e9, 'year', '1 year', 'year', NULL)
)
SELECT first, last, julianday(first, 'start of ' || origin) AS origin, period, period_name,
       ifnull(tick, CAST((last - first) / 4400 + 1 AS INTEGER) || ' years') AS tick
FROM extent, scales WHERE last - first <= most_days ORDER BY most_days LIMIT 1;

CREATE TEMP TABLE picture_periods AS
WITH RECURSIVE periods(start, stop) AS (
  SELECT start, julianday(start, period)
  FROM (SELECT period,
               iif(period_name = 'week', julianday(origin, '-6 days', 'weekday 1'), origin) AS start
        FROM picture_scale)
  UNION ALL
  SELECT stop, julianday(stop, period) FROM periods, picture_scale WHERE stop <= last
)
SELECT start, stop,
       (SELECT count(*) FROM report_releases WHERE day >= start AND day < stop) AS releases
FROM periods, picture_scale WHERE stop > first;

-- A day lies at x = (day - start) * stretch.
CREATE TEMP TABLE picture_axis AS
SELECT min(start) AS start, max(stop) AS stop, 100 / (max(stop) - min(start)) AS stretch
FROM picture_periods;

-- Narrow screens have room for every other label.
CREATE TEMP VIEW picture_ticks AS
WITH RECURSIVE ticks(day) AS (
  SELECT origin FROM picture_scale
  UNION ALL
  SELECT julianday(day, tick) FROM ticks, picture_scale, picture_axis WHERE day < stop
), named AS (
  SELECT *, count(*) OVER () AS ticks,
         iif(tick LIKE '%month%', (strftime('%m', day) - 1) / CAST(tick AS INTEGER),
             row_number() OVER (ORDER BY day DESC) - 1) AS number,
         substr('JanFebMarAprMayJunJulAugSepOctNovDec', 3 * strftime('%m', day) - 2, 3) AS month
  FROM ticks, picture_scale, picture_axis WHERE day >= start AND day < stop
)
SELECT round((day - start) * stretch, 2) AS x,
       CASE WHEN period_name = 'day' THEN month || ' ' || CAST(strftime('%d', day) AS INTEGER)
            WHEN month = 'Jan' THEN strftime('%Y', day) ELSE month END AS label,
       iif(ticks > 6 AND number % 2, 'wide', '') AS class
FROM named ORDER BY day;

-- The cadence is 100 pixels high, which is an even number of releases.
CREATE TEMP VIEW picture_bars AS
SELECT round((p.start - a.start + 0.1 * (p.stop - p.start)) * stretch, 2) AS x,
       round(0.8 * (p.stop - p.start) * stretch, 2) AS width,
       round(100.0 * releases / top, 1) AS height, round(110 - 100.0 * releases / top, 1) AS y, top,
       CASE period_name WHEN 'day' THEN date(p.start) WHEN 'week' THEN 'Week of ' || date(p.start)
                        WHEN 'month' THEN strftime('%Y-%m', p.start)
                        WHEN 'year' THEN strftime('%Y', p.start)
                        ELSE strftime('%Y Q', p.start) || ((strftime('%m', p.start) + 2) / 3) END
         || ': ' || releases AS tip
FROM picture_periods AS p, picture_axis AS a, picture_scale,
     (SELECT (max(releases) + 1) / 2 * 2 AS top FROM picture_periods)
WHERE releases > 0;

CREATE TEMP VIEW picture_dated AS
SELECT *, version_major(version) AS major,
       version_major(version) || '.' || version_minor(version) AS line
FROM report_releases WHERE day NOTNULL;

-- The project's lines have a row each. There is room for 32, or 22 beside four other components.
-- Beyond that the older ones share a row for each major version, and the oldest share the last row.
CREATE TEMP TABLE picture_lines AS
WITH lines AS (
  SELECT line, major, row_number() OVER (ORDER BY max(position) DESC) AS rank
  FROM picture_dated WHERE is_project GROUP BY line
), room AS (
  SELECT rows, iif(lines <= rows, lines, max(6, rows - majors)) AS own
  FROM (SELECT count(*) AS lines, count(DISTINCT major) AS majors FROM lines),
       (SELECT iif(count(*) > 4, 22, 32) AS rows FROM report_latest)
), grouped AS (
  SELECT *, iif(rank <= own, rank, min(rank) FILTER (WHERE rank > own) OVER by_major) AS first_rank,
         min(rank) OVER by_major > own AS is_whole_major
  FROM lines, room
  WINDOW by_major AS (PARTITION BY major)
)
SELECT line, major, rank, is_whole_major, min(dense_rank() OVER (ORDER BY first_rank), rows) AS row
FROM grouped;
CREATE INDEX picture_lines_by_line ON picture_lines(line);

-- The other components have one row each, the most recently released first: 12 of them, or 24 if
-- the project has no line.
CREATE TEMP TABLE picture_components AS
SELECT component, (SELECT ifnull(max(row), 0) FROM picture_lines)
                  + row_number() OVER (ORDER BY max(day) DESC, component) AS row
FROM picture_dated WHERE NOT is_project GROUP BY component
ORDER BY row LIMIT (SELECT iif(count(*) > 0, 12, 24) FROM picture_lines);

CREATE TEMP TABLE picture_marks AS
WITH placed AS (
  SELECT row, d.* FROM picture_dated AS d CROSS JOIN picture_lines USING (line) WHERE is_project
  UNION ALL
  SELECT row, d.* FROM picture_dated AS d JOIN picture_components AS c ON c.component IS d.component
)
SELECT row, version, position, stable, round((day - start) * stretch, 2) AS x,
       CASE WHEN NOT stable THEN 'pre' WHEN backport THEN 'backport'
            WHEN position = min(position) FILTER (WHERE stable) OVER (PARTITION BY row, line)
            THEN 'release' ELSE 'patch' END AS kind,
       iif(is_project, '', ifnull(component, '(no name)') || ' ') || version
         || ', ' || date(released_at)
         || iif(backport, ', backport', '') AS tip
FROM placed, picture_axis;

CREATE TEMP TABLE picture_rows AS
WITH ranges AS (
  SELECT row, count(*) AS lines, min(rank) AS highest, max(rank) AS lowest,
         iif(count(DISTINCT major) = 1 AND min(is_whole_major), min(major) || '.x', NULL)
           AS whole_major
  FROM picture_lines GROUP BY row
), labels AS (
  SELECT row, 'line' AS class,
         iif(lines = 1, high.line, ifnull(whole_major, low.line || '–' || high.line)) AS label
  FROM ranges
  JOIN (SELECT line, rank FROM picture_lines) AS high ON high.rank = highest
  JOIN (SELECT line, rank FROM picture_lines) AS low ON low.rank = lowest
  UNION ALL
  SELECT row, 'component', ifnull(component, '(no name)') FROM picture_components
), extents AS (
  SELECT row, count(*) AS marks,
         min(x) AS first_x, min(x) FILTER (WHERE stable) AS stable_x, max(x) AS last_x,
         ifnull(max(position) FILTER (WHERE stable), max(position)) AS latest
  FROM picture_marks GROUP BY row
), sized AS (
  SELECT labels.*, marks, first_x, ifnull(stable_x, last_x) AS stable_x, last_x, version,
         iif(class = 'line', 14, 34) AS longest,
         iif(class = 'line' AND count(*) OVER () > 10, 24, 34) AS height
  FROM labels JOIN extents USING (row)
  JOIN (SELECT position, version FROM report_list) ON position = latest
)
SELECT row, class, marks, first_x, stable_x, last_x,
       iif(length(label) > longest, '…' || substr(label, 1 - longest), label) AS label,
       iif(length(version) > 14, substr(version, 1, 13) || '…', version) AS latest,
       30 + sum(height) OVER (ORDER BY row) - height / 2
         + iif(class = 'component' AND min(class = 'component') OVER () = 0, 12, 0) AS y
FROM sized;

-- Pre-releases stand above the bar. In a crowded row the marks are strokes, which do not hide each
-- other. The components are all drawn alike.
CREATE TEMP VIEW picture_shapes AS
WITH styled AS MATERIALIZED (
  SELECT row, y, max(marks) OVER (PARTITION BY iif(class = 'line', row, 0)) > 40 AS crowded
  FROM picture_rows
)
SELECT kind, x, tip, y - iif(kind = 'pre', iif(crowded, 11, 7), 0) AS y,
       CASE WHEN NOT crowded THEN kind WHEN kind = 'release' THEN 'long' ELSE 'short' END AS shape
FROM picture_marks JOIN styled USING (row)
ORDER BY instr('patch release backport pre', kind), position;

-- The margins leave room for the labels. On a narrow screen a component's stands above its row.
CREATE TEMP TABLE picture_frame AS
SELECT max(y) + 20 AS height,
       max(36, 18 + 7 * max(length(label))) AS left,
       max(30, 14 + 7 * ifnull(max(length(label)) FILTER (WHERE class = 'line'), 0)) AS narrow_left,
       20 + 7 * max(length(latest)) AS right,
       (SELECT count(DISTINCT ifnull(component, '')) FROM picture_dated WHERE NOT is_project)
         - sum(class = 'component') AS hidden
FROM picture_rows GROUP BY NULL;

CREATE TEMP VIEW picture_legend AS
WITH kinds(kind, label, width) AS (
  VALUES ('release', 'Release', 78), ('patch', 'Patch', 64), ('pre', 'Pre-release', 98),
         ('backport', 'Backport', 84)
)
SELECT kind, label, 7 + sum(width) OVER (ROWS UNBOUNDED PRECEDING) - width AS x
FROM kinds WHERE kind IN (SELECT kind FROM picture_marks);
