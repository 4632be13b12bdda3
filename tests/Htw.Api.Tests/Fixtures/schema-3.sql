-- pg_dump --inserts --no-owner of a database that the service wrote at its third migration, when it was killed. Never edit or renew it.
SET statement_timeout = 0;
SET lock_timeout = 0;
SET idle_in_transaction_session_timeout = 0;
SET client_encoding = 'UTF8';
SET standard_conforming_strings = on;
SELECT pg_catalog.set_config('search_path', '', false);
SET check_function_bodies = false;
SET xmloption = content;
SET client_min_messages = warning;
SET row_security = off;
CREATE SCHEMA hangfire;
CREATE SCHEMA htw;
CREATE FUNCTION htw.announce_job() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
BEGIN
    PERFORM pg_notify('htw_jobs', NEW.id::text);
    RETURN NULL;
END
$$;
CREATE FUNCTION htw.bequeath_result() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
BEGIN
    UPDATE htw.jobs SET result = OLD.result WHERE id = (
        SELECT id FROM htw.jobs WHERE reused_from = coalesce(OLD.reused_from, OLD.id) AND result IS NULL
        ORDER BY seq DESC LIMIT 1 FOR UPDATE);
    RETURN NULL;
END
$$;
SET default_tablespace = '';
SET default_table_access_method = heap;
CREATE TABLE hangfire.aggregatedcounter (
    id bigint NOT NULL,
    key text NOT NULL,
    value bigint NOT NULL,
    expireat timestamp with time zone
);
CREATE SEQUENCE hangfire.aggregatedcounter_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE hangfire.aggregatedcounter_id_seq OWNED BY hangfire.aggregatedcounter.id;
CREATE TABLE hangfire.counter (
    id bigint NOT NULL,
    key text NOT NULL,
    value bigint NOT NULL,
    expireat timestamp with time zone
);
CREATE SEQUENCE hangfire.counter_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE hangfire.counter_id_seq OWNED BY hangfire.counter.id;
CREATE TABLE hangfire.hash (
    id bigint NOT NULL,
    key text NOT NULL,
    field text NOT NULL,
    value text,
    expireat timestamp with time zone,
    updatecount integer DEFAULT 0 NOT NULL
);
CREATE SEQUENCE hangfire.hash_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE hangfire.hash_id_seq OWNED BY hangfire.hash.id;
CREATE TABLE hangfire.job (
    id bigint NOT NULL,
    stateid bigint,
    statename text,
    invocationdata jsonb NOT NULL,
    arguments jsonb NOT NULL,
    createdat timestamp with time zone NOT NULL,
    expireat timestamp with time zone,
    updatecount integer DEFAULT 0 NOT NULL
);
CREATE SEQUENCE hangfire.job_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE hangfire.job_id_seq OWNED BY hangfire.job.id;
CREATE TABLE hangfire.jobparameter (
    id bigint NOT NULL,
    jobid bigint NOT NULL,
    name text NOT NULL,
    value text,
    updatecount integer DEFAULT 0 NOT NULL
);
CREATE SEQUENCE hangfire.jobparameter_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE hangfire.jobparameter_id_seq OWNED BY hangfire.jobparameter.id;
CREATE TABLE hangfire.jobqueue (
    id bigint NOT NULL,
    jobid bigint NOT NULL,
    queue text NOT NULL,
    fetchedat timestamp with time zone,
    updatecount integer DEFAULT 0 NOT NULL
);
CREATE SEQUENCE hangfire.jobqueue_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE hangfire.jobqueue_id_seq OWNED BY hangfire.jobqueue.id;
CREATE TABLE hangfire.list (
    id bigint NOT NULL,
    key text NOT NULL,
    value text,
    expireat timestamp with time zone,
    updatecount integer DEFAULT 0 NOT NULL
);
CREATE SEQUENCE hangfire.list_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE hangfire.list_id_seq OWNED BY hangfire.list.id;
CREATE TABLE hangfire.lock (
    resource text NOT NULL,
    updatecount integer DEFAULT 0 NOT NULL,
    acquired timestamp with time zone
);
CREATE TABLE hangfire.schema (
    version integer NOT NULL
);
CREATE TABLE hangfire.server (
    id text NOT NULL,
    data jsonb,
    lastheartbeat timestamp with time zone NOT NULL,
    updatecount integer DEFAULT 0 NOT NULL
);
CREATE TABLE hangfire.set (
    id bigint NOT NULL,
    key text NOT NULL,
    score double precision NOT NULL,
    value text NOT NULL,
    expireat timestamp with time zone,
    updatecount integer DEFAULT 0 NOT NULL
);
CREATE SEQUENCE hangfire.set_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE hangfire.set_id_seq OWNED BY hangfire.set.id;
CREATE TABLE hangfire.state (
    id bigint NOT NULL,
    jobid bigint NOT NULL,
    name text NOT NULL,
    reason text,
    createdat timestamp with time zone NOT NULL,
    data jsonb,
    updatecount integer DEFAULT 0 NOT NULL
);
CREATE SEQUENCE hangfire.state_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE hangfire.state_id_seq OWNED BY hangfire.state.id;
CREATE TABLE htw.cursor_secret (
    secret bytea NOT NULL
);
CREATE TABLE htw.hypergraphs (
    id text NOT NULL,
    seq bigint NOT NULL,
    content bytea NOT NULL,
    vertex_count integer NOT NULL,
    edge_count integer NOT NULL,
    rank integer NOT NULL,
    max_degree integer NOT NULL,
    warnings text NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    uploaded_at timestamp with time zone DEFAULT now() NOT NULL,
    owner text DEFAULT ''::text NOT NULL,
    format text
);
ALTER TABLE htw.hypergraphs ALTER COLUMN seq ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME htw.hypergraphs_seq_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE htw.jobs (
    id uuid NOT NULL,
    seq bigint NOT NULL,
    kind text NOT NULL,
    hypergraph_id text NOT NULL,
    request text NOT NULL,
    status text NOT NULL,
    cancel_requested boolean DEFAULT false NOT NULL,
    ticket bigint,
    run integer DEFAULT 0 NOT NULL,
    attempts integer DEFAULT 0 NOT NULL,
    heartbeat_at timestamp with time zone,
    result text,
    verdict text,
    lower_bound double precision,
    upper_bound double precision,
    seconds double precision,
    error text,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    started_at timestamp with time zone,
    finished_at timestamp with time zone,
    question_key bytea,
    measure text,
    reused_from uuid,
    idempotency_key text,
    owner text DEFAULT ''::text NOT NULL,
    queue text DEFAULT '1-small'::text NOT NULL,
    requeued_at timestamp with time zone,
    lease interval,
    live_bounds double precision[],
    trace_parent text,
    CONSTRAINT jobs_status_check CHECK ((status = ANY (ARRAY['queued'::text, 'running'::text, 'succeeded'::text, 'failed'::text, 'cancelled'::text])))
);
ALTER TABLE ONLY htw.jobs ALTER COLUMN result SET COMPRESSION lz4;
ALTER TABLE htw.jobs ALTER COLUMN seq ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME htw.jobs_seq_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE htw.migrations (
    schemaversionsid integer NOT NULL,
    scriptname character varying(255) NOT NULL,
    applied timestamp without time zone NOT NULL
);
CREATE SEQUENCE htw.migrations_schemaversionsid_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE htw.migrations_schemaversionsid_seq OWNED BY htw.migrations.schemaversionsid;
CREATE TABLE htw.processes (
    id uuid NOT NULL,
    is_worker boolean NOT NULL,
    alive_until timestamp with time zone NOT NULL,
    ballast bytea
);
ALTER TABLE ONLY hangfire.aggregatedcounter ALTER COLUMN id SET DEFAULT nextval('hangfire.aggregatedcounter_id_seq'::regclass);
ALTER TABLE ONLY hangfire.counter ALTER COLUMN id SET DEFAULT nextval('hangfire.counter_id_seq'::regclass);
ALTER TABLE ONLY hangfire.hash ALTER COLUMN id SET DEFAULT nextval('hangfire.hash_id_seq'::regclass);
ALTER TABLE ONLY hangfire.job ALTER COLUMN id SET DEFAULT nextval('hangfire.job_id_seq'::regclass);
ALTER TABLE ONLY hangfire.jobparameter ALTER COLUMN id SET DEFAULT nextval('hangfire.jobparameter_id_seq'::regclass);
ALTER TABLE ONLY hangfire.jobqueue ALTER COLUMN id SET DEFAULT nextval('hangfire.jobqueue_id_seq'::regclass);
ALTER TABLE ONLY hangfire.list ALTER COLUMN id SET DEFAULT nextval('hangfire.list_id_seq'::regclass);
ALTER TABLE ONLY hangfire.set ALTER COLUMN id SET DEFAULT nextval('hangfire.set_id_seq'::regclass);
ALTER TABLE ONLY hangfire.state ALTER COLUMN id SET DEFAULT nextval('hangfire.state_id_seq'::regclass);
ALTER TABLE ONLY htw.migrations ALTER COLUMN schemaversionsid SET DEFAULT nextval('htw.migrations_schemaversionsid_seq'::regclass);
INSERT INTO hangfire.counter VALUES (1, 'stats:succeeded', 1, NULL);
INSERT INTO hangfire.counter VALUES (2, 'stats:succeeded', 1, NULL);
INSERT INTO hangfire.counter VALUES (3, 'stats:succeeded', 1, NULL);
INSERT INTO hangfire.counter VALUES (4, 'stats:succeeded', 1, NULL);
INSERT INTO hangfire.counter VALUES (5, 'stats:succeeded', 1, NULL);
INSERT INTO hangfire.counter VALUES (6, 'stats:succeeded', 1, NULL);
INSERT INTO hangfire.counter VALUES (7, 'stats:succeeded', 1, NULL);
INSERT INTO hangfire.counter VALUES (8, 'stats:succeeded', 1, NULL);
INSERT INTO hangfire.counter VALUES (9, 'stats:succeeded', 1, NULL);
INSERT INTO hangfire.counter VALUES (10, 'stats:succeeded', 1, NULL);
INSERT INTO hangfire.counter VALUES (11, 'stats:succeeded', 1, NULL);
INSERT INTO hangfire.job VALUES (1, 3, 'Succeeded', '{"Type": "Htw.Jobs.Workers.JobRunner, Htw.Jobs, Version=0.1.0.0, Culture=neutral, PublicKeyToken=null", "Method": "RunAsync", "Arguments": "[\"\\\"01a2a9b2-4c4a-7b41-b92d-0a61acaa396b\\\"\",\"\\\"1-small\\\"\",null]", "ParameterTypes": "[\"System.Guid, System.Private.CoreLib, Version=10.0.0.0, Culture=neutral, PublicKeyToken=7cec85d7bea7798e\",\"System.String, System.Private.CoreLib, Version=10.0.0.0, Culture=neutral, PublicKeyToken=7cec85d7bea7798e\",\"Hangfire.Server.PerformContext, Hangfire.Core, Version=1.8.25.0, Culture=neutral, PublicKeyToken=null\"]"}', '["\"01a2a9b2-4c4a-7b41-b92d-0a61acaa396b\"", "\"1-small\"", null]', '2026-12-24 20:16:04.362379+00', '2026-12-25 20:16:05.520013+00', 0);
INSERT INTO hangfire.job VALUES (2, 6, 'Succeeded', '{"Type": "Htw.Jobs.Workers.JobRunner, Htw.Jobs, Version=0.1.0.0, Culture=neutral, PublicKeyToken=null", "Method": "RunAsync", "Arguments": "[\"\\\"01a2a9b2-51df-7cd3-974d-62de86e03304\\\"\",\"\\\"1-small\\\"\",null]", "ParameterTypes": "[\"System.Guid, System.Private.CoreLib, Version=10.0.0.0, Culture=neutral, PublicKeyToken=7cec85d7bea7798e\",\"System.String, System.Private.CoreLib, Version=10.0.0.0, Culture=neutral, PublicKeyToken=7cec85d7bea7798e\",\"Hangfire.Server.PerformContext, Hangfire.Core, Version=1.8.25.0, Culture=neutral, PublicKeyToken=null\"]"}', '["\"01a2a9b2-51df-7cd3-974d-62de86e03304\"", "\"1-small\"", null]', '2026-12-24 20:16:05.615207+00', '2026-12-25 20:16:05.765192+00', 0);
INSERT INTO hangfire.job VALUES (4, 12, 'Succeeded', '{"Type": "Htw.Jobs.Workers.JobRunner, Htw.Jobs, Version=0.1.0.0, Culture=neutral, PublicKeyToken=null", "Method": "RunAsync", "Arguments": "[\"\\\"01a2a9b2-53d6-7cb1-8320-c9f9119651ec\\\"\",\"\\\"1-small\\\"\",null]", "ParameterTypes": "[\"System.Guid, System.Private.CoreLib, Version=10.0.0.0, Culture=neutral, PublicKeyToken=7cec85d7bea7798e\",\"System.String, System.Private.CoreLib, Version=10.0.0.0, Culture=neutral, PublicKeyToken=7cec85d7bea7798e\",\"Hangfire.Server.PerformContext, Hangfire.Core, Version=1.8.25.0, Culture=neutral, PublicKeyToken=null\"]"}', '["\"01a2a9b2-53d6-7cb1-8320-c9f9119651ec\"", "\"1-small\"", null]', '2026-12-24 20:16:06.105511+00', '2026-12-25 20:16:06.215589+00', 0);
INSERT INTO hangfire.job VALUES (3, 9, 'Succeeded', '{"Type": "Htw.Jobs.Workers.JobRunner, Htw.Jobs, Version=0.1.0.0, Culture=neutral, PublicKeyToken=null", "Method": "RunAsync", "Arguments": "[\"\\\"01a2a9b2-528f-77f4-8ee2-2f9bb8ad0567\\\"\",\"\\\"1-small\\\"\",null]", "ParameterTypes": "[\"System.Guid, System.Private.CoreLib, Version=10.0.0.0, Culture=neutral, PublicKeyToken=7cec85d7bea7798e\",\"System.String, System.Private.CoreLib, Version=10.0.0.0, Culture=neutral, PublicKeyToken=7cec85d7bea7798e\",\"Hangfire.Server.PerformContext, Hangfire.Core, Version=1.8.25.0, Culture=neutral, PublicKeyToken=null\"]"}', '["\"01a2a9b2-528f-77f4-8ee2-2f9bb8ad0567\"", "\"1-small\"", null]', '2026-12-24 20:16:05.7901+00', '2026-12-25 20:16:06.010097+00', 0);
INSERT INTO hangfire.job VALUES (5, 15, 'Succeeded', '{"Type": "Htw.Jobs.Workers.JobRunner, Htw.Jobs, Version=0.1.0.0, Culture=neutral, PublicKeyToken=null", "Method": "RunAsync", "Arguments": "[\"\\\"01a2a9b2-5461-7cd6-bc1c-17f3ace8120d\\\"\",\"\\\"1-small\\\"\",null]", "ParameterTypes": "[\"System.Guid, System.Private.CoreLib, Version=10.0.0.0, Culture=neutral, PublicKeyToken=7cec85d7bea7798e\",\"System.String, System.Private.CoreLib, Version=10.0.0.0, Culture=neutral, PublicKeyToken=7cec85d7bea7798e\",\"Hangfire.Server.PerformContext, Hangfire.Core, Version=1.8.25.0, Culture=neutral, PublicKeyToken=null\"]"}', '["\"01a2a9b2-5461-7cd6-bc1c-17f3ace8120d\"", "\"1-small\"", null]', '2026-12-24 20:16:06.244236+00', '2026-12-25 20:16:06.333056+00', 0);
INSERT INTO hangfire.job VALUES (6, 18, 'Succeeded', '{"Type": "Htw.Jobs.Workers.JobRunner, Htw.Jobs, Version=0.1.0.0, Culture=neutral, PublicKeyToken=null", "Method": "RunAsync", "Arguments": "[\"\\\"01a2a9b2-54fa-7b8c-98b3-bc23e38a5506\\\"\",\"\\\"1-small\\\"\",null]", "ParameterTypes": "[\"System.Guid, System.Private.CoreLib, Version=10.0.0.0, Culture=neutral, PublicKeyToken=7cec85d7bea7798e\",\"System.String, System.Private.CoreLib, Version=10.0.0.0, Culture=neutral, PublicKeyToken=7cec85d7bea7798e\",\"Hangfire.Server.PerformContext, Hangfire.Core, Version=1.8.25.0, Culture=neutral, PublicKeyToken=null\"]"}', '["\"01a2a9b2-54fa-7b8c-98b3-bc23e38a5506\"", "\"1-small\"", null]', '2026-12-24 20:16:06.401596+00', '2026-12-25 20:16:06.533003+00', 0);
INSERT INTO hangfire.job VALUES (7, 21, 'Succeeded', '{"Type": "Htw.Jobs.Workers.JobRunner, Htw.Jobs, Version=0.1.0.0, Culture=neutral, PublicKeyToken=null", "Method": "RunAsync", "Arguments": "[\"\\\"01a2a9b2-558d-7653-ad7c-4c6c947fbaea\\\"\",\"\\\"1-small\\\"\",null]", "ParameterTypes": "[\"System.Guid, System.Private.CoreLib, Version=10.0.0.0, Culture=neutral, PublicKeyToken=7cec85d7bea7798e\",\"System.String, System.Private.CoreLib, Version=10.0.0.0, Culture=neutral, PublicKeyToken=7cec85d7bea7798e\",\"Hangfire.Server.PerformContext, Hangfire.Core, Version=1.8.25.0, Culture=neutral, PublicKeyToken=null\"]"}', '["\"01a2a9b2-558d-7653-ad7c-4c6c947fbaea\"", "\"1-small\"", null]', '2026-12-24 20:16:06.548669+00', '2026-12-25 20:16:06.613445+00', 0);
INSERT INTO hangfire.job VALUES (8, 24, 'Succeeded', '{"Type": "Htw.Jobs.Workers.JobRunner, Htw.Jobs, Version=0.1.0.0, Culture=neutral, PublicKeyToken=null", "Method": "RunAsync", "Arguments": "[\"\\\"01a2a9b2-55e9-7d2a-a541-2ac038373326\\\"\",\"\\\"1-small\\\"\",null]", "ParameterTypes": "[\"System.Guid, System.Private.CoreLib, Version=10.0.0.0, Culture=neutral, PublicKeyToken=7cec85d7bea7798e\",\"System.String, System.Private.CoreLib, Version=10.0.0.0, Culture=neutral, PublicKeyToken=7cec85d7bea7798e\",\"Hangfire.Server.PerformContext, Hangfire.Core, Version=1.8.25.0, Culture=neutral, PublicKeyToken=null\"]"}', '["\"01a2a9b2-55e9-7d2a-a541-2ac038373326\"", "\"1-small\"", null]', '2026-12-24 20:16:06.640587+00', '2026-12-25 20:16:06.733714+00', 0);
INSERT INTO hangfire.job VALUES (9, 27, 'Succeeded', '{"Type": "Htw.Jobs.Workers.JobRunner, Htw.Jobs, Version=0.1.0.0, Culture=neutral, PublicKeyToken=null", "Method": "RunAsync", "Arguments": "[\"\\\"01a2a9b2-56b5-790f-bc6d-1e5bee340257\\\"\",\"\\\"1-small\\\"\",null]", "ParameterTypes": "[\"System.Guid, System.Private.CoreLib, Version=10.0.0.0, Culture=neutral, PublicKeyToken=7cec85d7bea7798e\",\"System.String, System.Private.CoreLib, Version=10.0.0.0, Culture=neutral, PublicKeyToken=7cec85d7bea7798e\",\"Hangfire.Server.PerformContext, Hangfire.Core, Version=1.8.25.0, Culture=neutral, PublicKeyToken=null\"]"}', '["\"01a2a9b2-56b5-790f-bc6d-1e5bee340257\"", "\"1-small\"", null]', '2026-12-24 20:16:06.839259+00', '2026-12-25 20:16:07.092156+00', 0);
INSERT INTO hangfire.job VALUES (10, 30, 'Succeeded', '{"Type": "Htw.Jobs.Workers.JobRunner, Htw.Jobs, Version=0.1.0.0, Culture=neutral, PublicKeyToken=null", "Method": "RunAsync", "Arguments": "[\"\\\"01a2a9b2-5948-77ba-8a19-da2c48a90e09\\\"\",\"\\\"1-small\\\"\",null]", "ParameterTypes": "[\"System.Guid, System.Private.CoreLib, Version=10.0.0.0, Culture=neutral, PublicKeyToken=7cec85d7bea7798e\",\"System.String, System.Private.CoreLib, Version=10.0.0.0, Culture=neutral, PublicKeyToken=7cec85d7bea7798e\",\"Hangfire.Server.PerformContext, Hangfire.Core, Version=1.8.25.0, Culture=neutral, PublicKeyToken=null\"]"}', '["\"01a2a9b2-5948-77ba-8a19-da2c48a90e09\"", "\"1-small\"", null]', '2026-12-24 20:16:07.499713+00', '2026-12-25 20:16:07.77809+00', 0);
INSERT INTO hangfire.job VALUES (13, 35, 'Enqueued', '{"Type": "Htw.Jobs.Workers.JobRunner, Htw.Jobs, Version=0.1.0.0, Culture=neutral, PublicKeyToken=null", "Method": "RunAsync", "Arguments": "[\"\\\"01a2a9b2-5aba-798f-8873-a542d5ab4ce5\\\"\",\"\\\"3-long\\\"\",null]", "ParameterTypes": "[\"System.Guid, System.Private.CoreLib, Version=10.0.0.0, Culture=neutral, PublicKeyToken=7cec85d7bea7798e\",\"System.String, System.Private.CoreLib, Version=10.0.0.0, Culture=neutral, PublicKeyToken=7cec85d7bea7798e\",\"Hangfire.Server.PerformContext, Hangfire.Core, Version=1.8.25.0, Culture=neutral, PublicKeyToken=null\"]"}', '["\"01a2a9b2-5aba-798f-8873-a542d5ab4ce5\"", "\"3-long\"", null]', '2026-12-24 20:16:09.948006+00', NULL, 0);
INSERT INTO hangfire.job VALUES (12, 36, 'Succeeded', '{"Type": "Htw.Jobs.Workers.JobRunner, Htw.Jobs, Version=0.1.0.0, Culture=neutral, PublicKeyToken=null", "Method": "RunAsync", "Arguments": "[\"\\\"01a2a9b2-5aba-798f-8873-a542d5ab4ce5\\\"\",\"\\\"2-large\\\"\",null]", "ParameterTypes": "[\"System.Guid, System.Private.CoreLib, Version=10.0.0.0, Culture=neutral, PublicKeyToken=7cec85d7bea7798e\",\"System.String, System.Private.CoreLib, Version=10.0.0.0, Culture=neutral, PublicKeyToken=7cec85d7bea7798e\",\"Hangfire.Server.PerformContext, Hangfire.Core, Version=1.8.25.0, Culture=neutral, PublicKeyToken=null\"]"}', '["\"01a2a9b2-5aba-798f-8873-a542d5ab4ce5\"", "\"2-large\"", null]', '2026-12-24 20:16:07.871628+00', '2026-12-25 20:16:10.269389+00', 0);
INSERT INTO hangfire.job VALUES (11, 32, 'Processing', '{"Type": "Htw.Jobs.Workers.JobRunner, Htw.Jobs, Version=0.1.0.0, Culture=neutral, PublicKeyToken=null", "Method": "RunAsync", "Arguments": "[\"\\\"01a2a9b2-5a5e-7132-a1a3-8854571abdf3\\\"\",\"\\\"2-large\\\"\",null]", "ParameterTypes": "[\"System.Guid, System.Private.CoreLib, Version=10.0.0.0, Culture=neutral, PublicKeyToken=7cec85d7bea7798e\",\"System.String, System.Private.CoreLib, Version=10.0.0.0, Culture=neutral, PublicKeyToken=7cec85d7bea7798e\",\"Hangfire.Server.PerformContext, Hangfire.Core, Version=1.8.25.0, Culture=neutral, PublicKeyToken=null\"]"}', '["\"01a2a9b2-5a5e-7132-a1a3-8854571abdf3\"", "\"2-large\"", null]', '2026-12-24 20:16:07.78493+00', NULL, 0);
INSERT INTO hangfire.jobqueue VALUES (11, 11, '2-large', '2026-12-24 20:16:07.795212+00', 0);
INSERT INTO hangfire.jobqueue VALUES (13, 13, '3-long', NULL, 0);
INSERT INTO hangfire.schema VALUES (23);
INSERT INTO hangfire.server VALUES ('worker:26140:7dcfbaad-c024-4245-9356-d80f99323981', '{"Queues": ["0-resumed", "1-small", "2-large", "3-long"], "StartedAt": "2026-12-24T20:16:01.9219553Z", "WorkerCount": 3}', '2026-12-24 20:16:02.508717+00', 0);
INSERT INTO hangfire.state VALUES (1, 1, 'Enqueued', NULL, '2026-12-24 20:16:04.481435+00', '{"Queue": "1-small", "EnqueuedAt": "2026-12-24T20:16:04.3176143Z"}', 0);
INSERT INTO hangfire.state VALUES (2, 1, 'Processing', NULL, '2026-12-24 20:16:04.838201+00', '{"ServerId": "worker:26140:7dcfbaad-c024-4245-9356-d80f99323981", "WorkerId": "46d91f12-ba02-4eae-ba65-814444bd31c5", "StartedAt": "2026-12-24T20:16:04.6322370Z"}', 0);
INSERT INTO hangfire.state VALUES (3, 1, 'Succeeded', NULL, '2026-12-24 20:16:05.519373+00', '{"Latency": "496", "SucceededAt": "2026-12-24T20:16:05.4771435Z", "PerformanceDuration": "618"}', 0);
INSERT INTO hangfire.state VALUES (4, 2, 'Enqueued', NULL, '2026-12-24 20:16:05.624674+00', '{"Queue": "1-small", "EnqueuedAt": "2026-12-24T20:16:05.6143496Z"}', 0);
INSERT INTO hangfire.state VALUES (5, 2, 'Processing', NULL, '2026-12-24 20:16:05.665442+00', '{"ServerId": "worker:26140:7dcfbaad-c024-4245-9356-d80f99323981", "WorkerId": "53363486-acea-467d-9180-a806230c8c05", "StartedAt": "2026-12-24T20:16:05.6605483Z"}', 0);
INSERT INTO hangfire.state VALUES (6, 2, 'Succeeded', NULL, '2026-12-24 20:16:05.76494+00', '{"Latency": "57", "SucceededAt": "2026-12-24T20:16:05.7414759Z", "PerformanceDuration": "68"}', 0);
INSERT INTO hangfire.state VALUES (7, 3, 'Enqueued', NULL, '2026-12-24 20:16:05.793086+00', '{"Queue": "1-small", "EnqueuedAt": "2026-12-24T20:16:05.7900006Z"}', 0);
INSERT INTO hangfire.state VALUES (8, 3, 'Processing', NULL, '2026-12-24 20:16:05.83292+00', '{"ServerId": "worker:26140:7dcfbaad-c024-4245-9356-d80f99323981", "WorkerId": "54d10e10-eecf-4340-a8b4-ad18b1b9e148", "StartedAt": "2026-12-24T20:16:05.8185140Z"}', 0);
INSERT INTO hangfire.state VALUES (9, 3, 'Succeeded', NULL, '2026-12-24 20:16:06.009889+00', '{"Latency": "47", "SucceededAt": "2026-12-24T20:16:06.0051982Z", "PerformanceDuration": "167"}', 0);
INSERT INTO hangfire.state VALUES (10, 4, 'Enqueued', NULL, '2026-12-24 20:16:06.108468+00', '{"Queue": "1-small", "EnqueuedAt": "2026-12-24T20:16:06.1053986Z"}', 0);
INSERT INTO hangfire.state VALUES (11, 4, 'Processing', NULL, '2026-12-24 20:16:06.155144+00', '{"ServerId": "worker:26140:7dcfbaad-c024-4245-9356-d80f99323981", "WorkerId": "46d91f12-ba02-4eae-ba65-814444bd31c5", "StartedAt": "2026-12-24T20:16:06.1331961Z"}', 0);
INSERT INTO hangfire.state VALUES (12, 4, 'Succeeded', NULL, '2026-12-24 20:16:06.215322+00', '{"Latency": "58", "SucceededAt": "2026-12-24T20:16:06.2053085Z", "PerformanceDuration": "40"}', 0);
INSERT INTO hangfire.state VALUES (13, 5, 'Enqueued', NULL, '2026-12-24 20:16:06.248549+00', '{"Queue": "1-small", "EnqueuedAt": "2026-12-24T20:16:06.2440417Z"}', 0);
INSERT INTO hangfire.state VALUES (14, 5, 'Processing', NULL, '2026-12-24 20:16:06.281334+00', '{"ServerId": "worker:26140:7dcfbaad-c024-4245-9356-d80f99323981", "WorkerId": "53363486-acea-467d-9180-a806230c8c05", "StartedAt": "2026-12-24T20:16:06.2742106Z"}', 0);
INSERT INTO hangfire.state VALUES (15, 5, 'Succeeded', NULL, '2026-12-24 20:16:06.332748+00', '{"Latency": "40", "SucceededAt": "2026-12-24T20:16:06.3170446Z", "PerformanceDuration": "32"}', 0);
INSERT INTO hangfire.state VALUES (16, 6, 'Enqueued', NULL, '2026-12-24 20:16:06.409061+00', '{"Queue": "1-small", "EnqueuedAt": "2026-12-24T20:16:06.4014532Z"}', 0);
INSERT INTO hangfire.state VALUES (17, 6, 'Processing', NULL, '2026-12-24 20:16:06.441543+00', '{"ServerId": "worker:26140:7dcfbaad-c024-4245-9356-d80f99323981", "WorkerId": "54d10e10-eecf-4340-a8b4-ad18b1b9e148", "StartedAt": "2026-12-24T20:16:06.4353056Z"}', 0);
INSERT INTO hangfire.state VALUES (18, 6, 'Succeeded', NULL, '2026-12-24 20:16:06.532756+00', '{"Latency": "43", "SucceededAt": "2026-12-24T20:16:06.5097411Z", "PerformanceDuration": "64"}', 0);
INSERT INTO hangfire.state VALUES (19, 7, 'Enqueued', NULL, '2026-12-24 20:16:06.549677+00', '{"Queue": "1-small", "EnqueuedAt": "2026-12-24T20:16:06.5485249Z"}', 0);
INSERT INTO hangfire.state VALUES (20, 7, 'Processing', NULL, '2026-12-24 20:16:06.565267+00', '{"ServerId": "worker:26140:7dcfbaad-c024-4245-9356-d80f99323981", "WorkerId": "46d91f12-ba02-4eae-ba65-814444bd31c5", "StartedAt": "2026-12-24T20:16:06.5587683Z"}', 0);
INSERT INTO hangfire.state VALUES (21, 7, 'Succeeded', NULL, '2026-12-24 20:16:06.61306+00', '{"Latency": "20", "SucceededAt": "2026-12-24T20:16:06.5922071Z", "PerformanceDuration": "23"}', 0);
INSERT INTO hangfire.state VALUES (22, 8, 'Enqueued', NULL, '2026-12-24 20:16:06.641387+00', '{"Queue": "1-small", "EnqueuedAt": "2026-12-24T20:16:06.6404623Z"}', 0);
INSERT INTO hangfire.state VALUES (23, 8, 'Processing', NULL, '2026-12-24 20:16:06.661622+00', '{"ServerId": "worker:26140:7dcfbaad-c024-4245-9356-d80f99323981", "WorkerId": "53363486-acea-467d-9180-a806230c8c05", "StartedAt": "2026-12-24T20:16:06.6565801Z"}', 0);
INSERT INTO hangfire.state VALUES (24, 8, 'Succeeded', NULL, '2026-12-24 20:16:06.73349+00', '{"Latency": "27", "SucceededAt": "2026-12-24T20:16:06.7164035Z", "PerformanceDuration": "48"}', 0);
INSERT INTO hangfire.state VALUES (25, 9, 'Enqueued', NULL, '2026-12-24 20:16:06.84446+00', '{"Queue": "1-small", "EnqueuedAt": "2026-12-24T20:16:06.8391625Z"}', 0);
INSERT INTO hangfire.state VALUES (26, 9, 'Processing', NULL, '2026-12-24 20:16:06.868468+00', '{"ServerId": "worker:26140:7dcfbaad-c024-4245-9356-d80f99323981", "WorkerId": "54d10e10-eecf-4340-a8b4-ad18b1b9e148", "StartedAt": "2026-12-24T20:16:06.8627378Z"}', 0);
INSERT INTO hangfire.state VALUES (27, 9, 'Succeeded', NULL, '2026-12-24 20:16:07.090211+00', '{"Latency": "41", "SucceededAt": "2026-12-24T20:16:07.0803390Z", "PerformanceDuration": "199"}', 0);
INSERT INTO hangfire.state VALUES (28, 10, 'Enqueued', NULL, '2026-12-24 20:16:07.501199+00', '{"Queue": "1-small", "EnqueuedAt": "2026-12-24T20:16:07.4995935Z"}', 0);
INSERT INTO hangfire.state VALUES (29, 10, 'Processing', NULL, '2026-12-24 20:16:07.563387+00', '{"ServerId": "worker:26140:7dcfbaad-c024-4245-9356-d80f99323981", "WorkerId": "46d91f12-ba02-4eae-ba65-814444bd31c5", "StartedAt": "2026-12-24T20:16:07.5444296Z"}', 0);
INSERT INTO hangfire.state VALUES (30, 10, 'Succeeded', NULL, '2026-12-24 20:16:07.777869+00', '{"Latency": "84", "SucceededAt": "2026-12-24T20:16:07.7675899Z", "PerformanceDuration": "182"}', 0);
INSERT INTO hangfire.state VALUES (31, 11, 'Enqueued', NULL, '2026-12-24 20:16:07.786708+00', '{"Queue": "2-large", "EnqueuedAt": "2026-12-24T20:16:07.7848372Z"}', 0);
INSERT INTO hangfire.state VALUES (32, 11, 'Processing', NULL, '2026-12-24 20:16:07.805023+00', '{"ServerId": "worker:26140:7dcfbaad-c024-4245-9356-d80f99323981", "WorkerId": "53363486-acea-467d-9180-a806230c8c05", "StartedAt": "2026-12-24T20:16:07.7969097Z"}', 0);
INSERT INTO hangfire.state VALUES (33, 12, 'Enqueued', NULL, '2026-12-24 20:16:07.872571+00', '{"Queue": "2-large", "EnqueuedAt": "2026-12-24T20:16:07.8715184Z"}', 0);
INSERT INTO hangfire.state VALUES (34, 12, 'Processing', NULL, '2026-12-24 20:16:07.949062+00', '{"ServerId": "worker:26140:7dcfbaad-c024-4245-9356-d80f99323981", "WorkerId": "54d10e10-eecf-4340-a8b4-ad18b1b9e148", "StartedAt": "2026-12-24T20:16:07.9219775Z"}', 0);
INSERT INTO hangfire.state VALUES (35, 13, 'Enqueued', NULL, '2026-12-24 20:16:09.968565+00', '{"Queue": "3-long", "EnqueuedAt": "2026-12-24T20:16:09.9478879Z"}', 0);
INSERT INTO hangfire.state VALUES (36, 12, 'Succeeded', NULL, '2026-12-24 20:16:10.269031+00', '{"Latency": "92", "SucceededAt": "2026-12-24T20:16:10.1686562Z", "PerformanceDuration": "2204"}', 0);
INSERT INTO htw.cursor_secret VALUES ('\xfd2d95ef19f34d16b05c553ec00c8434');
INSERT INTO htw.hypergraphs OVERRIDING SYSTEM VALUE VALUES ('32784f17dd457d6d3c2d83aee71b1e26', 1, '\x5228612c62292c205328622c63292c205428632c61292e', 3, 3, 2, 2, '[]', '2026-12-24 20:16:04.31207+00', '2026-12-24 20:16:05.61373+00', '', 'auto:hyperbench');
INSERT INTO htw.hypergraphs OVERRIDING SYSTEM VALUE VALUES ('999f6deeadf81fbda0423622234c6bd0', 3, '\x5228612c62292c205328622c63292c205428632c64292c205528642c61292e', 4, 4, 2, 2, '[]', '2026-12-24 20:16:05.789537+00', '2026-12-24 20:16:05.789537+00', '', 'auto:hyperbench');
INSERT INTO htw.hypergraphs OVERRIDING SYSTEM VALUE VALUES ('1f9093279432a1ce71dd5789e0e1ac26', 11, '\x65302876382c7633362c763534292c0a6531287635312c7634382c7634292c0a6532287631362c76372c763331292c0a6533287634382c7632382c763330292c0a6534287634312c7632342c763530292c0a6535287631332c76362c763331292c0a65362876312c7635372c763533292c0a6537287632342c7632372c763338292c0a6538287634382c7634392c7630292c0a6539287634342c7632382c763137292c0a653130287634362c7635312c763134292c0a653131287633372c76362c763537292c0a653132287632302c76312c7631292c0a6531332876312c7634312c763334292c0a6531342876302c7635362c763234292c0a653135287634332c7631332c763237292c0a653136287634362c76312c763333292c0a653137287631342c7634382c763238292c0a653138287633312c7633352c763134292c0a653139287632322c7631342c763433292c0a653230287631342c7634382c763239292c0a653231287631382c7635392c7631292c0a653232287632362c7635332c763538292c0a653233287633352c7635392c763431292c0a6532342876362c7631312c763430292c0a653235287634362c7635352c763138292c0a6532362876372c7634372c763231292c0a653237287635372c7634362c763435292c0a653238287633322c7635392c763237292c0a653239287633322c7635332c763538292c0a653330287634322c7631322c763139292c0a653331287631382c7633372c763536292c0a653332287633312c7635342c763332292c0a653333287632352c7633372c763534292c0a6533342876322c7633302c763135292c0a653335287634372c7635312c763235292c0a653336287632362c7634322c763131292c0a653337287632332c7633352c763536292c0a653338287634342c7634392c763433292c0a653339287634372c7632332c7635292c0a653430287632382c7634322c763332292c0a6534312876362c7634392c763130292c0a653432287633332c7635332c763235292c0a653433287632332c7633312c763436292c0a6534342876312c7633302c7632292c0a653435287631392c7634352c763534292c0a653436287633392c7633372c763337292c0a653437287632352c7634312c763130292c0a653438287631302c7633322c763134292c0a6534392876302c7634392c763132292c0a653530287633342c7635382c763535292c0a653531287633352c7631342c763235292c0a653532287633322c7632322c763534292c0a653533287633362c7632322c763239292c0a653534287635382c7631372c763432292c0a653535287633352c7633382c763436292c0a6535362876302c7632342c763530292c0a653537287635342c7635322c763536292c0a653538287634372c7633322c763531292c0a6535392876382c7633332c763439292c0a653630287633352c7631332c763237292c0a6536312876332c7633302c763535292c0a653632287632332c7633362c763335292c0a653633287631322c7633322c763236292c0a653634287633312c7635322c763232292c0a653635287632362c7632322c7630292c0a653636287633342c7633342c763339292c0a653637287635302c7633392c763231292c0a653638287632392c7633382c7631292c0a653639287635312c7631342c763430292c0a653730287631312c7633352c763337292c0a653731287631312c7635352c7635292c0a653732287635312c7633352c763531292c0a653733287635342c7635322c763539292c0a653734287631362c76322c763533292c0a653735287634332c76342c7635292c0a653736287635352c76312c763238292c0a6537372876302c7634382c763438292c0a653738287631372c7631352c763137292c0a6537392876372c7635312c763339292c0a653830287631312c7632322c763138292c0a6538312876342c7631302c763130292c0a653832287631362c7633332c763130292c0a653833287634322c7631372c763431292c0a653834287634352c7631382c763239292c0a653835287634342c7632302c763331292c0a653836287633302c76372c7631292c0a653837287631392c7632342c763231292c0a653838287632362c7635302c763132292c0a653839287631362c76362c763136292e', 59, 90, 3, 9, '[]', '2026-12-24 20:16:07.78448+00', '2026-12-24 20:16:07.78448+00', '', 'auto:hyperbench');
INSERT INTO htw.hypergraphs OVERRIDING SYSTEM VALUE VALUES ('7470e8f3bd9d0577434db833512e0158', 12, '\x6530287635352c7635342c7633292c0a65312876352c76352c763233292c0a6532287635332c7631302c763437292c0a6533287635312c7634322c763534292c0a6534287631392c7631362c763338292c0a6535287631332c7633382c7632292c0a6536287633372c7634332c763130292c0a6537287632372c7634302c763235292c0a6538287635312c7634362c763535292c0a6539287633322c7632332c763334292c0a653130287635392c7632382c763332292c0a653131287631372c7635372c7632292c0a653132287635352c76312c763233292c0a653133287632392c7635392c763230292c0a653134287635382c7632342c763237292c0a653135287635372c7635362c763333292c0a653136287631302c7633352c763131292c0a653137287631352c7631342c7631292c0a653138287631312c7632302c763131292c0a6531392876382c7633322c763332292c0a653230287632332c7633322c763433292c0a653231287633352c7631312c763537292c0a653232287632382c7635302c763236292c0a653233287634372c7633332c763538292c0a653234287635382c7634382c763233292c0a653235287635302c7633372c763232292c0a653236287632332c7635342c763238292c0a653237287631302c7634382c763235292c0a653238287634352c7634372c763239292c0a653239287634312c7633332c763135292c0a653330287633312c7631372c763539292c0a653331287633312c7633322c763332292c0a653332287635332c7635302c763232292c0a653333287634322c7635362c763239292c0a653334287635372c7635372c763239292c0a653335287632322c7633362c763436292c0a653336287635382c7633352c763436292c0a653337287632392c7633312c763432292c0a653338287631342c7632302c763532292c0a653339287634342c7635332c763130292c0a653430287635362c7635382c763339292c0a653431287631372c7634392c763538292c0a653432287633302c7631392c763139292c0a653433287635312c7634352c763533292c0a653434287633322c7633352c763333292c0a653435287633322c7634312c763339292c0a653436287633372c7632362c763139292c0a653437287634362c7631332c763331292c0a653438287633322c7632332c763539292c0a653439287634332c7633392c763536292c0a6535302876342c7635302c763532292c0a653531287632312c7634362c7630292c0a653532287635382c7635322c763132292c0a653533287634372c76362c7633292c0a653534287633362c7634312c7633292c0a653535287631372c7633372c763134292c0a653536287634332c7635362c763538292c0a6535372876362c7634382c763333292c0a6535382876382c7635342c763137292c0a653539287631352c7635322c763133292c0a653630287635362c76332c763237292c0a653631287635372c7634352c763438292c0a6536322876322c76332c763233292c0a653633287632332c7631312c763135292c0a653634287634332c76312c7635292c0a6536352876372c76342c7631292c0a6536362876322c7634362c763538292c0a6536372876312c7632332c763136292c0a6536382876382c7635322c763539292c0a653639287631302c7634372c763131292c0a653730287633332c7634342c7630292c0a653731287632342c7633372c7632292c0a653732287635302c7631352c7639292c0a6537332876322c76302c763232292c0a653734287633392c7634302c763437292c0a653735287634372c76372c763138292c0a653736287632312c7633312c7631292c0a653737287631392c7632382c763335292c0a653738287634392c7633382c763437292c0a6537392876322c7635372c763136292c0a653830287634382c7632352c763535292c0a653831287633392c7634352c7639292c0a653832287633302c7631342c7635292c0a653833287634322c7634332c763230292c0a653834287635332c76362c7631292c0a653835287632382c7635302c763535292c0a6538362876382c7633332c763337292c0a653837287634392c7632352c763331292c0a653838287633322c7632302c7639292c0a653839287635352c7632312c763136292e', 60, 90, 3, 10, '[]', '2026-12-24 20:16:07.87047+00', '2026-12-24 20:16:07.87047+00', '', 'auto:hyperbench');
INSERT INTO htw.hypergraphs OVERRIDING SYSTEM VALUE VALUES ('f0bdde05bdf5e04094111e8819f7c77c', 4, '\x3420360a32203320340a31203320340a31203220340a31203220330a', 4, 4, 3, 3, '["2 vertices are declared but in no edge, and were left out: 5, 6.","This was read as hMETIS, with a header. If it is an edge list, use --input-format (inputFormat over HTTP) edge-list."]', '2026-12-24 20:16:06.048718+00', '2026-12-24 20:16:10.202728+00', '', 'auto:hmetis');
INSERT INTO htw.hypergraphs OVERRIDING SYSTEM VALUE VALUES ('b70691a599380290f5f12a25c7fd6136', 5, '\x702065646765203420330a652031203220340a652032203320340a652033203120340a', 4, 3, 3, 3, '[]', '2026-12-24 20:16:06.221488+00', '2026-12-24 20:16:10.328186+00', '', 'auto:pace');
INSERT INTO htw.hypergraphs OVERRIDING SYSTEM VALUE VALUES ('b8832669b28f53f3170bd28577c13f82', 6, '\x5b5b2261222c2262222c302e355d2c5b2262222c2263222c302e355d5d', 4, 2, 3, 2, '[]', '2026-12-24 20:16:06.367212+00', '2026-12-24 20:16:10.438701+00', '', 'auto:json');
INSERT INTO htw.hypergraphs OVERRIDING SYSTEM VALUE VALUES ('b54d002250fb8eaab6713c1b6ecb1976', 7, '\x4d41524b4f560a330a32203320350a330a32203020310a32203120320a32203020320a', 3, 3, 2, 2, '[]', '2026-12-24 20:16:06.520043+00', '2026-12-24 20:16:10.516975+00', '', 'auto:uai');
INSERT INTO htw.hypergraphs OVERRIDING SYSTEM VALUE VALUES ('4e4da208677709e4e5ece3057c33650e', 8, '\x7b22696e70757473223a5b5b2269222c226a225d2c5b226a222c226b225d2c5b226b222c2269225d5d2c226f7574707574223a5b5d2c2273697a655f64696374223a7b2269223a342c226a223a342c226b223a387d7d', 3, 3, 2, 2, '[]', '2026-12-24 20:16:06.619466+00', '2026-12-24 20:16:10.564122+00', '', 'auto:tensor-network');
INSERT INTO htw.hypergraphs OVERRIDING SYSTEM VALUE VALUES ('214334013d6b935020250007f1b115c6', 9, '\x51286e29203a2d206e6174696f6e286e2c72292c20726567696f6e28722c274153494127292c206e203c20352e', 2, 2, 2, 2, '["Comparisons are conditions, and were left out of the width: \u0027n \u003C 5\u0027."]', '2026-12-24 20:16:06.821789+00', '2026-12-24 20:16:10.597495+00', '', 'auto:rule');
INSERT INTO htw.hypergraphs OVERRIDING SYSTEM VALUE VALUES ('39cf17ff3e40abc546938f35bbf80e71', 10, '\x53454c45435420722e612c20636f756e74282a292046524f4d2072204a4f494e2073204f4e20722e62203d20732e62204a4f494e2074204f4e20742e63203d20732e6320414e4420742e61203d20722e6120574845524520732e64203e20342047524f555020425920722e61', 3, 3, 2, 2, '[]', '2026-12-24 20:16:07.47619+00', '2026-12-24 20:16:10.638933+00', '', 'auto:sql');
INSERT INTO htw.jobs OVERRIDING SYSTEM VALUE VALUES ('01a2a9b2-4c4a-7b41-b92d-0a61acaa396b', 1, 'width', '32784f17dd457d6d3c2d83aee71b1e26', '{"algorithm":"auto","rank":null,"measure":"ghw","k":null,"oracle":"auto","timeLimitSeconds":60,"threads":null,"seed":0,"reuse":true}', 'succeeded', false, 1, 1, 1, '2026-12-24 20:16:05.402873+00', '{"measure":"ghw","algorithm":"auto","k":null,"verdict":"optimal","lowerBound":2,"upperBound":2,"exact":{"lowerBound":"2","upperBound":"2"},"decomposition":{"bags":[{"id":0,"parent":null,"vertices":["a","b","c"],"cover":[{"edge":"R","weight":1,"exact":"1"},{"edge":"S","weight":1,"exact":"1"}]}]},"witness":{"kind":"clique","vertices":["a","b","c"]},"warnings":[],"seconds":0.2238416}', 'optimal', 2, 2, 0.2238416, NULL, '2026-12-24 20:16:04.31207+00', '2026-12-24 20:16:04.884161+00', '2026-12-24 20:16:05.423075+00', '\xf6ebe8168457e24bf6e9d3231fad787cece82b5f31b7c48036e8f8fdb73cafa5', 'ghw', NULL, 'first', '', '1-small', NULL, '00:00:03', NULL, NULL);
INSERT INTO htw.jobs OVERRIDING SYSTEM VALUE VALUES ('01a2a9b2-51b3-76a9-82ec-f7069a3e0adc', 2, 'width', '32784f17dd457d6d3c2d83aee71b1e26', '{"algorithm":"auto","rank":null,"measure":"ghw","k":null,"oracle":"auto","timeLimitSeconds":60,"threads":null,"seed":0,"reuse":true}', 'succeeded', false, NULL, 0, 0, NULL, NULL, 'optimal', 2, 2, 0.2238416, NULL, '2026-12-24 20:16:05.562285+00', '2026-12-24 20:16:05.562285+00', '2026-12-24 20:16:05.562285+00', '\xf6ebe8168457e24bf6e9d3231fad787cece82b5f31b7c48036e8f8fdb73cafa5', 'ghw', '01a2a9b2-4c4a-7b41-b92d-0a61acaa396b', NULL, '', '1-small', NULL, NULL, NULL, NULL);
INSERT INTO htw.jobs OVERRIDING SYSTEM VALUE VALUES ('01a2a9b2-51df-7cd3-974d-62de86e03304', 3, 'width', '32784f17dd457d6d3c2d83aee71b1e26', '{"algorithm":"auto","rank":null,"certify":true,"measure":"fhw","k":"3/2","oracle":"auto","timeLimitSeconds":60,"threads":null,"seed":0,"reuse":true}', 'succeeded', false, 2, 1, 1, '2026-12-24 20:16:05.673877+00', '{"measure":"fhw","algorithm":"auto","k":"3/2","verdict":"yes","lowerBound":1,"upperBound":1.5,"exact":{"lowerBound":"1","upperBound":"3/2"},"decomposition":{"bags":[{"id":0,"parent":null,"vertices":["a","b","c"],"cover":[{"edge":"R","weight":0.5,"exact":"1/2"},{"edge":"S","weight":0.5,"exact":"1/2"},{"edge":"T","weight":0.5,"exact":"1/2"}]}]},"witness":{"kind":"clique","vertices":["a"]},"lowerBoundCheck":{"status":"confirmed","reason":"Any vertex needs an edge to cover it."},"warnings":[],"seconds":0.0312721}', 'yes', 1, 1.5, 0.0312721, NULL, '2026-12-24 20:16:05.61373+00', '2026-12-24 20:16:05.673877+00', '2026-12-24 20:16:05.73725+00', '\xfb4612d027e89fd2242a2d082082eb7711a243f7c9299f32be200ca52f466e20', 'fhw', NULL, NULL, '', '1-small', NULL, '00:00:03', NULL, NULL);
INSERT INTO htw.jobs OVERRIDING SYSTEM VALUE VALUES ('01a2a9b2-54fa-7b8c-98b3-bc23e38a5506', 7, 'width', 'b8832669b28f53f3170bd28577c13f82', '{"algorithm":"auto","rank":null,"measure":"ghw","k":null,"oracle":"auto","timeLimitSeconds":60,"threads":null,"seed":0,"reuse":true}', 'succeeded', false, 6, 1, 1, '2026-12-24 20:16:06.445426+00', '{"measure":"ghw","algorithm":"auto","k":null,"verdict":"optimal","lowerBound":1,"upperBound":1,"exact":{"lowerBound":"1","upperBound":"1"},"decomposition":{"bags":[{"id":0,"parent":null,"vertices":["b","c","0.5"],"cover":[{"edge":"E2","weight":1,"exact":"1"}]},{"id":1,"parent":0,"vertices":["a","b","0.5"],"cover":[{"edge":"E1","weight":1,"exact":"1"}]}]},"witness":{"kind":"clique","vertices":["a"]},"warnings":[],"seconds":0.0002299}', 'optimal', 1, 1, 0.0002299, NULL, '2026-12-24 20:16:06.400885+00', '2026-12-24 20:16:06.445426+00', '2026-12-24 20:16:06.504174+00', '\xf6ebe8168457e24bf6e9d3231fad787cece82b5f31b7c48036e8f8fdb73cafa5', 'ghw', NULL, NULL, '', '1-small', NULL, '00:00:03', NULL, NULL);
INSERT INTO htw.jobs OVERRIDING SYSTEM VALUE VALUES ('01a2a9b2-528f-77f4-8ee2-2f9bb8ad0567', 4, 'separator', '999f6deeadf81fbda0423622234c6bd0', '{"terminals":[["a"],["c"]],"balance":null,"measure":"ghw","k":2,"oracle":"auto","timeLimitSeconds":60,"threads":null,"seed":0,"reuse":true}', 'succeeded', false, 3, 1, 1, '2026-12-24 20:16:05.90709+00', '{"measure":"ghw","k":2,"verdict":"yes","separator":["b","d"],"cover":[{"edge":"T","weight":1,"exact":"1"},{"edge":"R","weight":1,"exact":"1"}],"weight":2,"seconds":0.1069428}', 'yes', NULL, NULL, NULL, NULL, '2026-12-24 20:16:05.789537+00', '2026-12-24 20:16:05.837878+00', '2026-12-24 20:16:05.998861+00', '\xc9363ab1440d5db3e5692e5bcde7cedcb379cb4942674e925df26ac82029776e', NULL, NULL, NULL, '', '1-small', NULL, '00:00:03', NULL, NULL);
INSERT INTO htw.jobs OVERRIDING SYSTEM VALUE VALUES ('01a2a9b2-558d-7653-ad7c-4c6c947fbaea', 8, 'width', 'b54d002250fb8eaab6713c1b6ecb1976', '{"algorithm":"auto","rank":null,"measure":"ghw","k":null,"oracle":"auto","timeLimitSeconds":60,"threads":null,"seed":0,"reuse":true}', 'succeeded', false, 7, 1, 1, '2026-12-24 20:16:06.5692+00', '{"measure":"ghw","algorithm":"auto","k":null,"verdict":"optimal","lowerBound":2,"upperBound":2,"exact":{"lowerBound":"2","upperBound":"2"},"decomposition":{"bags":[{"id":0,"parent":null,"vertices":["0","1","2"],"cover":[{"edge":"E1","weight":1,"exact":"1"},{"edge":"E2","weight":1,"exact":"1"}]}]},"witness":{"kind":"clique","vertices":["0","1","2"]},"warnings":[],"seconds":0.0002939}', 'optimal', 2, 2, 0.0002939, NULL, '2026-12-24 20:16:06.54817+00', '2026-12-24 20:16:06.5692+00', '2026-12-24 20:16:06.585169+00', '\xf6ebe8168457e24bf6e9d3231fad787cece82b5f31b7c48036e8f8fdb73cafa5', 'ghw', NULL, NULL, '', '1-small', NULL, '00:00:03', NULL, NULL);
INSERT INTO htw.jobs OVERRIDING SYSTEM VALUE VALUES ('01a2a9b2-5a5e-7132-a1a3-8854571abdf3', 12, 'width', '1f9093279432a1ce71dd5789e0e1ac26', '{"algorithm":"auto","rank":null,"measure":"ghw","k":null,"oracle":"auto","timeLimitSeconds":3,"threads":1,"seed":0,"reuse":true}', 'running', false, 11, 1, 1, '2026-12-24 20:16:10.671522+00', '{"measure":"ghw","algorithm":"auto","k":null,"verdict":"bounded","lowerBound":6,"upperBound":11,"exact":{"lowerBound":"6","upperBound":"11"},"decomposition":{"bags":[{"id":0,"parent":null,"vertices":["v8","v36","v54","v49","v33"],"cover":[{"edge":"e0","weight":1,"exact":"1"},{"edge":"e59","weight":1,"exact":"1"}]},{"id":1,"parent":0,"vertices":["v36","v54","v31","v49","v46","v56","v33","v35","v22","v29","v47","v5"],"cover":[{"edge":"e59","weight":1,"exact":"1"},{"edge":"e53","weight":1,"exact":"1"},{"edge":"e32","weight":1,"exact":"1"},{"edge":"e37","weight":1,"exact":"1"},{"edge":"e55","weight":1,"exact":"1"},{"edge":"e39","weight":1,"exact":"1"}]},{"id":2,"parent":1,"vertices":["v54","v31","v41","v24","v6","v1","v53","v49","v46","v56","v43","v33","v35","v22","v29","v11","v55","v47","v32","v19","v25","v5","v39"],"cover":[{"edge":"e53","weight":1,"exact":"1"},{"edge":"e38","weight":1,"exact":"1"},{"edge":"e5","weight":1,"exact":"1"},{"edge":"e45","weight":1,"exact":"1"},{"edge":"e4","weight":1,"exact":"1"},{"edge":"e37","weight":1,"exact":"1"},{"edge":"e71","weight":1,"exact":"1"},{"edge":"e16","weight":1,"exact":"1"},{"edge":"e29","weight":1,"exact":"1"},{"edge":"e35","weight":1,"exact":"1"},{"edge":"e46","weight":1,"exact":"1"}]},{"id":3,"parent":1,"vertices":["v36","v31","v46","v56","v35","v47","v23","v5"],"cover":[{"edge":"e37","weight":1,"exact":"1"},{"edge":"e62","weight":1,"exact":"1"},{"edge":"e39","weight":1,"exact":"1"},{"edge":"e43","weight":1,"exact":"1"}]},{"id":4,"parent":2,"vertices":["v51","v31","v41","v24","v6","v1","v53","v49","v46","v14","v56","v43","v33","v35","v22","v29","v11","v55","v47","v32","v19","v25","v5","v39"],"cover":[{"edge":"e87","weight":1,"exact":"1"},{"edge":"e79","weight":1,"exact":"1"},{"edge":"e37","weight":1,"exact":"1"},{"edge":"e13","weight":1,"exact":"1"},{"edge":"e20","weight":1,"exact":"1"},{"edge":"e43","weight":1,"exact":"1"},{"edge":"e42","weight":1,"exact":"1"},{"edge":"e71","weight":1,"exact":"1"},{"edge":"e58","weight":1,"exact":"1"},{"edge":"e19","weight":1,"exact":"1"},{"edge":"e41","weight":1,"exact":"1"}]},{"id":5,"parent":2,"vertices":["v54","v31","v41","v24","v6","v1","v53","v46","v56","v43","v35","v22","v29","v18","v11","v55","v32","v19","v25","v39"],"cover":[{"edge":"e19","weight":1,"exact":"1"},{"edge":"e32","weight":1,"exact":"1"},{"edge":"e24","weight":1,"exact":"1"},{"edge":"e87","weight":1,"exact":"1"},{"edge":"e25","weight":1,"exact":"1"},{"edge":"e37","weight":1,"exact":"1"},{"edge":"e68","weight":1,"exact":"1"},{"edge":"e42","weight":1,"exact":"1"},{"edge":"e47","weight":1,"exact":"1"},{"edge":"e46","weight":1,"exact":"1"}]},{"id":6,"parent":4,"vertices":["v51","v31","v41","v24","v6","v1","v53","v49","v14","v56","v43","v33","v22","v29","v26","v11","v55","v47","v32","v42","v19","v25","v5","v39"],"cover":[{"edge":"e14","weight":1,"exact":"1"},{"edge":"e79","weight":1,"exact":"1"},{"edge":"e30","weight":1,"exact":"1"},{"edge":"e19","weight":1,"exact":"1"},{"edge":"e68","weight":1,"exact":"1"},{"edge":"e71","weight":1,"exact":"1"},{"edge":"e47","weight":1,"exact":"1"},{"edge":"e58","weight":1,"exact":"1"},{"edge":"e5","weight":1,"exact":"1"},{"edge":"e22","weight":1,"exact":"1"},{"edge":"e59","weight":1,"exact":"1"}]},{"id":7,"parent":4,"vertices":["v51","v6","v14","v11","v40"],"cover":[{"edge":"e24","weight":1,"exact":"1"},{"edge":"e10","weight":1,"exact":"1"}]},{"id":8,"parent":5,"vertices":["v54","v31","v41","v24","v6","v1","v46","v56","v43","v35","v22","v29","v18","v59","v32"],"cover":[{"edge":"e5","weight":1,"exact":"1"},{"edge":"e19","weight":1,"exact":"1"},{"edge":"e23","weight":1,"exact":"1"},{"edge":"e14","weight":1,"exact":"1"},{"edge":"e32","weight":1,"exact":"1"},{"edge":"e16","weight":1,"exact":"1"},{"edge":"e84","weight":1,"exact":"1"}]},{"id":9,"parent":5,"vertices":["v54","v6","v1","v53","v46","v37","v56","v35","v29","v18","v11","v19","v25","v39"],"cover":[{"edge":"e45","weight":1,"exact":"1"},{"edge":"e46","weight":1,"exact":"1"},{"edge":"e24","weight":1,"exact":"1"},{"edge":"e42","weight":1,"exact":"1"},{"edge":"e31","weight":1,"exact":"1"},{"edge":"e55","weight":1,"exact":"1"},{"edge":"e68","weight":1,"exact":"1"}]},{"id":10,"parent":6,"vertices":["v51","v48","v31","v41","v24","v6","v1","v53","v49","v14","v56","v43","v33","v22","v29","v26","v55","v47","v32","v42","v19","v25","v5","v39"],"cover":[{"edge":"e14","weight":1,"exact":"1"},{"edge":"e79","weight":1,"exact":"1"},{"edge":"e30","weight":1,"exact":"1"},{"edge":"e20","weight":1,"exact":"1"},{"edge":"e42","weight":1,"exact":"1"},{"edge":"e13","weight":1,"exact":"1"},{"edge":"e71","weight":1,"exact":"1"},{"edge":"e58","weight":1,"exact":"1"},{"edge":"e65","weight":1,"exact":"1"},{"edge":"e5","weight":1,"exact":"1"},{"edge":"e38","weight":1,"exact":"1"}]},{"id":11,"parent":8,"vertices":["v31","v24","v6","v1","v27","v46","v43","v35","v29","v59","v32"],"cover":[{"edge":"e5","weight":1,"exact":"1"},{"edge":"e7","weight":1,"exact":"1"},{"edge":"e15","weight":1,"exact":"1"},{"edge":"e68","weight":1,"exact":"1"},{"edge":"e55","weight":1,"exact":"1"},{"edge":"e28","weight":1,"exact":"1"}]},{"id":12,"parent":8,"vertices":["v54","v31","v56","v22","v59","v52"],"cover":[{"edge":"e57","weight":1,"exact":"1"},{"edge":"e73","weight":1,"exact":"1"},{"edge":"e64","weight":1,"exact":"1"}]},{"id":13,"parent":9,"vertices":["v54","v6","v1","v53","v46","v37","v29","v18","v45","v19"],"cover":[{"edge":"e6","weight":1,"exact":"1"},{"edge":"e11","weight":1,"exact":"1"},{"edge":"e45","weight":1,"exact":"1"},{"edge":"e25","weight":1,"exact":"1"},{"edge":"e84","weight":1,"exact":"1"}]},{"id":14,"parent":10,"vertices":["v51","v48","v7","v31","v41","v24","v6","v1","v53","v49","v14","v56","v43","v33","v22","v26","v55","v47","v32","v42","v19","v25","v5","v39"],"cover":[{"edge":"e79","weight":1,"exact":"1"},{"edge":"e14","weight":1,"exact":"1"},{"edge":"e30","weight":1,"exact":"1"},{"edge":"e19","weight":1,"exact":"1"},{"edge":"e8","weight":1,"exact":"1"},{"edge":"e5","weight":1,"exact":"1"},{"edge":"e42","weight":1,"exact":"1"},{"edge":"e13","weight":1,"exact":"1"},{"edge":"e63","weight":1,"exact":"1"},{"edge":"e39","weight":1,"exact":"1"},{"edge":"e71","weight":1,"exact":"1"}]},{"id":15,"parent":11,"vertices":["v24","v1","v27","v38","v46","v35","v29"],"cover":[{"edge":"e7","weight":1,"exact":"1"},{"edge":"e68","weight":1,"exact":"1"},{"edge":"e55","weight":1,"exact":"1"}]},{"id":16,"parent":11,"vertices":["v31","v13","v6","v27","v43","v35"],"cover":[{"edge":"e5","weight":1,"exact":"1"},{"edge":"e15","weight":1,"exact":"1"},{"edge":"e60","weight":1,"exact":"1"}]},{"id":17,"parent":13,"vertices":["v6","v1","v57","v53","v46","v37","v45"],"cover":[{"edge":"e6","weight":1,"exact":"1"},{"edge":"e11","weight":1,"exact":"1"},{"edge":"e27","weight":1,"exact":"1"}]},{"id":18,"parent":14,"vertices":["v51","v48","v7","v31","v41","v6","v1","v53","v49","v14","v43","v33","v26","v55","v32","v42","v25","v5","v10","v39"],"cover":[{"edge":"e79","weight":1,"exact":"1"},{"edge":"e41","weight":1,"exact":"1"},{"edge":"e42","weight":1,"exact":"1"},{"edge":"e13","weight":1,"exact":"1"},{"edge":"e71","weight":1,"exact":"1"},{"edge":"e19","weight":1,"exact":"1"},{"edge":"e1","weight":1,"exact":"1"},{"edge":"e32","weight":1,"exact":"1"},{"edge":"e36","weight":1,"exact":"1"}]},{"id":19,"parent":14,"vertices":["v48","v7","v41","v24","v50","v49","v56","v22","v26","v47","v32","v42","v19","v39"],"cover":[{"edge":"e8","weight":1,"exact":"1"},{"edge":"e14","weight":1,"exact":"1"},{"edge":"e30","weight":1,"exact":"1"},{"edge":"e4","weight":1,"exact":"1"},{"edge":"e79","weight":1,"exact":"1"},{"edge":"e58","weight":1,"exact":"1"},{"edge":"e65","weight":1,"exact":"1"}]},{"id":20,"parent":18,"vertices":["v48","v7","v31","v41","v6","v1","v53","v49","v17","v14","v43","v33","v26","v55","v32","v42","v10","v39"],"cover":[{"edge":"e76","weight":1,"exact":"1"},{"edge":"e79","weight":1,"exact":"1"},{"edge":"e41","weight":1,"exact":"1"},{"edge":"e83","weight":1,"exact":"1"},{"edge":"e19","weight":1,"exact":"1"},{"edge":"e42","weight":1,"exact":"1"},{"edge":"e8","weight":1,"exact":"1"},{"edge":"e32","weight":1,"exact":"1"},{"edge":"e63","weight":1,"exact":"1"}]},{"id":21,"parent":18,"vertices":["v51","v48","v4","v43","v5","v10"],"cover":[{"edge":"e1","weight":1,"exact":"1"},{"edge":"e75","weight":1,"exact":"1"},{"edge":"e81","weight":1,"exact":"1"}]},{"id":22,"parent":19,"vertices":["v48","v24","v50","v49","v0","v56","v22","v26","v32","v42","v19"],"cover":[{"edge":"e8","weight":1,"exact":"1"},{"edge":"e14","weight":1,"exact":"1"},{"edge":"e88","weight":1,"exact":"1"},{"edge":"e30","weight":1,"exact":"1"},{"edge":"e52","weight":1,"exact":"1"}]},{"id":23,"parent":19,"vertices":["v7","v24","v50","v47","v21","v19","v39"],"cover":[{"edge":"e26","weight":1,"exact":"1"},{"edge":"e87","weight":1,"exact":"1"},{"edge":"e67","weight":1,"exact":"1"}]},{"id":24,"parent":20,"vertices":["v48","v7","v31","v28","v6","v1","v53","v49","v17","v14","v43","v33","v55","v32","v42","v10"],"cover":[{"edge":"e76","weight":1,"exact":"1"},{"edge":"e2","weight":1,"exact":"1"},{"edge":"e41","weight":1,"exact":"1"},{"edge":"e19","weight":1,"exact":"1"},{"edge":"e42","weight":1,"exact":"1"},{"edge":"e3","weight":1,"exact":"1"},{"edge":"e40","weight":1,"exact":"1"},{"edge":"e9","weight":1,"exact":"1"}]},{"id":25,"parent":20,"vertices":["v41","v1","v53","v17","v26","v58","v55","v32","v42","v39"],"cover":[{"edge":"e83","weight":1,"exact":"1"},{"edge":"e22","weight":1,"exact":"1"},{"edge":"e29","weight":1,"exact":"1"},{"edge":"e76","weight":1,"exact":"1"},{"edge":"e46","weight":1,"exact":"1"}]},{"id":26,"parent":22,"vertices":["v50","v49","v0","v26","v32","v42","v12","v19"],"cover":[{"edge":"e30","weight":1,"exact":"1"},{"edge":"e63","weight":1,"exact":"1"},{"edge":"e56","weight":1,"exact":"1"},{"edge":"e8","weight":1,"exact":"1"}]},{"id":27,"parent":24,"vertices":["v48","v16","v7","v31","v28","v6","v1","v53","v17","v33","v55","v10"],"cover":[{"edge":"e76","weight":1,"exact":"1"},{"edge":"e9","weight":1,"exact":"1"},{"edge":"e3","weight":1,"exact":"1"},{"edge":"e2","weight":1,"exact":"1"},{"edge":"e42","weight":1,"exact":"1"},{"edge":"e41","weight":1,"exact":"1"}]},{"id":28,"parent":24,"vertices":["v31","v28","v1","v49","v44","v17","v43"],"cover":[{"edge":"e76","weight":1,"exact":"1"},{"edge":"e9","weight":1,"exact":"1"},{"edge":"e38","weight":1,"exact":"1"},{"edge":"e85","weight":1,"exact":"1"}]},{"id":29,"parent":25,"vertices":["v41","v1","v34","v58","v55","v39"],"cover":[{"edge":"e13","weight":1,"exact":"1"},{"edge":"e50","weight":1,"exact":"1"},{"edge":"e66","weight":1,"exact":"1"}]},{"id":30,"parent":27,"vertices":["v48","v16","v7","v28","v30","v1","v53","v17","v55"],"cover":[{"edge":"e9","weight":1,"exact":"1"},{"edge":"e3","weight":1,"exact":"1"},{"edge":"e76","weight":1,"exact":"1"},{"edge":"e2","weight":1,"exact":"1"},{"edge":"e74","weight":1,"exact":"1"}]},{"id":31,"parent":28,"vertices":["v31","v1","v44","v20"],"cover":[{"edge":"e85","weight":1,"exact":"1"},{"edge":"e12","weight":1,"exact":"1"}]},{"id":32,"parent":30,"vertices":["v16","v30","v1","v53","v17","v2"],"cover":[{"edge":"e74","weight":1,"exact":"1"},{"edge":"e44","weight":1,"exact":"1"},{"edge":"e9","weight":1,"exact":"1"}]},{"id":33,"parent":30,"vertices":["v3","v30","v55"],"cover":[{"edge":"e61","weight":1,"exact":"1"}]},{"id":34,"parent":32,"vertices":["v30","v17","v2","v15"],"cover":[{"edge":"e78","weight":1,"exact":"1"},{"edge":"e34","weight":1,"exact":"1"}]}]},"witness":{"kind":"minor","vertices":["v8","v20","v40","v15","v36","v4","v13","v57","v38","v44","v34","v21","v45","v19","v2","v5","v52","v16","v7","v50","v27","v17","v56","v43","v33","v29","v59","v58","v47","v12","v23","v39","v48","v28","v30","v41","v24","v6","v53","v49","v0","v37","v18","v26","v11","v55","v42","v25","v10","v46","v22","v54","v51","v31","v14","v32","v1","v35"],"steps":[{"operation":"contract","vertex":"v20","into":"v1"},{"operation":"contract","vertex":"v15","into":"v17"},{"operation":"contract","vertex":"v8","into":"v49"},{"operation":"contract","vertex":"v13","into":"v43"},{"operation":"contract","vertex":"v40","into":"v11"},{"operation":"contract","vertex":"v52","into":"v56"},{"operation":"contract","vertex":"v34","into":"v39"},{"operation":"contract","vertex":"v4","into":"v10"},{"operation":"contract","vertex":"v19","into":"v21"},{"operation":"contract","vertex":"v2","into":"v16"},{"operation":"contract","vertex":"v57","into":"v6"},{"operation":"contract","vertex":"v36","into":"v23"},{"operation":"contract","vertex":"v5","into":"v10"},{"operation":"contract","vertex":"v44","into":"v49"},{"operation":"contract","vertex":"v45","into":"v21"},{"operation":"contract","vertex":"v38","into":"v24"},{"operation":"contract","vertex":"v27","into":"v43"},{"operation":"contract","vertex":"v33","into":"v46"},{"operation":"contract","vertex":"v58","into":"v17"},{"operation":"contract","vertex":"v30","into":"v48"},{"operation":"contract","vertex":"v50","into":"v41"},{"operation":"contract","vertex":"v12","into":"v49"},{"operation":"contract","vertex":"v47","into":"v21"},{"operation":"contract","vertex":"v28","into":"v14"},{"operation":"contract","vertex":"v7","into":"v21"},{"operation":"contract","vertex":"v0","into":"v48"},{"operation":"contract","vertex":"v39","into":"v37"},{"operation":"contract","vertex":"v29","into":"v23"},{"operation":"contract","vertex":"v53","into":"v25"},{"operation":"contract","vertex":"v59","into":"v54"},{"operation":"contract","vertex":"v42","into":"v11"},{"operation":"contract","vertex":"v26","into":"v22"},{"operation":"contract","vertex":"v56","into":"v37"},{"operation":"contract","vertex":"v24","into":"v43"},{"operation":"contract","vertex":"v55","into":"v17"},{"operation":"contract","vertex":"v16","into":"v31"},{"operation":"contract","vertex":"v18","into":"v11"}],"inner":{"kind":"exhaustive-search","vertices":["v21","v17","v43","v23","v48","v41","v6","v49","v37","v11","v25","v10","v46","v22","v54","v51","v31","v14","v32","v1","v35"]}},"warnings":[],"seconds":0.5429737}', 'bounded', 6, 11, 0.5429737, NULL, '2026-12-24 20:16:07.78448+00', '2026-12-24 20:16:07.808163+00', NULL, '\xf6ebe8168457e24bf6e9d3231fad787cece82b5f31b7c48036e8f8fdb73cafa5', 'ghw', NULL, NULL, '', '2-large', NULL, '00:00:03', '{6,9,1.5762452}', NULL);
INSERT INTO htw.jobs OVERRIDING SYSTEM VALUE VALUES ('01a2a9b2-53d6-7cb1-8320-c9f9119651ec', 5, 'width', 'f0bdde05bdf5e04094111e8819f7c77c', '{"algorithm":"auto","rank":null,"measure":"ghw","k":null,"oracle":"auto","timeLimitSeconds":60,"threads":null,"seed":0,"reuse":true}', 'succeeded', false, 4, 1, 1, '2026-12-24 20:16:06.168597+00', '{"measure":"ghw","algorithm":"auto","k":null,"verdict":"optimal","lowerBound":2,"upperBound":2,"exact":{"lowerBound":"2","upperBound":"2"},"decomposition":{"bags":[{"id":0,"parent":null,"vertices":["2","3","4","1"],"cover":[{"edge":"1","weight":1,"exact":"1"},{"edge":"4","weight":1,"exact":"1"}]}]},"witness":{"kind":"clique","vertices":["2","3","4","1"]},"warnings":["2 vertices are declared but in no edge, and were left out: 5, 6.","This was read as hMETIS, with a header. If it is an edge list, use --input-format (inputFormat over HTTP) edge-list."],"seconds":0.000933}', 'optimal', 2, 2, 0.000933, NULL, '2026-12-24 20:16:06.104941+00', '2026-12-24 20:16:06.168597+00', '2026-12-24 20:16:06.197048+00', '\xf6ebe8168457e24bf6e9d3231fad787cece82b5f31b7c48036e8f8fdb73cafa5', 'ghw', NULL, NULL, '', '1-small', NULL, '00:00:03', NULL, NULL);
INSERT INTO htw.jobs OVERRIDING SYSTEM VALUE VALUES ('01a2a9b2-5461-7cd6-bc1c-17f3ace8120d', 6, 'width', 'b70691a599380290f5f12a25c7fd6136', '{"algorithm":"auto","rank":null,"measure":"ghw","k":null,"oracle":"auto","timeLimitSeconds":60,"threads":null,"seed":0,"reuse":true}', 'succeeded', false, 5, 1, 1, '2026-12-24 20:16:06.285269+00', '{"measure":"ghw","algorithm":"auto","k":null,"verdict":"optimal","lowerBound":2,"upperBound":2,"exact":{"lowerBound":"2","upperBound":"2"},"decomposition":{"bags":[{"id":0,"parent":null,"vertices":["1","2","4","3"],"cover":[{"edge":"1","weight":1,"exact":"1"},{"edge":"2","weight":1,"exact":"1"}]}]},"witness":{"kind":"clique","vertices":["1","2","3","4"]},"warnings":[],"seconds":0.0033166}', 'optimal', 2, 2, 0.0033166, NULL, '2026-12-24 20:16:06.243683+00', '2026-12-24 20:16:06.285269+00', '2026-12-24 20:16:06.309509+00', '\xf6ebe8168457e24bf6e9d3231fad787cece82b5f31b7c48036e8f8fdb73cafa5', 'ghw', NULL, NULL, '', '1-small', NULL, '00:00:03', NULL, NULL);
INSERT INTO htw.jobs OVERRIDING SYSTEM VALUE VALUES ('01a2a9b2-55e9-7d2a-a541-2ac038373326', 9, 'width', '4e4da208677709e4e5ece3057c33650e', '{"algorithm":"auto","rank":null,"measure":"ghw","k":null,"oracle":"auto","timeLimitSeconds":60,"threads":null,"seed":0,"reuse":true}', 'succeeded', false, 8, 1, 1, '2026-12-24 20:16:06.669521+00', '{"measure":"ghw","algorithm":"auto","k":null,"verdict":"optimal","lowerBound":2,"upperBound":2,"exact":{"lowerBound":"2","upperBound":"2"},"decomposition":{"bags":[{"id":0,"parent":null,"vertices":["i","j","k"],"cover":[{"edge":"E1","weight":1,"exact":"1"},{"edge":"E2","weight":1,"exact":"1"}]}]},"witness":{"kind":"clique","vertices":["i","j","k"]},"warnings":[],"seconds":0.0002707}', 'optimal', 2, 2, 0.0002707, NULL, '2026-12-24 20:16:06.640177+00', '2026-12-24 20:16:06.669521+00', '2026-12-24 20:16:06.697889+00', '\xf6ebe8168457e24bf6e9d3231fad787cece82b5f31b7c48036e8f8fdb73cafa5', 'ghw', NULL, NULL, '', '1-small', NULL, '00:00:03', NULL, NULL);
INSERT INTO htw.jobs OVERRIDING SYSTEM VALUE VALUES ('01a2a9b2-56b5-790f-bc6d-1e5bee340257', 10, 'width', '214334013d6b935020250007f1b115c6', '{"algorithm":"auto","rank":null,"measure":"ghw","k":null,"oracle":"auto","timeLimitSeconds":60,"threads":null,"seed":0,"reuse":true}', 'succeeded', false, 9, 1, 1, '2026-12-24 20:16:06.956178+00', '{"measure":"ghw","algorithm":"auto","k":null,"verdict":"optimal","lowerBound":1,"upperBound":1,"exact":{"lowerBound":"1","upperBound":"1"},"decomposition":{"bags":[{"id":0,"parent":null,"vertices":["r"],"cover":[{"edge":"region","weight":1,"exact":"1"}]},{"id":1,"parent":0,"vertices":["n","r"],"cover":[{"edge":"nation","weight":1,"exact":"1"}]}]},"witness":{"kind":"clique","vertices":["n"]},"warnings":["Comparisons are conditions, and were left out of the width: \u0027n \u003C 5\u0027."],"seconds":0.000167}', 'optimal', 1, 1, 0.000167, NULL, '2026-12-24 20:16:06.83888+00', '2026-12-24 20:16:06.881101+00', '2026-12-24 20:16:07.064213+00', '\xf6ebe8168457e24bf6e9d3231fad787cece82b5f31b7c48036e8f8fdb73cafa5', 'ghw', NULL, NULL, '', '1-small', NULL, '00:00:03', NULL, NULL);
INSERT INTO htw.jobs OVERRIDING SYSTEM VALUE VALUES ('01a2a9b2-5948-77ba-8a19-da2c48a90e09', 11, 'width', '39cf17ff3e40abc546938f35bbf80e71', '{"algorithm":"auto","rank":null,"measure":"ghw","k":null,"oracle":"auto","timeLimitSeconds":60,"threads":null,"seed":0,"reuse":true}', 'succeeded', false, 10, 1, 1, '2026-12-24 20:16:07.665436+00', '{"measure":"ghw","algorithm":"auto","k":null,"verdict":"optimal","lowerBound":2,"upperBound":2,"exact":{"lowerBound":"2","upperBound":"2"},"decomposition":{"bags":[{"id":0,"parent":null,"vertices":["r.b","t.a","t.c"],"cover":[{"edge":"r","weight":1,"exact":"1"},{"edge":"s","weight":1,"exact":"1"}]}]},"witness":{"kind":"clique","vertices":["r.b","t.a","t.c"]},"warnings":[],"seconds":0.0002386}', 'optimal', 2, 2, 0.0002386, NULL, '2026-12-24 20:16:07.497583+00', '2026-12-24 20:16:07.588556+00', '2026-12-24 20:16:07.764957+00', '\xf6ebe8168457e24bf6e9d3231fad787cece82b5f31b7c48036e8f8fdb73cafa5', 'ghw', NULL, NULL, '', '1-small', NULL, '00:00:03', NULL, NULL);
INSERT INTO htw.jobs OVERRIDING SYSTEM VALUE VALUES ('01a2a9b2-5aba-798f-8873-a542d5ab4ce5', 13, 'width', '7470e8f3bd9d0577434db833512e0158', '{"algorithm":"auto","rank":null,"measure":"ghw","k":null,"oracle":"auto","timeLimitSeconds":3,"threads":1,"seed":0,"reuse":true}', 'queued', false, 13, 1, 0, '2026-12-24 20:16:09.700203+00', '{"measure":"ghw","algorithm":"auto","k":null,"verdict":"bounded","lowerBound":1,"upperBound":26,"exact":{"lowerBound":"1","upperBound":"26"},"decomposition":{"bags":[{"id":0,"parent":null,"vertices":["v55","v54","v3","v5","v23","v53","v10","v47","v51","v42","v19","v16","v38","v13","v2","v37","v43","v27","v40","v25","v46","v32","v34","v59","v28","v17","v57","v1","v29","v20","v58","v24","v56","v33","v35","v11","v15","v14","v8","v50","v26","v48","v22","v45","v41","v31","v36","v52","v44","v39","v49","v30","v4","v21","v0","v12","v6","v7","v9","v18"],"cover":[{"edge":"e75","weight":1,"exact":"1"},{"edge":"e51","weight":1,"exact":"1"},{"edge":"e81","weight":1,"exact":"1"},{"edge":"e52","weight":1,"exact":"1"},{"edge":"e87","weight":1,"exact":"1"},{"edge":"e54","weight":1,"exact":"1"},{"edge":"e57","weight":1,"exact":"1"},{"edge":"e32","weight":1,"exact":"1"},{"edge":"e82","weight":1,"exact":"1"},{"edge":"e63","weight":1,"exact":"1"},{"edge":"e33","weight":1,"exact":"1"},{"edge":"e58","weight":1,"exact":"1"},{"edge":"e77","weight":1,"exact":"1"},{"edge":"e71","weight":1,"exact":"1"},{"edge":"e12","weight":1,"exact":"1"},{"edge":"e39","weight":1,"exact":"1"},{"edge":"e4","weight":1,"exact":"1"},{"edge":"e20","weight":1,"exact":"1"},{"edge":"e7","weight":1,"exact":"1"},{"edge":"e13","weight":1,"exact":"1"},{"edge":"e34","weight":1,"exact":"1"},{"edge":"e65","weight":1,"exact":"1"},{"edge":"e22","weight":1,"exact":"1"},{"edge":"e59","weight":1,"exact":"1"},{"edge":"e9","weight":1,"exact":"1"},{"edge":"e8","weight":1,"exact":"1"}]}]},"witness":{"kind":"clique","vertices":["v55"]},"warnings":[],"seconds":0.3929774}', 'bounded', 1, 26, 0.3929774, NULL, '2026-12-24 20:16:07.87047+00', '2026-12-24 20:16:07.972817+00', NULL, '\xf6ebe8168457e24bf6e9d3231fad787cece82b5f31b7c48036e8f8fdb73cafa5', 'ghw', NULL, NULL, '', '3-long', '2026-12-24 20:16:09.940145+00', '00:00:03', NULL, NULL);
INSERT INTO htw.migrations VALUES (1, '0001-hypergraphs-and-jobs.sql', '2026-12-24 20:16:01.145598');
INSERT INTO htw.migrations VALUES (2, '0002-reuse-and-retention.sql', '2026-12-24 20:16:01.209228');
INSERT INTO htw.migrations VALUES (3, '0003-owners-and-leases.sql', '2026-12-24 20:16:01.288424');
INSERT INTO htw.processes VALUES ('01a2a9b2-2993-7811-b5be-56685e8f307f', true, '2026-12-24 20:16:13.120543+00', NULL);
SELECT pg_catalog.setval('hangfire.aggregatedcounter_id_seq', 1, false);
SELECT pg_catalog.setval('hangfire.counter_id_seq', 11, true);
SELECT pg_catalog.setval('hangfire.hash_id_seq', 1, false);
SELECT pg_catalog.setval('hangfire.job_id_seq', 13, true);
SELECT pg_catalog.setval('hangfire.jobparameter_id_seq', 1, false);
SELECT pg_catalog.setval('hangfire.jobqueue_id_seq', 13, true);
SELECT pg_catalog.setval('hangfire.list_id_seq', 1, false);
SELECT pg_catalog.setval('hangfire.set_id_seq', 1, false);
SELECT pg_catalog.setval('hangfire.state_id_seq', 36, true);
SELECT pg_catalog.setval('htw.hypergraphs_seq_seq', 12, true);
SELECT pg_catalog.setval('htw.jobs_seq_seq', 13, true);
SELECT pg_catalog.setval('htw.migrations_schemaversionsid_seq', 3, true);
ALTER TABLE ONLY hangfire.aggregatedcounter
    ADD CONSTRAINT aggregatedcounter_key_key UNIQUE (key);
