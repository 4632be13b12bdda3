CREATE TABLE htw.hypergraphs (
    id           text PRIMARY KEY,
    seq          bigint GENERATED ALWAYS AS IDENTITY UNIQUE,
    content      bytea NOT NULL,
    vertex_count integer NOT NULL,
    edge_count   integer NOT NULL,
    rank         integer NOT NULL,
    max_degree   integer NOT NULL,
    warnings     text NOT NULL,
    created_at   timestamptz NOT NULL DEFAULT now()
);

-- JSON is kept as text: it is passed on as it was written, and jsonb refuses a name that holds U+0000.
CREATE TABLE htw.jobs (
    id               uuid PRIMARY KEY,
    seq              bigint GENERATED ALWAYS AS IDENTITY UNIQUE,
    kind             text NOT NULL,
    hypergraph_id    text NOT NULL REFERENCES htw.hypergraphs ON DELETE CASCADE,
    request          text NOT NULL,
    status           text NOT NULL CHECK (status IN ('queued', 'running', 'succeeded', 'failed', 'cancelled')),
    cancel_requested boolean NOT NULL DEFAULT false,
    -- The Hangfire job that may start this one.
    ticket           bigint,
    -- Counts starts. A write names its run, so that only the latest is heard.
    run              integer NOT NULL DEFAULT 0,
    -- Counts the starts that were not handed back in good order.
    attempts         integer NOT NULL DEFAULT 0,
    heartbeat_at     timestamptz,
    -- The best result so far, and its summary.
    result           text,
    verdict          text,
    lower_bound      double precision,
    upper_bound      double precision,
    seconds          double precision,
    error            text,
    created_at       timestamptz NOT NULL DEFAULT now(),
    started_at       timestamptz,
    finished_at      timestamptz
);

CREATE INDEX jobs_by_status ON htw.jobs (status, seq);
CREATE INDEX jobs_by_hypergraph ON htw.jobs (hypergraph_id, seq);

CREATE FUNCTION htw.announce_job() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    PERFORM pg_notify('htw_jobs', NEW.id::text);
    RETURN NULL;
END
$$;

CREATE TRIGGER announce_job AFTER UPDATE OF status, cancel_requested, result ON htw.jobs
    FOR EACH ROW EXECUTE FUNCTION htw.announce_job();
