-- pg_dump --inserts --no-owner of a database that the service wrote at its first migration. Never edit or renew it.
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
CREATE TABLE htw.hypergraphs (
    id text NOT NULL,
    seq bigint NOT NULL,
    content bytea NOT NULL,
    vertex_count integer NOT NULL,
    edge_count integer NOT NULL,
    rank integer NOT NULL,
    max_degree integer NOT NULL,
    warnings text NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL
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
    CONSTRAINT jobs_status_check CHECK ((status = ANY (ARRAY['queued'::text, 'running'::text, 'succeeded'::text, 'failed'::text, 'cancelled'::text])))
);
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
INSERT INTO hangfire.job VALUES (1, 3, 'Succeeded', '{"Type": "Htw.Jobs.Workers.JobRunner, Htw.Jobs, Version=0.1.0.0, Culture=neutral, PublicKeyToken=null", "Method": "RunAsync", "Arguments": "[\"\\\"01a29893-d540-7083-8cdd-67da295593d2\\\"\",\"\\\"1-small\\\"\",null]", "ParameterTypes": "[\"System.Guid, System.Private.CoreLib, Version=10.0.0.0, Culture=neutral, PublicKeyToken=7cec85d7bea7798e\",\"System.String, System.Private.CoreLib, Version=10.0.0.0, Culture=neutral, PublicKeyToken=7cec85d7bea7798e\",\"Hangfire.Server.PerformContext, Hangfire.Core, Version=1.8.25.0, Culture=neutral, PublicKeyToken=null\"]"}', '["\"01a29893-d540-7083-8cdd-67da295593d2\"", "\"1-small\"", null]', '2026-12-21 12:29:14.988348+00', '2026-12-22 12:29:15.40825+00', 0);
INSERT INTO hangfire.job VALUES (2, 7, 'Succeeded', '{"Type": "Htw.Jobs.Workers.JobRunner, Htw.Jobs, Version=0.1.0.0, Culture=neutral, PublicKeyToken=null", "Method": "RunAsync", "Arguments": "[\"\\\"01a29893-d72f-7dd5-b2ad-56fbd1913839\\\"\",\"\\\"1-small\\\"\",null]", "ParameterTypes": "[\"System.Guid, System.Private.CoreLib, Version=10.0.0.0, Culture=neutral, PublicKeyToken=7cec85d7bea7798e\",\"System.String, System.Private.CoreLib, Version=10.0.0.0, Culture=neutral, PublicKeyToken=7cec85d7bea7798e\",\"Hangfire.Server.PerformContext, Hangfire.Core, Version=1.8.25.0, Culture=neutral, PublicKeyToken=null\"]"}', '["\"01a29893-d72f-7dd5-b2ad-56fbd1913839\"", "\"1-small\"", null]', '2026-12-21 12:29:15.443054+00', '2026-12-22 12:29:15.474601+00', 0);
INSERT INTO hangfire.job VALUES (4, 12, 'Succeeded', '{"Type": "Htw.Jobs.Workers.JobRunner, Htw.Jobs, Version=0.1.0.0, Culture=neutral, PublicKeyToken=null", "Method": "RunAsync", "Arguments": "[\"\\\"01a29893-d773-7ac6-86a0-4b9a358b40ed\\\"\",\"\\\"1-small\\\"\",null]", "ParameterTypes": "[\"System.Guid, System.Private.CoreLib, Version=10.0.0.0, Culture=neutral, PublicKeyToken=7cec85d7bea7798e\",\"System.String, System.Private.CoreLib, Version=10.0.0.0, Culture=neutral, PublicKeyToken=7cec85d7bea7798e\",\"Hangfire.Server.PerformContext, Hangfire.Core, Version=1.8.25.0, Culture=neutral, PublicKeyToken=null\"]"}', '["\"01a29893-d773-7ac6-86a0-4b9a358b40ed\"", "\"1-small\"", null]', '2026-12-21 12:29:15.508073+00', '2026-12-22 12:29:15.633817+00', 0);
INSERT INTO hangfire.job VALUES (3, 9, 'Succeeded', '{"Type": "Htw.Jobs.Workers.JobRunner, Htw.Jobs, Version=0.1.0.0, Culture=neutral, PublicKeyToken=null", "Method": "RunAsync", "Arguments": "[\"\\\"01a29893-d750-7003-8723-78c4a5ef2c41\\\"\",\"\\\"1-small\\\"\",null]", "ParameterTypes": "[\"System.Guid, System.Private.CoreLib, Version=10.0.0.0, Culture=neutral, PublicKeyToken=7cec85d7bea7798e\",\"System.String, System.Private.CoreLib, Version=10.0.0.0, Culture=neutral, PublicKeyToken=7cec85d7bea7798e\",\"Hangfire.Server.PerformContext, Hangfire.Core, Version=1.8.25.0, Culture=neutral, PublicKeyToken=null\"]"}', '["\"01a29893-d750-7003-8723-78c4a5ef2c41\"", "\"1-small\"", null]', '2026-12-21 12:29:15.473157+00', '2026-12-22 12:29:15.506922+00', 0);
INSERT INTO hangfire.job VALUES (5, 14, 'Processing', '{"Type": "Htw.Jobs.Workers.JobRunner, Htw.Jobs, Version=0.1.0.0, Culture=neutral, PublicKeyToken=null", "Method": "RunAsync", "Arguments": "[\"\\\"01a29893-d7ef-7884-be44-26cf79fec58c\\\"\",\"\\\"2-large\\\"\",null]", "ParameterTypes": "[\"System.Guid, System.Private.CoreLib, Version=10.0.0.0, Culture=neutral, PublicKeyToken=7cec85d7bea7798e\",\"System.String, System.Private.CoreLib, Version=10.0.0.0, Culture=neutral, PublicKeyToken=7cec85d7bea7798e\",\"Hangfire.Server.PerformContext, Hangfire.Core, Version=1.8.25.0, Culture=neutral, PublicKeyToken=null\"]"}', '["\"01a29893-d7ef-7884-be44-26cf79fec58c\"", "\"2-large\"", null]', '2026-12-21 12:29:15.634712+00', NULL, 0);
INSERT INTO hangfire.job VALUES (6, 15, 'Enqueued', '{"Type": "Htw.Jobs.Workers.JobRunner, Htw.Jobs, Version=0.1.0.0, Culture=neutral, PublicKeyToken=null", "Method": "RunAsync", "Arguments": "[\"\\\"01a29893-dfd8-7570-9622-801c26080421\\\"\",\"\\\"1-small\\\"\",null]", "ParameterTypes": "[\"System.Guid, System.Private.CoreLib, Version=10.0.0.0, Culture=neutral, PublicKeyToken=7cec85d7bea7798e\",\"System.String, System.Private.CoreLib, Version=10.0.0.0, Culture=neutral, PublicKeyToken=7cec85d7bea7798e\",\"Hangfire.Server.PerformContext, Hangfire.Core, Version=1.8.25.0, Culture=neutral, PublicKeyToken=null\"]"}', '["\"01a29893-dfd8-7570-9622-801c26080421\"", "\"1-small\"", null]', '2026-12-21 12:29:17.691898+00', NULL, 0);
INSERT INTO hangfire.job VALUES (7, 16, 'Enqueued', '{"Type": "Htw.Jobs.Workers.JobRunner, Htw.Jobs, Version=0.1.0.0, Culture=neutral, PublicKeyToken=null", "Method": "RunAsync", "Arguments": "[\"\\\"01a29893-e16a-777b-89ff-19f51c82882e\\\"\",\"\\\"1-small\\\"\",null]", "ParameterTypes": "[\"System.Guid, System.Private.CoreLib, Version=10.0.0.0, Culture=neutral, PublicKeyToken=7cec85d7bea7798e\",\"System.String, System.Private.CoreLib, Version=10.0.0.0, Culture=neutral, PublicKeyToken=7cec85d7bea7798e\",\"Hangfire.Server.PerformContext, Hangfire.Core, Version=1.8.25.0, Culture=neutral, PublicKeyToken=null\"]"}', '["\"01a29893-e16a-777b-89ff-19f51c82882e\"", "\"1-small\"", null]', '2026-12-21 12:29:18.061289+00', NULL, 0);
INSERT INTO hangfire.jobqueue VALUES (5, 5, '2-large', '2026-12-21 12:29:15.646036+00', 0);
INSERT INTO hangfire.jobqueue VALUES (6, 6, '1-small', NULL, 0);
INSERT INTO hangfire.jobqueue VALUES (7, 7, '1-small', NULL, 0);
INSERT INTO hangfire.schema VALUES (23);
INSERT INTO hangfire.server VALUES ('worker:28775:13e36a5d-01b7-4e5e-9e73-2268883fa986', '{"Queues": ["1-small", "2-large", "3-long"], "StartedAt": "2026-12-21T12:29:13.9425024Z", "WorkerCount": 4}', '2026-12-21 12:29:14.288252+00', 0);
INSERT INTO hangfire.state VALUES (1, 1, 'Enqueued', NULL, '2026-12-21 12:29:15.04135+00', '{"Queue": "1-small", "EnqueuedAt": "2026-12-21T12:29:14.9639391Z"}', 0);
INSERT INTO hangfire.state VALUES (2, 1, 'Processing', NULL, '2026-12-21 12:29:15.22354+00', '{"ServerId": "worker:28775:13e36a5d-01b7-4e5e-9e73-2268883fa986", "WorkerId": "68c3e0a8-3a27-40c0-b60f-e82b587058e9", "StartedAt": "2026-12-21T12:29:15.1255240Z"}', 0);
INSERT INTO hangfire.state VALUES (3, 1, 'Succeeded', NULL, '2026-12-21 12:29:15.407669+00', '{"Latency": "246", "SucceededAt": "2026-12-21T12:29:15.4009309Z", "PerformanceDuration": "166"}', 0);
INSERT INTO hangfire.state VALUES (4, 2, 'Enqueued', NULL, '2026-12-21 12:29:15.444354+00', '{"Queue": "1-small", "EnqueuedAt": "2026-12-21T12:29:15.4421309Z"}', 0);
INSERT INTO hangfire.state VALUES (5, 2, 'Processing', NULL, '2026-12-21 12:29:15.454493+00', '{"ServerId": "worker:28775:13e36a5d-01b7-4e5e-9e73-2268883fa986", "WorkerId": "7d604d2f-564c-43bf-92fb-b90a6edf2686", "StartedAt": "2026-12-21T12:29:15.4518055Z"}', 0);
INSERT INTO hangfire.state VALUES (6, 3, 'Enqueued', NULL, '2026-12-21 12:29:15.473939+00', '{"Queue": "1-small", "EnqueuedAt": "2026-12-21T12:29:15.4730861Z"}', 0);
INSERT INTO hangfire.state VALUES (7, 2, 'Succeeded', NULL, '2026-12-21 12:29:15.474477+00', '{"Latency": "13", "SucceededAt": "2026-12-21T12:29:15.4688535Z", "PerformanceDuration": "12"}', 0);
INSERT INTO hangfire.state VALUES (8, 3, 'Processing', NULL, '2026-12-21 12:29:15.482301+00', '{"ServerId": "worker:28775:13e36a5d-01b7-4e5e-9e73-2268883fa986", "WorkerId": "c3820450-6659-4649-b21e-fc7f02518c29", "StartedAt": "2026-12-21T12:29:15.4791432Z"}', 0);
INSERT INTO hangfire.state VALUES (9, 3, 'Succeeded', NULL, '2026-12-21 12:29:15.506103+00', '{"Latency": "11", "SucceededAt": "2026-12-21T12:29:15.4983417Z", "PerformanceDuration": "13"}', 0);
INSERT INTO hangfire.state VALUES (10, 4, 'Enqueued', NULL, '2026-12-21 12:29:15.508665+00', '{"Queue": "1-small", "EnqueuedAt": "2026-12-21T12:29:15.5080089Z"}', 0);
INSERT INTO hangfire.state VALUES (11, 4, 'Processing', NULL, '2026-12-21 12:29:15.516954+00', '{"ServerId": "worker:28775:13e36a5d-01b7-4e5e-9e73-2268883fa986", "WorkerId": "70bd04bb-86e1-4d0f-ad51-a336c70ff34a", "StartedAt": "2026-12-21T12:29:15.5152749Z"}', 0);
INSERT INTO hangfire.state VALUES (12, 4, 'Succeeded', NULL, '2026-12-21 12:29:15.632498+00', '{"Latency": "10", "SucceededAt": "2026-12-21T12:29:15.6276394Z", "PerformanceDuration": "109"}', 0);
INSERT INTO hangfire.state VALUES (13, 5, 'Enqueued', NULL, '2026-12-21 12:29:15.636976+00', '{"Queue": "2-large", "EnqueuedAt": "2026-12-21T12:29:15.6346433Z"}', 0);
INSERT INTO hangfire.state VALUES (14, 5, 'Processing', NULL, '2026-12-21 12:29:15.655039+00', '{"ServerId": "worker:28775:13e36a5d-01b7-4e5e-9e73-2268883fa986", "WorkerId": "70bd04bb-86e1-4d0f-ad51-a336c70ff34a", "StartedAt": "2026-12-21T12:29:15.6498500Z"}', 0);
INSERT INTO hangfire.state VALUES (15, 6, 'Enqueued', NULL, '2026-12-21 12:29:17.859863+00', '{"Queue": "1-small", "EnqueuedAt": "2026-12-21T12:29:17.6698748Z"}', 0);
INSERT INTO hangfire.state VALUES (16, 7, 'Enqueued', NULL, '2026-12-21 12:29:18.063011+00', '{"Queue": "1-small", "EnqueuedAt": "2026-12-21T12:29:18.0602821Z"}', 0);
INSERT INTO htw.hypergraphs OVERRIDING SYSTEM VALUE VALUES ('32784f17dd457d6d3c2d83aee71b1e26', 1, '\x5228612c62292c205328622c63292c205428632c61292e', 3, 3, 2, 2, '[]', '2026-12-21 12:29:14.957924+00');
INSERT INTO htw.hypergraphs OVERRIDING SYSTEM VALUE VALUES ('116dafc2a173413317bbfa2cfaa53207', 5, '\x6530287631372c7637322c7638292c6531287633322c7631352c763633292c6532287635372c7636302c763833292c6533287634382c7632362c763132292c6534287636322c76332c763439292c6535287635352c7637372c7630292c6536287638392c7635372c763334292c6537287632392c7637352c763133292c6538287634302c76332c7632292c65392876332c7638332c763639292c6531302876312c7634382c763837292c653131287632372c7635342c7633292c653132287636372c7632382c763536292c653133287636332c7637302c763239292c653134287634342c7632392c763836292c653135287632382c7635382c763337292c6531362876322c7635332c763731292c653137287638322c7631322c763233292c653138287638302c7633372c763135292c653139287634322c7636342c763534292c653230287636342c7638352c763234292c653231287633382c7633362c763735292c653232287636332c7636342c763530292c653233287637352c76342c763631292c653234287633312c7635312c763533292c653235287638352c7632322c763436292c653236287637302c7638392c763836292c653237287634372c7631312c763536292c653238287638342c7636352c763133292c653239287632302c7636362c763530292c653330287634372c7636322c7633292c653331287636302c76352c763339292c653332287637382c7637352c763734292c653333287635302c7638322c763231292c653334287632312c7636342c763239292c6533352876312c7632352c763639292c653336287637302c7632392c763531292c653337287636352c7634342c763733292c653338287634352c7635382c763334292c653339287638342c7637302c763737292c6534302876302c7634392c763635292c653431287631362c7636362c763731292c653432287632362c7635342c7637292c653433287636312c7634362c763732292c653434287637302c7632352c763634292c653435287635322c7636322c763435292c653436287635332c7634342c7630292c653437287636382c7636392c763739292c653438287637382c7634322c763538292c653439287637362c76332c763239292c653530287638312c7632322c763730292c653531287637342c7632332c763131292c653532287637302c7633322c7634292c653533287638362c76392c763130292c6535342876322c7635372c7631292c653535287633352c7633312c763334292c653536287631342c7637392c763233292c653537287634342c7633372c7638292c653538287632312c7632302c763332292c653539287636372c7632312c763834292c653630287633342c7638322c763337292c653631287635382c7638392c763431292c653632287636332c7636302c763134292c6536332876332c7633392c763439292c653634287634332c7635332c763234292c653635287633332c7631332c763332292c653636287636352c7632362c763737292c653637287635352c76322c763238292c6536382876322c7635302c763138292c6536392876342c7632302c763537292c653730287636342c7638362c763534292c653731287636392c7632382c763830292c653732287638382c7636362c763537292c653733287632382c7636372c763833292c6537342876332c7635302c763836292c653735287637332c7634312c763834292c653736287638302c7635342c7637292c653737287633382c7631362c763237292c6537382876362c7633392c7639292c6537392876392c7633392c763338292c653830287632302c7635332c763732292c653831287633322c7631362c7631292c653832287637312c76342c763735292c653833287632372c7637322c763538292c653834287632312c7637392c763635292c6538352876342c7634382c763235292c653836287634342c7631322c763236292c653837287637332c7638362c763535292c653838287637352c7632342c763633292c653839287631332c7638352c763439292c653930287633372c7636342c763633292c6539312876322c7634312c763738292c653932287635312c7633362c7632292c653933287632302c7632352c763431292c653934287637322c7631372c763433292c653935287635342c7632372c763334292c653936287638362c7631322c763438292c653937287637302c7634342c763837292c653938287636382c7636322c763330292c6539392876382c76352c763130292c65313030287631372c7632312c763638292c65313031287632372c7633342c763432292c65313032287637362c7636342c763332292c65313033287634372c7634332c763134292c65313034287633372c7633302c763737292c65313035287636322c7631372c763734292c65313036287637302c7631332c763431292c653130372876352c7635322c7639292c65313038287634382c7631382c763136292c65313039287634332c7631342c763738292c65313130287637352c7634382c7639292c65313131287637332c7637302c763238292c65313132287637322c7631302c763334292c65313133287634362c7633372c763732292c65313134287636382c7631342c763538292c65313135287633352c7631332c7635292c65313136287633372c76312c763738292c65313137287638352c76312c763131292c65313138287635322c7631342c7635292c65313139287632342c7633302c763735292c65313230287635332c7632302c763134292c65313231287635372c7632312c763837292c65313232287633302c7632302c763133292c65313233287635352c7634382c763639292c65313234287633372c7637302c763332292c65313235287636312c7634302c763132292c65313236287632362c7638332c763430292c653132372876352c76332c7631292c65313238287633372c7637362c763430292c65313239287635372c7635302c763430292e', 88, 130, 3, 11, '[]', '2026-12-21 12:29:15.632365+00');
INSERT INTO htw.hypergraphs OVERRIDING SYSTEM VALUE VALUES ('e80401208015781aa5a7ea76a0ddab55', 6, '\x7020687464203320320a31203120320a32203220330a', 3, 2, 2, 2, '[]', '2026-12-21 12:29:17.664608+00');
INSERT INTO htw.jobs OVERRIDING SYSTEM VALUE VALUES ('01a29893-e16a-777b-89ff-19f51c82882e', 7, 'width', '32784f17dd457d6d3c2d83aee71b1e26', '{"algorithm":"auto","rank":null,"measure":"ghw","k":null,"oracle":"auto","timeLimitSeconds":60,"threads":null,"seed":1}', 'cancelled', true, 7, 0, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '2026-12-21 12:29:18.059823+00', NULL, '2026-12-21 12:29:18.08185+00');
INSERT INTO htw.jobs OVERRIDING SYSTEM VALUE VALUES ('01a29893-d540-7083-8cdd-67da295593d2', 1, 'width', '32784f17dd457d6d3c2d83aee71b1e26', '{"algorithm":"auto","rank":null,"measure":"ghw","k":null,"oracle":"auto","timeLimitSeconds":60,"threads":null,"seed":0}', 'succeeded', false, 1, 1, 1, '2026-12-21 12:29:15.381916+00', '{"measure":"ghw","algorithm":"auto","k":null,"verdict":"optimal","lowerBound":2,"upperBound":2,"exact":{"lowerBound":"2","upperBound":"2"},"decomposition":{"bags":[{"id":0,"parent":null,"vertices":["a","b","c"],"cover":[{"edge":"R","weight":1,"exact":"1"},{"edge":"S","weight":1,"exact":"1"}]}]},"witness":{"kind":"clique","vertices":["a","b","c"]},"warnings":[],"seconds":0.088217}', 'optimal', 2, 2, 0.088217, NULL, '2026-12-21 12:29:14.957924+00', '2026-12-21 12:29:15.242978+00', '2026-12-21 12:29:15.387172+00');
INSERT INTO htw.jobs OVERRIDING SYSTEM VALUE VALUES ('01a29893-d72f-7dd5-b2ad-56fbd1913839', 2, 'width', '32784f17dd457d6d3c2d83aee71b1e26', '{"algorithm":"auto","rank":null,"measure":"fhw","k":"3/2","oracle":"auto","timeLimitSeconds":60,"threads":null,"seed":0}', 'succeeded', false, 2, 1, 1, '2026-12-21 12:29:15.458797+00', '{"measure":"fhw","algorithm":"auto","k":"3/2","verdict":"yes","lowerBound":1,"upperBound":1.5,"exact":{"lowerBound":"1","upperBound":"3/2"},"decomposition":{"bags":[{"id":0,"parent":null,"vertices":["a","b","c"],"cover":[{"edge":"R","weight":0.5,"exact":"1/2"},{"edge":"S","weight":0.5,"exact":"1/2"},{"edge":"T","weight":0.5,"exact":"1/2"}]}]},"witness":{"kind":"clique","vertices":["a"]},"warnings":[],"seconds":0.005603}', 'yes', 1, 1.5, 0.005603, NULL, '2026-12-21 12:29:15.439863+00', '2026-12-21 12:29:15.458797+00', '2026-12-21 12:29:15.467388+00');
INSERT INTO htw.jobs OVERRIDING SYSTEM VALUE VALUES ('01a29893-d750-7003-8723-78c4a5ef2c41', 3, 'width', '32784f17dd457d6d3c2d83aee71b1e26', '{"algorithm":"auto","rank":null,"measure":"ghw","k":1,"oracle":"auto","timeLimitSeconds":60,"threads":null,"seed":0}', 'succeeded', false, 3, 1, 1, '2026-12-21 12:29:15.484954+00', '{"measure":"ghw","algorithm":"auto","k":1,"verdict":"no","lowerBound":2,"upperBound":2,"exact":{"lowerBound":"2","upperBound":"2"},"decomposition":{"bags":[{"id":0,"parent":null,"vertices":["a","b","c"],"cover":[{"edge":"R","weight":1,"exact":"1"},{"edge":"S","weight":1,"exact":"1"}]}]},"witness":{"kind":"clique","vertices":["a","b","c"]},"warnings":[],"seconds":0.000132}', 'no', 2, 2, 0.000132, NULL, '2026-12-21 12:29:15.472744+00', '2026-12-21 12:29:15.484954+00', '2026-12-21 12:29:15.487779+00');
INSERT INTO htw.jobs OVERRIDING SYSTEM VALUE VALUES ('01a29893-d773-7ac6-86a0-4b9a358b40ed', 4, 'width', '32784f17dd457d6d3c2d83aee71b1e26', '{"algorithm":"approx4","rank":null,"measure":"ghw","k":null,"oracle":"auto","timeLimitSeconds":60,"threads":null,"seed":0}', 'succeeded', false, 4, 1, 1, '2026-12-21 12:29:15.577911+00', '{"measure":"ghw","algorithm":"approx4","k":null,"verdict":"bounded","lowerBound":1,"upperBound":2,"exact":{"lowerBound":"1","upperBound":"2"},"decomposition":{"bags":[{"id":0,"parent":null,"vertices":["a","b","c"],"cover":[{"edge":"R","weight":1,"exact":"1"},{"edge":"T","weight":1,"exact":"1"}]}]},"witness":{"kind":"clique","vertices":["a"]},"warnings":[],"seconds":0.0964277}', 'bounded', 1, 2, 0.0964277, NULL, '2026-12-21 12:29:15.507801+00', '2026-12-21 12:29:15.518906+00', '2026-12-21 12:29:15.621029+00');
INSERT INTO htw.jobs OVERRIDING SYSTEM VALUE VALUES ('01a29893-d7ef-7884-be44-26cf79fec58c', 5, 'width', '116dafc2a173413317bbfa2cfaa53207', '{"algorithm":"auto","rank":null,"measure":"fhw","k":null,"oracle":"auto","timeLimitSeconds":2.5,"threads":1,"seed":0}', 'running', false, 5, 1, 1, '2026-12-21 12:29:15.745885+00', '{"measure":"fhw","algorithm":"auto","k":null,"verdict":"bounded","lowerBound":2,"upperBound":14.909090909090908,"exact":{"lowerBound":"2","upperBound":"164/11"},"decomposition":{"bags":[{"id":0,"parent":null,"vertices":["v17","v72","v8","v44","v37","v5","v10"],"cover":[{"edge":"e0","weight":1,"exact":"1"},{"edge":"e57","weight":1,"exact":"1"},{"edge":"e99","weight":1,"exact":"1"}]},{"id":1,"parent":0,"vertices":["v17","v72","v34","v44","v86","v37","v5","v9","v10"],"cover":[{"edge":"e0","weight":1,"exact":"1"},{"edge":"e112","weight":0.3333333333333333,"exact":"1/3"},{"edge":"e14","weight":0.6666666666666666,"exact":"2/3"},{"edge":"e57","weight":0.3333333333333333,"exact":"1/3"},{"edge":"e60","weight":0.6666666666666666,"exact":"2/3"},{"edge":"e53","weight":0.3333333333333333,"exact":"1/3"},{"edge":"e107","weight":0.6666666666666666,"exact":"2/3"},{"edge":"e99","weight":0.3333333333333333,"exact":"1/3"}]},{"id":2,"parent":1,"vertices":["v17","v72","v63","v57","v83","v48","v62","v3","v49","v34","v75","v44","v86","v58","v37","v38","v5","v9","v14"],"cover":[{"edge":"e0","weight":1,"exact":"1"},{"edge":"e2","weight":1,"exact":"1"},{"edge":"e4","weight":1,"exact":"1"},{"edge":"e110","weight":0.5,"exact":"1/2"},{"edge":"e14","weight":0.5,"exact":"1/2"},{"edge":"e96","weight":0.5,"exact":"1/2"},{"edge":"e38","weight":1,"exact":"1"},{"edge":"e57","weight":0.5,"exact":"1/2"},{"edge":"e90","weight":0.5,"exact":"1/2"},{"edge":"e21","weight":0.5,"exact":"1/2"},{"edge":"e127","weight":0.5,"exact":"1/2"},{"edge":"e79","weight":0.5,"exact":"1/2"},{"edge":"e62","weight":0.5,"exact":"1/2"},{"edge":"e118","weight":0.5,"exact":"1/2"}]},{"id":3,"parent":2,"vertices":["v17","v72","v63","v57","v83","v48","v26","v62","v3","v49","v34","v75","v13","v2","v69","v28","v70","v44","v86","v58","v37","v53","v23","v85","v38","v84","v5","v21","v14","v41","v30"],"cover":[{"edge":"e3","weight":1,"exact":"1"},{"edge":"e9","weight":1,"exact":"1"},{"edge":"e6","weight":0.5,"exact":"1/2"},{"edge":"e112","weight":0.5,"exact":"1/2"},{"edge":"e89","weight":1,"exact":"1"},{"edge":"e54","weight":0.5,"exact":"1/2"},{"edge":"e13","weight":1,"exact":"1"},{"edge":"e14","weight":1,"exact":"1"},{"edge":"e15","weight":1,"exact":"1"},{"edge":"e16","weight":0.5,"exact":"1/2"},{"edge":"e80","weight":0.5,"exact":"1/2"},{"edge":"e21","weight":1,"exact":"1"},{"edge":"e115","weight":1,"exact":"1"},{"edge":"e100","weight":1,"exact":"1"},{"edge":"e56","weight":1,"exact":"1"},{"edge":"e75","weight":1,"exact":"1"},{"edge":"e98","weight":1,"exact":"1"}]},{"id":4,"parent":2,"vertices":["v63","v57","v60","v83","v3","v49","v38","v5","v9","v14"],"cover":[{"edge":"e2","weight":1,"exact":"1"},{"edge":"e62","weight":1,"exact":"1"},{"edge":"e4","weight":1,"exact":"1"},{"edge":"e127","weight":1,"exact":"1"},{"edge":"e79","weight":1,"exact":"1"}]},{"id":5,"parent":2,"vertices":["v62","v34","v58","v5","v52","v9","v14"],"cover":[{"edge":"e38","weight":1,"exact":"1"},{"edge":"e45","weight":1,"exact":"1"},{"edge":"e107","weight":1,"exact":"1"},{"edge":"e118","weight":1,"exact":"1"}]},{"id":6,"parent":3,"vertices":["v17","v72","v63","v57","v83","v48","v26","v62","v3","v34","v75","v13","v2","v69","v1","v28","v70","v44","v86","v58","v37","v53","v23","v64","v85","v38","v84","v5","v78","v21","v14","v41","v30"],"cover":[{"edge":"e94","weight":0.5454545454545454,"exact":"6/11"},{"edge":"e3","weight":0.45454545454545453,"exact":"5/11"},{"edge":"e126","weight":0.5454545454545454,"exact":"6/11"},{"edge":"e9","weight":0.45454545454545453,"exact":"5/11"},{"edge":"e6","weight":0.7272727272727273,"exact":"8/11"},{"edge":"e54","weight":0.2727272727272727,"exact":"3/11"},{"edge":"e127","weight":0.7272727272727273,"exact":"8/11"},{"edge":"e71","weight":0.5454545454545454,"exact":"6/11"},{"edge":"e13","weight":0.45454545454545453,"exact":"5/11"},{"edge":"e106","weight":0.18181818181818182,"exact":"2/11"},{"edge":"e14","weight":0.45454545454545453,"exact":"5/11"},{"edge":"e96","weight":0.5454545454545454,"exact":"6/11"},{"edge":"e15","weight":0.45454545454545453,"exact":"5/11"},{"edge":"e38","weight":0.2727272727272727,"exact":"3/11"},{"edge":"e90","weight":0.5454545454545454,"exact":"6/11"},{"edge":"e46","weight":0.5454545454545454,"exact":"6/11"},{"edge":"e80","weight":0.45454545454545453,"exact":"5/11"},{"edge":"e20","weight":0.45454545454545453,"exact":"5/11"},{"edge":"e89","weight":0.5454545454545454,"exact":"6/11"},{"edge":"e21","weight":1,"exact":"1"},{"edge":"e39","weight":0.36363636363636365,"exact":"4/11"},{"edge":"e115","weight":0.2727272727272727,"exact":"3/11"},{"edge":"e48","weight":0.2727272727272727,"exact":"3/11"},{"edge":"e91","weight":0.7272727272727273,"exact":"8/11"},{"edge":"e59","weight":0.5454545454545454,"exact":"6/11"},{"edge":"e100","weight":0.45454545454545453,"exact":"5/11"},{"edge":"e56","weight":1,"exact":"1"},{"edge":"e75","weight":0.09090909090909091,"exact":"1/11"},{"edge":"e98","weight":1,"exact":"1"}]},{"id":7,"parent":3,"vertices":["v17","v48","v26","v62","v49","v13","v2","v69","v28","v70","v44","v86","v58","v37","v53","v23","v84","v65","v21","v14","v41","v30"],"cover":[{"edge":"e89","weight":0.5,"exact":"1/2"},{"edge":"e123","weight":1,"exact":"1"},{"edge":"e106","weight":0.25,"exact":"1/4"},{"edge":"e86","weight":0.75,"exact":"3/4"},{"edge":"e14","weight":0.25,"exact":"1/4"},{"edge":"e26","weight":0.75,"exact":"3/4"},{"edge":"e15","weight":1,"exact":"1"},{"edge":"e16","weight":1,"exact":"1"},{"edge":"e28","weight":0.25,"exact":"1/4"},{"edge":"e40","weight":0.5,"exact":"1/2"},{"edge":"e66","weight":0.25,"exact":"1/4"},{"edge":"e100","weight":1,"exact":"1"},{"edge":"e56","weight":1,"exact":"1"},{"edge":"e75","weight":0.75,"exact":"3/4"},{"edge":"e98","weight":1,"exact":"1"}]},{"id":8,"parent":3,"vertices":["v57","v89","v34","v70","v86","v58","v41"],"cover":[{"edge":"e6","weight":1,"exact":"1"},{"edge":"e26","weight":1,"exact":"1"},{"edge":"e61","weight":1,"exact":"1"}]},{"id":9,"parent":4,"vertices":["v60","v3","v49","v38","v5","v39","v9"],"cover":[{"edge":"e4","weight":1,"exact":"1"},{"edge":"e31","weight":1,"exact":"1"},{"edge":"e79","weight":1,"exact":"1"}]},{"id":10,"parent":5,"vertices":["v62","v34","v58","v45","v52"],"cover":[{"edge":"e38","weight":1,"exact":"1"},{"edge":"e45","weight":1,"exact":"1"}]},{"id":11,"parent":6,"vertices":["v72","v63","v57","v83","v48","v26","v3","v34","v75","v13","v2","v69","v1","v28","v70","v44","v86","v58","v37","v53","v23","v64","v85","v38","v20","v5","v78","v21","v14","v41","v30"],"cover":[{"edge":"e126","weight":0.6,"exact":"3/5"},{"edge":"e9","weight":0.4,"exact":"2/5"},{"edge":"e112","weight":0.6,"exact":"3/5"},{"edge":"e123","weight":0.2,"exact":"1/5"},{"edge":"e127","weight":1,"exact":"1"},{"edge":"e71","weight":0.4,"exact":"2/5"},{"edge":"e13","weight":0.8,"exact":"4/5"},{"edge":"e86","weight":0.4,"exact":"2/5"},{"edge":"e26","weight":0.2,"exact":"1/5"},{"edge":"e96","weight":0.8,"exact":"4/5"},{"edge":"e15","weight":0.6,"exact":"3/5"},{"edge":"e38","weight":0.4,"exact":"2/5"},{"edge":"e90","weight":0.2,"exact":"1/5"},{"edge":"e46","weight":0.6,"exact":"3/5"},{"edge":"e80","weight":0.4,"exact":"2/5"},{"edge":"e20","weight":0.8,"exact":"4/5"},{"edge":"e89","weight":0.2,"exact":"1/5"},{"edge":"e21","weight":1,"exact":"1"},{"edge":"e122","weight":0.8,"exact":"4/5"},{"edge":"e91","weight":1,"exact":"1"},{"edge":"e121","weight":1,"exact":"1"},{"edge":"e56","weight":1,"exact":"1"},{"edge":"e104","weight":0.2,"exact":"1/5"}]},{"id":12,"parent":6,"vertices":["v17","v72","v63","v83","v62","v3","v75","v1","v28","v53","v23","v64","v85","v47","v84","v78","v21","v14","v30"],"cover":[{"edge":"e0","weight":1,"exact":"1"},{"edge":"e30","weight":1,"exact":"1"},{"edge":"e73","weight":1,"exact":"1"},{"edge":"e80","weight":1,"exact":"1"},{"edge":"e22","weight":1,"exact":"1"},{"edge":"e117","weight":1,"exact":"1"},{"edge":"e32","weight":1,"exact":"1"},{"edge":"e59","weight":1,"exact":"1"},{"edge":"e56","weight":1,"exact":"1"},{"edge":"e119","weight":1,"exact":"1"}]},{"id":13,"parent":6,"vertices":["v57","v48","v1","v87","v70","v44","v21"],"cover":[{"edge":"e10","weight":1,"exact":"1"},{"edge":"e121","weight":1,"exact":"1"},{"edge":"e97","weight":1,"exact":"1"}]},{"id":14,"parent":7,"vertices":["v48","v26","v49","v55","v2","v69","v28","v70","v44","v86","v37","v53","v84","v65","v41","v30"],"cover":[{"edge":"e3","weight":0.5,"exact":"1/2"},{"edge":"e123","weight":0.5,"exact":"1/2"},{"edge":"e67","weight":0.5,"exact":"1/2"},{"edge":"e71","weight":0.5,"exact":"1/2"},{"edge":"e86","weight":0.5,"exact":"1/2"},{"edge":"e26","weight":1,"exact":"1"},{"edge":"e16","weight":0.5,"exact":"1/2"},{"edge":"e46","weight":0.5,"exact":"1/2"},{"edge":"e40","weight":1,"exact":"1"},{"edge":"e75","weight":1,"exact":"1"},{"edge":"e104","weight":1,"exact":"1"}]},{"id":15,"parent":7,"vertices":["v17","v62","v69","v58","v23","v65","v21","v68","v14","v30"],"cover":[{"edge":"e105","weight":1,"exact":"1"},{"edge":"e84","weight":1,"exact":"1"},{"edge":"e47","weight":1,"exact":"1"},{"edge":"e98","weight":1,"exact":"1"},{"edge":"e114","weight":1,"exact":"1"},{"edge":"e56","weight":1,"exact":"1"}]},{"id":16,"parent":9,"vertices":["v6","v39","v9"],"cover":[{"edge":"e78","weight":1,"exact":"1"}]},{"id":17,"parent":11,"vertices":["v72","v63","v57","v83","v48","v26","v3","v34","v29","v75","v13","v2","v69","v1","v28","v70","v44","v86","v58","v37","v53","v23","v64","v85","v38","v20","v5","v78","v21","v41"],"cover":[{"edge":"e126","weight":1,"exact":"1"},{"edge":"e6","weight":0.3333333333333333,"exact":"1/3"},{"edge":"e13","weight":0.3333333333333333,"exact":"1/3"},{"edge":"e123","weight":0.3333333333333333,"exact":"1/3"},{"edge":"e127","weight":1,"exact":"1"},{"edge":"e71","weight":0.6666666666666666,"exact":"2/3"},{"edge":"e14","weight":0.3333333333333333,"exact":"1/3"},{"edge":"e97","weight":0.6666666666666666,"exact":"2/3"},{"edge":"e96","weight":0.6666666666666666,"exact":"2/3"},{"edge":"e15","weight":0.3333333333333333,"exact":"1/3"},{"edge":"e38","weight":0.6666666666666666,"exact":"2/3"},{"edge":"e90","weight":0.6666666666666666,"exact":"2/3"},{"edge":"e80","weight":1,"exact":"1"},{"edge":"e34","weight":0.3333333333333333,"exact":"1/3"},{"edge":"e89","weight":1,"exact":"1"},{"edge":"e21","weight":1,"exact":"1"},{"edge":"e91","weight":1,"exact":"1"},{"edge":"e121","weight":0.6666666666666666,"exact":"2/3"},{"edge":"e17","weight":1,"exact":"1"}]},{"id":18,"parent":12,"vertices":["v17","v83","v62","v75","v1","v28","v23","v85","v47","v11","v84","v78","v21"],"cover":[{"edge":"e105","weight":1,"exact":"1"},{"edge":"e73","weight":1,"exact":"1"},{"edge":"e117","weight":1,"exact":"1"},{"edge":"e30","weight":1,"exact":"1"},{"edge":"e51","weight":1,"exact":"1"},{"edge":"e32","weight":1,"exact":"1"},{"edge":"e59","weight":1,"exact":"1"}]},{"id":19,"parent":12,"vertices":["v17","v72","v63","v75","v53","v64","v85","v24","v47","v78","v14","v30"],"cover":[{"edge":"e0","weight":1,"exact":"1"},{"edge":"e88","weight":1,"exact":"1"},{"edge":"e80","weight":1,"exact":"1"},{"edge":"e20","weight":1,"exact":"1"},{"edge":"e119","weight":1,"exact":"1"},{"edge":"e32","weight":1,"exact":"1"},{"edge":"e103","weight":1,"exact":"1"}]},{"id":20,"parent":14,"vertices":["v26","v49","v55","v77","v70","v44","v37","v53","v84","v65","v30"],"cover":[{"edge":"e5","weight":1,"exact":"1"},{"edge":"e66","weight":1,"exact":"1"},{"edge":"e39","weight":1,"exact":"1"},{"edge":"e104","weight":1,"exact":"1"},{"edge":"e46","weight":1,"exact":"1"},{"edge":"e40","weight":1,"exact":"1"}]},{"id":21,"parent":14,"vertices":["v55","v28","v70","v44","v86","v84","v65","v73","v41"],"cover":[{"edge":"e67","weight":1,"exact":"1"},{"edge":"e14","weight":0.5,"exact":"1/2"},{"edge":"e26","weight":0.5,"exact":"1/2"},{"edge":"e28","weight":0.5,"exact":"1/2"},{"edge":"e37","weight":0.5,"exact":"1/2"},{"edge":"e75","weight":0.5,"exact":"1/2"},{"edge":"e106","weight":0.5,"exact":"1/2"}]},{"id":22,"parent":15,"vertices":["v69","v23","v65","v21","v68","v79","v14"],"cover":[{"edge":"e84","weight":1,"exact":"1"},{"edge":"e47","weight":1,"exact":"1"},{"edge":"e56","weight":1,"exact":"1"}]},{"id":23,"parent":17,"vertices":["v72","v32","v63","v57","v83","v48","v26","v3","v34","v29","v75","v13","v2","v69","v1","v28","v70","v44","v86","v58","v37","v53","v23","v64","v85","v38","v20","v78","v21","v41"],"cover":[{"edge":"e3","weight":1,"exact":"1"},{"edge":"e9","weight":1,"exact":"1"},{"edge":"e6","weight":0.6,"exact":"3/5"},{"edge":"e112","weight":0.4,"exact":"2/5"},{"edge":"e13","weight":0.4,"exact":"2/5"},{"edge":"e54","weight":0.4,"exact":"2/5"},{"edge":"e106","weight":0.4,"exact":"2/5"},{"edge":"e14","weight":0.6,"exact":"3/5"},{"edge":"e26","weight":0.2,"exact":"1/5"},{"edge":"e15","weight":1,"exact":"1"},{"edge":"e90","weight":0.6,"exact":"3/5"},{"edge":"e116","weight":0.4,"exact":"2/5"},{"edge":"e46","weight":0.4,"exact":"2/5"},{"edge":"e80","weight":0.6,"exact":"3/5"},{"edge":"e70","weight":0.2,"exact":"1/5"},{"edge":"e20","weight":0.2,"exact":"1/5"},{"edge":"e89","weight":0.6,"exact":"3/5"},{"edge":"e117","weight":0.2,"exact":"1/5"},{"edge":"e21","weight":1,"exact":"1"},{"edge":"e58","weight":1,"exact":"1"},{"edge":"e91","weight":0.6,"exact":"3/5"},{"edge":"e17","weight":1,"exact":"1"}]},{"id":24,"parent":17,"vertices":["v34","v29","v75","v13","v2","v70","v53","v38","v51","v5"],"cover":[{"edge":"e36","weight":1,"exact":"1"},{"edge":"e16","weight":1,"exact":"1"},{"edge":"e21","weight":1,"exact":"1"},{"edge":"e115","weight":1,"exact":"1"},{"edge":"e6","weight":1,"exact":"1"}]},{"id":25,"parent":18,"vertices":["v83","v67","v28","v47","v11","v84","v21"],"cover":[{"edge":"e73","weight":1,"exact":"1"},{"edge":"e27","weight":1,"exact":"1"},{"edge":"e59","weight":1,"exact":"1"}]},{"id":26,"parent":18,"vertices":["v17","v62","v75","v23","v11","v78","v74"],"cover":[{"edge":"e105","weight":1,"exact":"1"},{"edge":"e51","weight":1,"exact":"1"},{"edge":"e32","weight":1,"exact":"1"}]},{"id":27,"parent":19,"vertices":["v17","v72","v53","v24","v47","v78","v14","v43"],"cover":[{"edge":"e0","weight":1,"exact":"1"},{"edge":"e64","weight":1,"exact":"1"},{"edge":"e103","weight":1,"exact":"1"},{"edge":"e109","weight":1,"exact":"1"}]},{"id":28,"parent":20,"vertices":["v49","v55","v77","v0","v44","v53","v65"],"cover":[{"edge":"e5","weight":1,"exact":"1"},{"edge":"e40","weight":1,"exact":"1"},{"edge":"e46","weight":1,"exact":"1"}]},{"id":29,"parent":23,"vertices":["v72","v32","v63","v57","v83","v48","v26","v3","v34","v29","v75","v2","v69","v1","v28","v70","v44","v86","v58","v37","v53","v23","v64","v85","v38","v20","v78","v21","v16","v41"],"cover":[{"edge":"e3","weight":1,"exact":"1"},{"edge":"e9","weight":1,"exact":"1"},{"edge":"e6","weight":0.3333333333333333,"exact":"1/3"},{"edge":"e112","weight":0.3333333333333333,"exact":"1/3"},{"edge":"e13","weight":0.3333333333333333,"exact":"1/3"},{"edge":"e88","weight":0.3333333333333333,"exact":"1/3"},{"edge":"e81","weight":0.6666666666666666,"exact":"2/3"},{"edge":"e111","weight":0.3333333333333333,"exact":"1/3"},{"edge":"e14","weight":0.6666666666666666,"exact":"2/3"},{"edge":"e26","weight":0.3333333333333333,"exact":"1/3"},{"edge":"e15","weight":0.6666666666666666,"exact":"2/3"},{"edge":"e38","weight":0.3333333333333333,"exact":"1/3"},{"edge":"e90","weight":0.3333333333333333,"exact":"1/3"},{"edge":"e46","weight":0.3333333333333333,"exact":"1/3"},{"edge":"e80","weight":0.6666666666666666,"exact":"2/3"},{"edge":"e20","weight":0.6666666666666666,"exact":"2/3"},{"edge":"e117","weight":0.3333333333333333,"exact":"1/3"},{"edge":"e21","weight":0.6666666666666666,"exact":"2/3"},{"edge":"e58","weight":0.3333333333333333,"exact":"1/3"},{"edge":"e91","weight":1,"exact":"1"},{"edge":"e121","weight":0.6666666666666666,"exact":"2/3"},{"edge":"e77","weight":0.3333333333333333,"exact":"1/3"},{"edge":"e17","weight":1,"exact":"1"}]},{"id":30,"parent":23,"vertices":["v33","v13","v32"],"cover":[{"edge":"e65","weight":1,"exact":"1"}]},{"id":31,"parent":24,"vertices":["v34","v13","v53","v51","v5","v35"],"cover":[{"edge":"e24","weight":1,"exact":"1"},{"edge":"e115","weight":1,"exact":"1"},{"edge":"e55","weight":1,"exact":"1"}]},{"id":32,"parent":24,"vertices":["v75","v2","v38","v36","v51"],"cover":[{"edge":"e21","weight":1,"exact":"1"},{"edge":"e92","weight":1,"exact":"1"}]},{"id":33,"parent":25,"vertices":["v67","v28","v56","v47","v11"],"cover":[{"edge":"e12","weight":1,"exact":"1"},{"edge":"e27","weight":1,"exact":"1"}]},{"id":34,"parent":29,"vertices":["v72","v32","v63","v57","v83","v48","v26","v3","v34","v29","v75","v40","v2","v69","v1","v70","v44","v86","v37","v53","v23","v64","v85","v20","v21","v16","v41"],"cover":[{"edge":"e3","weight":0.25,"exact":"1/4"},{"edge":"e126","weight":0.5,"exact":"1/2"},{"edge":"e9","weight":0.5,"exact":"1/2"},{"edge":"e13","weight":0.25,"exact":"1/4"},{"edge":"e88","weight":0.75,"exact":"3/4"},{"edge":"e110","weight":0.25,"exact":"1/4"},{"edge":"e8","weight":0.5,"exact":"1/2"},{"edge":"e123","weight":0.5,"exact":"1/2"},{"edge":"e81","weight":1,"exact":"1"},{"edge":"e14","weight":0.75,"exact":"3/4"},{"edge":"e86","weight":0.25,"exact":"1/4"},{"edge":"e26","weight":0.25,"exact":"1/4"},{"edge":"e60","weight":1,"exact":"1"},{"edge":"e80","weight":1,"exact":"1"},{"edge":"e20","weight":1,"exact":"1"},{"edge":"e121","weight":1,"exact":"1"},{"edge":"e91","weight":0.5,"exact":"1/2"},{"edge":"e106","weight":0.5,"exact":"1/2"},{"edge":"e17","weight":1,"exact":"1"}]},{"id":35,"parent":29,"vertices":["v72","v32","v63","v26","v3","v34","v69","v54","v28","v86","v58","v37","v64","v38","v78","v16"],"cover":[{"edge":"e1","weight":0.3333333333333333,"exact":"1/3"},{"edge":"e112","weight":1,"exact":"1"},{"edge":"e42","weight":1,"exact":"1"},{"edge":"e71","weight":1,"exact":"1"},{"edge":"e74","weight":1,"exact":"1"},{"edge":"e90","weight":0.6666666666666666,"exact":"2/3"},{"edge":"e124","weight":0.3333333333333333,"exact":"1/3"},{"edge":"e102","weight":0.3333333333333333,"exact":"1/3"},{"edge":"e48","weight":1,"exact":"1"},{"edge":"e77","weight":1,"exact":"1"}]},{"id":36,"parent":31,"vertices":["v34","v53","v31","v51","v35"],"cover":[{"edge":"e24","weight":1,"exact":"1"},{"edge":"e55","weight":1,"exact":"1"}]},{"id":37,"parent":34,"vertices":["v72","v32","v63","v57","v48","v26","v3","v34","v75","v40","v2","v69","v1","v70","v44","v86","v37","v53","v23","v64","v85","v4","v20","v21","v16","v41"],"cover":[{"edge":"e3","weight":0.1111111111111111,"exact":"1/9"},{"edge":"e6","weight":0.3333333333333333,"exact":"1/3"},{"edge":"e112","weight":0.3333333333333333,"exact":"1/3"},{"edge":"e88","weight":0.3333333333333333,"exact":"1/3"},{"edge":"e8","weight":0.2222222222222222,"exact":"2/9"},{"edge":"e126","weight":0.7777777777777778,"exact":"7/9"},{"edge":"e9","weight":0.7777777777777778,"exact":"7/9"},{"edge":"e123","weight":0.2222222222222222,"exact":"2/9"},{"edge":"e81","weight":0.3333333333333333,"exact":"1/3"},{"edge":"e52","weight":0.3333333333333333,"exact":"1/3"},{"edge":"e86","weight":0.1111111111111111,"exact":"1/9"},{"edge":"e14","weight":0.5555555555555556,"exact":"5/9"},{"edge":"e26","weight":0.4444444444444444,"exact":"4/9"},{"edge":"e60","weight":0.3333333333333333,"exact":"1/3"},{"edge":"e90","weight":0.6666666666666666,"exact":"2/3"},{"edge":"e46","weight":0.3333333333333333,"exact":"1/3"},{"edge":"e80","weight":0.6666666666666666,"exact":"2/3"},{"edge":"e20","weight":0.3333333333333333,"exact":"1/3"},{"edge":"e117","weight":0.6666666666666666,"exact":"2/3"},{"edge":"e23","weight":0.6666666666666666,"exact":"2/3"},{"edge":"e58","weight":0.3333333333333333,"exact":"1/3"},{"edge":"e121","weight":0.6666666666666666,"exact":"2/3"},{"edge":"e108","weight":0.6666666666666666,"exact":"2/3"},{"edge":"e91","weight":0.7777777777777778,"exact":"7/9"},{"edge":"e106","weight":0.2222222222222222,"exact":"2/9"},{"edge":"e17","weight":1,"exact":"1"}]},{"id":38,"parent":34,"vertices":["v32","v3","v29","v40","v37","v64","v76"],"cover":[{"edge":"e49","weight":0.3333333333333333,"exact":"1/3"},{"edge":"e8","weight":0.6666666666666666,"exact":"2/3"},{"edge":"e124","weight":0.6666666666666666,"exact":"2/3"},{"edge":"e128","weight":0.3333333333333333,"exact":"1/3"},{"edge":"e34","weight":0.6666666666666666,"exact":"2/3"},{"edge":"e102","weight":0.3333333333333333,"exact":"1/3"}]},{"id":39,"parent":35,"vertices":["v72","v3","v34","v27","v54","v58","v64","v38","v78","v16"],"cover":[{"edge":"e112","weight":1,"exact":"1"},{"edge":"e11","weight":1,"exact":"1"},{"edge":"e19","weight":1,"exact":"1"},{"edge":"e77","weight":1,"exact":"1"},{"edge":"e48","weight":1,"exact":"1"}]},{"id":40,"parent":35,"vertices":["v32","v63","v26","v69","v54","v28","v37","v80"],"cover":[{"edge":"e1","weight":0.5,"exact":"1/2"},{"edge":"e42","weight":1,"exact":"1"},{"edge":"e71","weight":1,"exact":"1"},{"edge":"e90","weight":0.5,"exact":"1/2"},{"edge":"e124","weight":0.5,"exact":"1/2"}]},{"id":41,"parent":37,"vertices":["v72","v63","v57","v48","v26","v3","v34","v75","v40","v2","v70","v44","v86","v37","v53","v23","v64","v85","v50","v4","v20","v21","v16"],"cover":[{"edge":"e112","weight":0.3,"exact":"3/10"},{"edge":"e88","weight":0.3,"exact":"3/10"},{"edge":"e8","weight":0.7,"exact":"7/10"},{"edge":"e126","weight":0.1,"exact":"1/10"},{"edge":"e129","weight":0.2,"exact":"1/5"},{"edge":"e13","weight":0.4,"exact":"2/5"},{"edge":"e86","weight":0.9,"exact":"9/10"},{"edge":"e14","weight":0.1,"exact":"1/10"},{"edge":"e26","weight":0.6,"exact":"3/5"},{"edge":"e74","weight":0.3,"exact":"3/10"},{"edge":"e60","weight":0.7,"exact":"7/10"},{"edge":"e90","weight":0.3,"exact":"3/10"},{"edge":"e16","weight":0.3,"exact":"3/10"},{"edge":"e80","weight":0.7,"exact":"7/10"},{"edge":"e20","weight":1,"exact":"1"},{"edge":"e23","weight":0.7,"exact":"7/10"},{"edge":"e69","weight":0.3,"exact":"3/10"},{"edge":"e33","weight":0.5,"exact":"1/2"},{"edge":"e121","weight":0.5,"exact":"1/2"},{"edge":"e108","weight":1,"exact":"1"},{"edge":"e17","weight":1,"exact":"1"}]},{"id":42,"parent":37,"vertices":["v48","v69","v1","v70","v64","v4","v20","v25","v41"],"cover":[{"edge":"e35","weight":1,"exact":"1"},{"edge":"e44","weight":1,"exact":"1"},{"edge":"e85","weight":1,"exact":"1"},{"edge":"e93","weight":1,"exact":"1"}]},{"id":43,"parent":39,"vertices":["v34","v27","v54","v58","v42","v64","v78"],"cover":[{"edge":"e95","weight":1,"exact":"1"},{"edge":"e19","weight":1,"exact":"1"},{"edge":"e48","weight":1,"exact":"1"}]},{"id":44,"parent":40,"vertices":["v32","v15","v63","v37","v80"],"cover":[{"edge":"e1","weight":1,"exact":"1"},{"edge":"e18","weight":1,"exact":"1"}]},{"id":45,"parent":40,"vertices":["v26","v54","v80","v7"],"cover":[{"edge":"e42","weight":1,"exact":"1"},{"edge":"e76","weight":1,"exact":"1"}]},{"id":46,"parent":41,"vertices":["v72","v48","v26","v12","v34","v75","v40","v70","v44","v86","v37","v23","v85","v50","v4","v21"],"cover":[{"edge":"e86","weight":1,"exact":"1"},{"edge":"e112","weight":1,"exact":"1"},{"edge":"e110","weight":0.5,"exact":"1/2"},{"edge":"e26","weight":1,"exact":"1"},{"edge":"e128","weight":1,"exact":"1"},{"edge":"e17","weight":1,"exact":"1"},{"edge":"e23","weight":0.5,"exact":"1/2"},{"edge":"e85","weight":0.5,"exact":"1/2"},{"edge":"e33","weight":1,"exact":"1"},{"edge":"e20","weight":1,"exact":"1"}]},{"id":47,"parent":41,"vertices":["v57","v75","v2","v53","v71","v50","v4","v20","v16"],"cover":[{"edge":"e16","weight":0.5,"exact":"1/2"},{"edge":"e82","weight":1,"exact":"1"},{"edge":"e68","weight":0.5,"exact":"1/2"},{"edge":"e129","weight":0.5,"exact":"1/2"},{"edge":"e69","weight":0.5,"exact":"1/2"},{"edge":"e80","weight":0.5,"exact":"1/2"},{"edge":"e41","weight":1,"exact":"1"}]},{"id":48,"parent":41,"vertices":["v48","v2","v50","v16","v18"],"cover":[{"edge":"e68","weight":1,"exact":"1"},{"edge":"e108","weight":1,"exact":"1"}]},{"id":49,"parent":46,"vertices":["v72","v12","v75","v40","v70","v37","v85","v4","v61"],"cover":[{"edge":"e125","weight":1,"exact":"1"},{"edge":"e113","weight":1,"exact":"1"},{"edge":"e124","weight":1,"exact":"1"},{"edge":"e23","weight":1,"exact":"1"},{"edge":"e20","weight":1,"exact":"1"}]},{"id":50,"parent":46,"vertices":["v12","v34","v37","v82","v23","v50","v21"],"cover":[{"edge":"e60","weight":1,"exact":"1"},{"edge":"e17","weight":1,"exact":"1"},{"edge":"e33","weight":1,"exact":"1"}]},{"id":51,"parent":47,"vertices":["v57","v71","v50","v20","v66","v16"],"cover":[{"edge":"e129","weight":0.5,"exact":"1/2"},{"edge":"e29","weight":0.5,"exact":"1/2"},{"edge":"e69","weight":0.5,"exact":"1/2"},{"edge":"e41","weight":1,"exact":"1"}]},{"id":52,"parent":49,"vertices":["v72","v70","v37","v85","v61","v46"],"cover":[{"edge":"e124","weight":1,"exact":"1"},{"edge":"e43","weight":1,"exact":"1"},{"edge":"e25","weight":1,"exact":"1"}]},{"id":53,"parent":51,"vertices":["v88","v66","v57"],"cover":[{"edge":"e72","weight":1,"exact":"1"}]},{"id":54,"parent":52,"vertices":["v70","v85","v22","v46"],"cover":[{"edge":"e25","weight":1,"exact":"1"},{"edge":"e50","weight":1,"exact":"1"}]},{"id":55,"parent":54,"vertices":["v81","v22","v70"],"cover":[{"edge":"e50","weight":1,"exact":"1"}]}]},"witness":{"kind":"chordless-cycle","vertices":["v15","v80","v28","v70","v63"]},"warnings":[],"seconds":0.0797513}', 'bounded', 2, 14.909090909090908, 0.0797513, NULL, '2026-12-21 12:29:15.632365+00', '2026-12-21 12:29:15.657596+00', NULL);
INSERT INTO htw.jobs OVERRIDING SYSTEM VALUE VALUES ('01a29893-dfd8-7570-9622-801c26080421', 6, 'width', 'e80401208015781aa5a7ea76a0ddab55', '{"algorithm":"auto","rank":null,"measure":"ghw","k":null,"oracle":"auto","timeLimitSeconds":60,"threads":null,"seed":0}', 'queued', false, 6, 0, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '2026-12-21 12:29:17.664608+00', NULL, NULL);
INSERT INTO htw.migrations VALUES (1, '0001-hypergraphs-and-jobs.sql', '2026-12-21 12:29:13.86204');
SELECT pg_catalog.setval('hangfire.aggregatedcounter_id_seq', 1, false);
SELECT pg_catalog.setval('hangfire.counter_id_seq', 4, true);
SELECT pg_catalog.setval('hangfire.hash_id_seq', 1, false);
SELECT pg_catalog.setval('hangfire.job_id_seq', 7, true);
SELECT pg_catalog.setval('hangfire.jobparameter_id_seq', 1, false);
SELECT pg_catalog.setval('hangfire.jobqueue_id_seq', 7, true);
SELECT pg_catalog.setval('hangfire.list_id_seq', 1, false);
SELECT pg_catalog.setval('hangfire.set_id_seq', 1, false);
SELECT pg_catalog.setval('hangfire.state_id_seq', 16, true);
SELECT pg_catalog.setval('htw.hypergraphs_seq_seq', 7, true);
SELECT pg_catalog.setval('htw.jobs_seq_seq', 7, true);
SELECT pg_catalog.setval('htw.migrations_schemaversionsid_seq', 1, true);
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
CREATE INDEX jobs_by_hypergraph ON htw.jobs USING btree (hypergraph_id, seq);
CREATE INDEX jobs_by_status ON htw.jobs USING btree (status, seq);
CREATE TRIGGER announce_job AFTER UPDATE OF status, cancel_requested, result ON htw.jobs FOR EACH ROW EXECUTE FUNCTION htw.announce_job();
ALTER TABLE ONLY hangfire.jobparameter
    ADD CONSTRAINT jobparameter_jobid_fkey FOREIGN KEY (jobid) REFERENCES hangfire.job(id) ON UPDATE CASCADE ON DELETE CASCADE;
ALTER TABLE ONLY hangfire.state
    ADD CONSTRAINT state_jobid_fkey FOREIGN KEY (jobid) REFERENCES hangfire.job(id) ON UPDATE CASCADE ON DELETE CASCADE;
ALTER TABLE ONLY htw.jobs
    ADD CONSTRAINT jobs_hypergraph_id_fkey FOREIGN KEY (hypergraph_id) REFERENCES htw.hypergraphs(id) ON DELETE CASCADE;
