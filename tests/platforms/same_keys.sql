-- For the database of write_keys.c, on another platform. The first finds each row in each collated index.
PRAGMA integrity_check;
SELECT count(DISTINCT collation), count(*), sum(key = version_key(v, collation)) FROM keys JOIN texts ON texts.rowid = id;
--> ok
--> 21|420000|420000