ALTER TABLE ONLY hangfire.aggregatedcounter
    ADD CONSTRAINT aggregatedcounter_pkey PRIMARY KEY (id);
ALTER TABLE ONLY hangfire.counter
    ADD CONSTRAINT counter_pkey PRIMARY KEY (id);
ALTER TABLE ONLY hangfire.hash
    ADD CONSTRAINT hash_key_field_key UNIQUE (key, field);
ALTER TABLE ONLY hangfire.hash
    ADD CONSTRAINT hash_pkey PRIMARY KEY (id);
ALTER TABLE ONLY hangfire.job
    ADD CONSTRAINT job_pkey PRIMARY KEY (id);
ALTER TABLE ONLY hangfire.jobparameter
    ADD CONSTRAINT jobparameter_pkey PRIMARY KEY (id);
ALTER TABLE ONLY hangfire.jobqueue
    ADD CONSTRAINT jobqueue_pkey PRIMARY KEY (id);
ALTER TABLE ONLY hangfire.list
    ADD CONSTRAINT list_pkey PRIMARY KEY (id);
ALTER TABLE ONLY hangfire.lock
    ADD CONSTRAINT lock_resource_key UNIQUE (resource);
ALTER TABLE ONLY hangfire.lock REPLICA IDENTITY USING INDEX lock_resource_key;
ALTER TABLE ONLY hangfire.schema
    ADD CONSTRAINT schema_pkey PRIMARY KEY (version);
