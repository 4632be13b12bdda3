ALTER TABLE htw.jobs
    -- The same for jobs that a settled result of one answers.
    ADD question_key    bytea,
    -- Of a width job, whose bounds can seed another.
    ADD measure         text,
    ADD reused_from     uuid,
    ADD idempotency_key text;

UPDATE htw.jobs SET measure = request::json ->> 'measure' WHERE kind = 'width';

CREATE INDEX jobs_settled ON htw.jobs (hypergraph_id, question_key)
    WHERE status = 'succeeded' AND verdict NOT IN ('bounded', 'unknown') AND reused_from IS NULL;
CREATE INDEX jobs_by_lower_bound ON htw.jobs (hypergraph_id, measure, lower_bound DESC)
    WHERE finished_at IS NOT NULL AND lower_bound IS NOT NULL AND reused_from IS NULL;
CREATE INDEX jobs_by_upper_bound ON htw.jobs (hypergraph_id, measure, upper_bound)
    WHERE finished_at IS NOT NULL AND upper_bound IS NOT NULL AND reused_from IS NULL;
CREATE UNIQUE INDEX jobs_by_idempotency_key ON htw.jobs (idempotency_key) WHERE idempotency_key IS NOT NULL;
CREATE INDEX jobs_by_end ON htw.jobs (finished_at) WHERE finished_at IS NOT NULL;

-- Retention counts from the latest upload.
ALTER TABLE htw.hypergraphs ADD uploaded_at timestamptz NOT NULL DEFAULT now();
