-- A history of version 1. Never change this: every later release must open it.
PRAGMA auto_vacuum = INCREMENTAL;
PRAGMA application_id = 1397246025;
PRAGMA user_version = 1;
BEGIN;
CREATE TABLE entry (
    id     INTEGER PRIMARY KEY,
    time   INTEGER NOT NULL,
    topic  TEXT NOT NULL,
    type   TEXT NOT NULL,
    fields TEXT NOT NULL
) STRICT;
CREATE INDEX entry_late ON entry (time) WHERE id > 1000 * (time + 1000);
CREATE INDEX entry_topic ON entry (topic);
CREATE INDEX entry_type ON entry (type);
CREATE TABLE reading (
    step   INTEGER NOT NULL,
    time   INTEGER NOT NULL,
    sensor TEXT NOT NULL,
    min    REAL NOT NULL,
    mean   REAL NOT NULL,
    max    REAL NOT NULL,
    ms     INTEGER NOT NULL,
    PRIMARY KEY (step, time, sensor)
) STRICT, WITHOUT ROWID;
CREATE TABLE day (
    day      INTEGER PRIMARY KEY,
    first_id INTEGER NOT NULL
) STRICT;
CREATE TABLE share (kind ANY PRIMARY KEY, bytes INTEGER NOT NULL) STRICT, WITHOUT ROWID;
CREATE TRIGGER entry_added AFTER INSERT ON entry BEGIN
    INSERT INTO share VALUES (new.type, 100 + length(new.fields))
        ON CONFLICT DO UPDATE SET bytes = bytes + excluded.bytes;
END;
CREATE TRIGGER entry_changed AFTER UPDATE ON entry BEGIN
    UPDATE share SET bytes = bytes + length(new.fields) - length(old.fields) WHERE kind = old.type;
END;
CREATE TRIGGER entry_removed AFTER DELETE ON entry BEGIN
    UPDATE share SET bytes = bytes - 100 - length(old.fields) WHERE kind = old.type;
END;
CREATE TRIGGER reading_added AFTER INSERT ON reading BEGIN
    INSERT INTO share VALUES (new.step, 60) ON CONFLICT DO UPDATE SET bytes = bytes + 60;
END;
CREATE TRIGGER reading_removed AFTER DELETE ON reading BEGIN
    UPDATE share SET bytes = bytes - 60 WHERE kind = old.step;
END;
INSERT INTO day VALUES (21915, 1893456000000000);
INSERT INTO entry VALUES
    (1893456000000001, 1893456000000, 'event', 'fault',
        '{"type":"fault","source":"http","message":"cannot serve","time":"2030-01-01T00:00:00Z"}'),
    (1893456000000002, 1893456000000, 'modem/text', 'modem/text',
        '{"direction":"rx","text":"CQ CQ","time":"2030-01-01T00:00:00Z","radio":"hf","mode":"fec"}'),
    (1893456000000003, 1893456000000, 'modem/navtex', 'modem/navtex',
        '{"station":"E","subject":"A","serial":0,"error_share":0.0,"text":"NO WARNINGS","time":"2030-01-01T00:00:00Z"}');
INSERT INTO reading VALUES
    (60, 1893456000, 'removed', 11.2, 13.6, 13.9, 60000),
    (3600, 1893456000, 'removed', 11.2, 13.6, 13.9, 60000),
    (86400, 1893456000, 'removed', 11.2, 13.6, 13.9, 60000);
COMMIT;
