-- The axis of time that both pictures share, and the cadence's bars on it. An x is a percentage of
-- a picture's width, and a y is in pixels.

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
