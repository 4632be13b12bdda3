-- Only additions, so that processes of the version before go on working until they are replaced.

-- The owner is a key's name, or empty for what the numbered keys share. A named owner's hypergraph ids and
-- idempotency keys are stored with the name before them.
ALTER TABLE htw.hypergraphs
    ADD owner  text NOT NULL DEFAULT '',
    -- How to read the content. Null: as the version before did.
    ADD format text;
CREATE INDEX hypergraphs_by_owner ON htw.hypergraphs (owner, seq);

ALTER TABLE htw.jobs
    ADD owner        text NOT NULL DEFAULT '',
    ADD queue        text NOT NULL DEFAULT '1-small',
    -- When it last went back to a queue.
    ADD requeued_at  timestamptz,
    -- How long its worker may be silent.
    ADD lease        interval,
    -- Lower bound, upper bound and seconds, where a running job is ahead of its stored result.
    ADD live_bounds  double precision[],
    -- The W3C traceparent of the request that made it.
    ADD trace_parent text;

UPDATE htw.jobs SET queue = q.queue FROM hangfire.jobqueue q WHERE q.jobid = ticket AND finished_at IS NULL;

DROP INDEX htw.jobs_by_status;
CREATE INDEX jobs_by_status ON htw.jobs (status, owner, seq);
CREATE INDEX jobs_by_owner ON htw.jobs (owner, seq);
CREATE INDEX jobs_in_first_line ON htw.jobs (owner, queue, seq) WHERE status = 'queued' AND queue <> '3-long';
CREATE INDEX jobs_in_long_line ON htw.jobs (owner, queue, seq) WHERE status = 'queued' AND queue = '3-long';

CREATE TRIGGER announce_bounds AFTER UPDATE OF live_bounds ON htw.jobs
    FOR EACH ROW WHEN (NEW.live_bounds IS NOT NULL) EXECUTE FUNCTION htw.announce_job();

-- A reused job stores no result. It reads that of its source, or else of a job reused from the same source:
-- when the holder of a result is deleted, the newest job that needs it inherits it.
CREATE INDEX jobs_by_source ON htw.jobs (reused_from, seq) WHERE reused_from IS NOT NULL AND result IS NULL;
CREATE INDEX jobs_inheriting ON htw.jobs (reused_from) WHERE reused_from IS NOT NULL AND result IS NOT NULL;

CREATE FUNCTION htw.bequeath_result() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    UPDATE htw.jobs SET result = OLD.result WHERE id = (
        SELECT id FROM htw.jobs WHERE reused_from = coalesce(OLD.reused_from, OLD.id) AND result IS NULL
        ORDER BY seq DESC LIMIT 1 FOR UPDATE);
    RETURN NULL;
END
$$;

CREATE TRIGGER bequeath_result AFTER DELETE ON htw.jobs
    FOR EACH ROW WHEN (OLD.result IS NOT NULL) EXECUTE FUNCTION htw.bequeath_result();

-- The default compression takes longer than building a large result does.
DO $$
BEGIN
    EXECUTE 'ALTER TABLE htw.jobs ALTER result SET COMPRESSION lz4';
EXCEPTION WHEN feature_not_supported OR syntax_error THEN
    NULL;
END
$$;

-- Each live process renews its row, which also shows that the database takes writes.
CREATE TABLE htw.processes (
    id          uuid PRIMARY KEY,
    is_worker   boolean NOT NULL,
    alive_until timestamptz NOT NULL,
    -- Written and rolled back, to see whether a full disk has room again.
    ballast     bytea
);

CREATE TABLE htw.cursor_secret (secret bytea NOT NULL);
INSERT INTO htw.cursor_secret VALUES (uuid_send(gen_random_uuid()));
