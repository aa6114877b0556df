-- SPDX-License-Identifier: GPL-3.0-or-later
-- Reaches the pager, B-trees, sorter, planner and built-in functions. The output never varies.

-- Small pages and a small cache bring splits, overflow chains and spills with little data.
PRAGMA page_size = 1024;
PRAGMA cache_size = 40;
PRAGMA auto_vacuum = INCREMENTAL;
PRAGMA synchronous = OFF;
PRAGMA foreign_keys = ON;

CREATE TABLE station(id INTEGER PRIMARY KEY, name TEXT UNIQUE COLLATE NOCASE,
                     parent REFERENCES station ON DELETE SET NULL);
CREATE TABLE reading(id INTEGER PRIMARY KEY, station NOT NULL REFERENCES station ON DELETE CASCADE,
                     day TEXT, value INTEGER CHECK (value >= -5000), note BLOB,
                     band AS (value / 1000));
CREATE TABLE tally(band INTEGER, parity INTEGER, seen INTEGER, PRIMARY KEY (band, parity))
  WITHOUT ROWID, STRICT;
CREATE TRIGGER counted AFTER INSERT ON reading BEGIN
  INSERT INTO tally VALUES (new.band, new.value & 1, 1) ON CONFLICT DO UPDATE SET seen = seen + 1;
END;

BEGIN;
WITH RECURSIVE n(i) AS (VALUES (1) UNION ALL SELECT i + 1 FROM n WHERE i < 60)
INSERT INTO station SELECT i, printf('%c-Zürich-%03x', char(65 + i % 26), i * 37), nullif(i / 2, 0) FROM n;
WITH RECURSIVE n(i, r) AS (
  VALUES (1, 7) UNION ALL SELECT i + 1, r * 48271 % 2147483647 FROM n WHERE i < 4000)
INSERT INTO reading(station, day, value, note)
SELECT r % 60 + 1, date('2019-12-25', (r % 800) || ' days'), r % 10000 - 5000,
       CASE WHEN i % 97 = 0 THEN zeroblob(r % 5000) WHEN i % 3 THEN hex(r) END FROM n;
COMMIT;

CREATE INDEX by_station ON reading(station, day DESC);
CREATE INDEX by_magnitude ON reading(abs(value)) WHERE note IS NOT NULL;
ANALYZE;

SELECT * FROM tally;
SELECT s.name, count(*), sum(value), round(avg(value), 3), min(day), max(length(note))
  FROM reading JOIN station s ON s.id = station GROUP BY 1 HAVING count(*) > 65 ORDER BY 3, 1;
SELECT count(DISTINCT value) FROM reading WHERE abs(value) BETWEEN 100 AND 900 AND note IS NOT NULL;
SELECT count(*) FROM reading WHERE station IN (3, 5, 8) OR id > 3900 OR day GLOB '2020-0[2-4]-1?';
SELECT a.id, b.id FROM station a FULL JOIN station b ON b.parent = a.id AND b.name LIKE '%1_'
  ORDER BY 1, 2 LIMIT 20 OFFSET 50;
SELECT id, rank() OVER w, lag(value) OVER w, ntile(7) OVER w, sum(value) OVER (w ROWS 3 PRECEDING)
  FROM reading WHERE station = 9 WINDOW w AS (ORDER BY day, id);
SELECT value % 50 FROM reading WHERE station = 1 INTERSECT
SELECT value % 50 FROM reading WHERE station = 2 EXCEPT SELECT band FROM tally ORDER BY 1;
SELECT id FROM station s WHERE NOT EXISTS (SELECT 1 FROM reading WHERE station = s.id AND value > 4800)
  ORDER BY id;
SELECT strftime('%Y-%m', day) AS month, max(strftime('%j %w %W', day)), total(julianday(day) - 2458000)
  FROM reading GROUP BY month;
SELECT key, type, atom, fullkey FROM json_tree(json_patch(
  (SELECT json_group_object(name, json_array(id, parent, id / 8.0)) FROM station WHERE id < 5),
  '{"more": {"text": "\u00e9\n", "none": null, "big": 1e300}}'));
SELECT 9223372036854775807 + 1, -9223372036854775808 / -1, 1 << 63, 1 << 64, -8 >> 70, 7 % 0, -7 / 2,
       CAST('  -12.5e1x' AS INTEGER), CAST(1e30 AS INTEGER), 0x7fffffff * 0x7fffffff;
SELECT substr(name, -5, 3), upper(name), instr(name, 'ü'), replace(name, '-', '--'), quote(name),
       format('%,d %8.3e %-6s|', id * 1234567, id / 7.0, trim(name, 'BC-0')) FROM station WHERE id < 6;

SAVEPOINT trial;
DELETE FROM station WHERE id % 2;
UPDATE reading SET note = printf('%.*c', id % 1500, 'x') WHERE id % 5 = 0;
SELECT count(*), sum(length(note)) FROM reading;
ROLLBACK TO trial;
RELEASE trial;

PRAGMA journal_mode = WAL;
ALTER TABLE reading RENAME COLUMN note TO remark;
ALTER TABLE station ADD COLUMN height REAL DEFAULT 1.5;
UPDATE station SET height = t.top FROM (SELECT station, max(value) AS top FROM reading GROUP BY 1) t
  WHERE t.station = id;
DELETE FROM reading WHERE value % 3 = 0;
PRAGMA incremental_vacuum;
PRAGMA wal_checkpoint(TRUNCATE);
REINDEX;
VACUUM;
SELECT count(*), sum(value), sum(length(remark)), (SELECT total(height) FROM station) FROM reading;
PRAGMA integrity_check;