ALTER TABLE ONLY hangfire.server
    ADD CONSTRAINT server_pkey PRIMARY KEY (id);
ALTER TABLE ONLY hangfire.set
    ADD CONSTRAINT set_key_value_key UNIQUE (key, value);
ALTER TABLE ONLY hangfire.set
    ADD CONSTRAINT set_pkey PRIMARY KEY (id);
ALTER TABLE ONLY hangfire.state
    ADD CONSTRAINT state_pkey PRIMARY KEY (id);
ALTER TABLE ONLY htw.migrations
    ADD CONSTRAINT "PK_migrations_Id" PRIMARY KEY (schemaversionsid);
ALTER TABLE ONLY htw.hypergraphs
    ADD CONSTRAINT hypergraphs_pkey PRIMARY KEY (id);
ALTER TABLE ONLY htw.hypergraphs
    ADD CONSTRAINT hypergraphs_seq_key UNIQUE (seq);
ALTER TABLE ONLY htw.jobs
    ADD CONSTRAINT jobs_pkey PRIMARY KEY (id);
ALTER TABLE ONLY htw.jobs
    ADD CONSTRAINT jobs_seq_key UNIQUE (seq);
ALTER TABLE ONLY htw.processes
    ADD CONSTRAINT processes_pkey PRIMARY KEY (id);
