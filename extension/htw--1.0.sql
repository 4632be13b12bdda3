\echo Use "CREATE EXTENSION htw" to load this file. \quit

CREATE FUNCTION htw_stats(OUT pid integer, OUT asked bigint, OUT remembered bigint, OUT rewritten bigint, OUT fallen_back bigint)
RETURNS SETOF record
AS 'MODULE_PATHNAME'
LANGUAGE C VOLATILE PARALLEL RESTRICTED;

CREATE VIEW htw_stats AS SELECT * FROM htw_stats();
COMMENT ON VIEW htw_stats IS 'What Htw did with the statements that each backend planned';
GRANT SELECT ON htw_stats TO PUBLIC;
