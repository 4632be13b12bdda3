-- Processes of the version before go on working until they are replaced.

ALTER TABLE htw.hypergraphs
    ADD name      text,
    -- A hash of what only tw and wtw see, such as the vertices' sizes; empty if there is nothing of the kind.
    -- Null in the rows of earlier versions, whose ids ignore all that, until an upload with the same id needs to know.
    ADD table_key bytea;

CREATE TABLE htw.batches (
    id              uuid PRIMARY KEY,
    seq             bigint GENERATED ALWAYS AS IDENTITY UNIQUE,
    owner           text NOT NULL,
    name            text,
    request         text NOT NULL,
    idempotency_key text UNIQUE,
    -- A hash of the whole submission, to tell a repeat from another use of its idempotency key.
    fingerprint     bytea NOT NULL,
    cancelled       boolean NOT NULL DEFAULT false,
    created_at      timestamptz NOT NULL DEFAULT now()
);
CREATE INDEX batches_by_owner ON htw.batches (owner, seq);

-- The items of a batch that did not become jobs.
CREATE TABLE htw.refused_items (
    batch_id    uuid NOT NULL REFERENCES htw.batches ON DELETE CASCADE,
    batch_index integer NOT NULL,
    name        text,
    error       text NOT NULL,
    PRIMARY KEY (batch_id, batch_index)
);

ALTER TABLE htw.jobs
    ADD name        text,
    ADD batch_id    uuid REFERENCES htw.batches ON DELETE CASCADE,
    ADD batch_index integer,
    -- Whether the job may take the result of an identical one.
    ADD reuses      boolean NOT NULL DEFAULT false;

CREATE INDEX jobs_by_batch ON htw.jobs (batch_id, batch_index) WHERE batch_id IS NOT NULL;
CREATE INDEX jobs_open_by_hypergraph ON htw.jobs (hypergraph_id, seq) WHERE finished_at IS NULL AND reuses;

DROP INDEX htw.jobs_in_first_line;
CREATE INDEX jobs_in_first_line ON htw.jobs (owner, queue, seq) WHERE status = 'queued' AND queue <> '3-long' AND queue <> '4-batch';
CREATE INDEX jobs_in_batch_line ON htw.jobs (owner, queue, seq) WHERE status = 'queued' AND queue = '4-batch';

CREATE FUNCTION htw.announce_batch() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    PERFORM pg_notify('htw_jobs', NEW.batch_id::text);
    RETURN NULL;
END
$$;

CREATE TRIGGER announce_batch AFTER UPDATE OF status ON htw.jobs
    FOR EACH ROW WHEN (NEW.batch_id IS NOT NULL AND NEW.finished_at IS NOT NULL) EXECUTE FUNCTION htw.announce_batch();