CREATE INDEX ix_hangfire_counter_expireat ON hangfire.counter USING btree (expireat);
CREATE INDEX ix_hangfire_counter_key ON hangfire.counter USING btree (key);
CREATE INDEX ix_hangfire_hash_expireat ON hangfire.hash USING btree (expireat);
CREATE INDEX ix_hangfire_job_expireat ON hangfire.job USING btree (expireat);
CREATE INDEX ix_hangfire_job_statename ON hangfire.job USING btree (statename);
CREATE INDEX ix_hangfire_job_statename_is_not_null ON hangfire.job USING btree (statename) INCLUDE (id) WHERE (statename IS NOT NULL);
CREATE INDEX ix_hangfire_jobparameter_jobidandname ON hangfire.jobparameter USING btree (jobid, name);
CREATE INDEX ix_hangfire_jobqueue_fetchedat_queue_jobid ON hangfire.jobqueue USING btree (fetchedat NULLS FIRST, queue, jobid);
CREATE INDEX ix_hangfire_jobqueue_jobidandqueue ON hangfire.jobqueue USING btree (jobid, queue);
CREATE INDEX ix_hangfire_jobqueue_queueandfetchedat ON hangfire.jobqueue USING btree (queue, fetchedat);
CREATE INDEX ix_hangfire_list_expireat ON hangfire.list USING btree (expireat);
CREATE INDEX ix_hangfire_set_expireat ON hangfire.set USING btree (expireat);
CREATE INDEX ix_hangfire_set_key_score ON hangfire.set USING btree (key, score);
CREATE INDEX ix_hangfire_state_jobid ON hangfire.state USING btree (jobid);
CREATE INDEX hypergraphs_by_owner ON htw.hypergraphs USING btree (owner, seq);
CREATE INDEX jobs_by_end ON htw.jobs USING btree (finished_at) WHERE (finished_at IS NOT NULL);
CREATE INDEX jobs_by_hypergraph ON htw.jobs USING btree (hypergraph_id, seq);
CREATE UNIQUE INDEX jobs_by_idempotency_key ON htw.jobs USING btree (idempotency_key) WHERE (idempotency_key IS NOT NULL);
CREATE INDEX jobs_by_lower_bound ON htw.jobs USING btree (hypergraph_id, measure, lower_bound DESC) WHERE ((finished_at IS NOT NULL) AND (lower_bound IS NOT NULL) AND (reused_from IS NULL));
CREATE INDEX jobs_by_owner ON htw.jobs USING btree (owner, seq);
CREATE INDEX jobs_by_source ON htw.jobs USING btree (reused_from, seq) WHERE ((reused_from IS NOT NULL) AND (result IS NULL));
CREATE INDEX jobs_by_status ON htw.jobs USING btree (status, owner, seq);
CREATE INDEX jobs_by_upper_bound ON htw.jobs USING btree (hypergraph_id, measure, upper_bound) WHERE ((finished_at IS NOT NULL) AND (upper_bound IS NOT NULL) AND (reused_from IS NULL));
CREATE INDEX jobs_in_first_line ON htw.jobs USING btree (owner, queue, seq) WHERE ((status = 'queued'::text) AND (queue <> '3-long'::text));
CREATE INDEX jobs_in_long_line ON htw.jobs USING btree (owner, queue, seq) WHERE ((status = 'queued'::text) AND (queue = '3-long'::text));
CREATE INDEX jobs_inheriting ON htw.jobs USING btree (reused_from) WHERE ((reused_from IS NOT NULL) AND (result IS NOT NULL));
CREATE INDEX jobs_settled ON htw.jobs USING btree (hypergraph_id, question_key) WHERE ((status = 'succeeded'::text) AND (verdict <> ALL (ARRAY['bounded'::text, 'unknown'::text])) AND (reused_from IS NULL));
CREATE TRIGGER announce_bounds AFTER UPDATE OF live_bounds ON htw.jobs FOR EACH ROW WHEN ((new.live_bounds IS NOT NULL)) EXECUTE FUNCTION htw.announce_job();
CREATE TRIGGER announce_job AFTER UPDATE OF status, cancel_requested, result ON htw.jobs FOR EACH ROW EXECUTE FUNCTION htw.announce_job();
CREATE TRIGGER bequeath_result AFTER DELETE ON htw.jobs FOR EACH ROW WHEN ((old.result IS NOT NULL)) EXECUTE FUNCTION htw.bequeath_result();
ALTER TABLE ONLY hangfire.jobparameter
    ADD CONSTRAINT jobparameter_jobid_fkey FOREIGN KEY (jobid) REFERENCES hangfire.job(id) ON UPDATE CASCADE ON DELETE CASCADE;
ALTER TABLE ONLY hangfire.state
    ADD CONSTRAINT state_jobid_fkey FOREIGN KEY (jobid) REFERENCES hangfire.job(id) ON UPDATE CASCADE ON DELETE CASCADE;
ALTER TABLE ONLY htw.jobs
    ADD CONSTRAINT jobs_hypergraph_id_fkey FOREIGN KEY (hypergraph_id) REFERENCES htw.hypergraphs(id) ON DELETE CASCADE;
