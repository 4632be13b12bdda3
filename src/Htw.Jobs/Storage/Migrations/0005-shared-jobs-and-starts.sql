-- Only additions, so that processes of the version before go on working until they are replaced.

ALTER TABLE htw.jobs
    -- The workers that took part, as host name and process id.
    ADD workers text[] NOT NULL DEFAULT '{}',
    -- The client's own decomposition, from which the search goes on.
    ADD start   bytea;

-- The further deliveries of a shared job. Each helps one run of it.
CREATE TABLE htw.helpers (
    ticket      bigint PRIMARY KEY,
    job_id      uuid NOT NULL REFERENCES htw.jobs ON DELETE CASCADE,
    run         integer NOT NULL,
    -- Null until a worker has taken it. Infinite once it has done its part, so that it is not replaced.
    alive_until timestamptz
);
CREATE INDEX helpers_by_job ON htw.helpers (job_id);

-- The best decomposition and the best witness that any worker of a shared job has found.
CREATE TABLE htw.findings (
    job_id uuid NOT NULL REFERENCES htw.jobs ON DELETE CASCADE,
    part   text NOT NULL CHECK (part IN ('decomposition', 'witness')),
    -- Higher is better.
    score  double precision NOT NULL,
    -- A result, with null in place of the other part.
    result text NOT NULL,
    PRIMARY KEY (job_id, part)
);

DO $$
BEGIN
    EXECUTE 'ALTER TABLE htw.findings ALTER result SET COMPRESSION lz4';
EXCEPTION WHEN feature_not_supported OR syntax_error THEN
    NULL;
END
$$;
