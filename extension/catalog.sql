-- The catalog that Htw plans with. The command line and the extension both run this query, with the caller's rights.
--
-- $1  A JSON list of the relations wanted: names, which are looked for in every schema, or oids. NULL means all of the user's.
-- $2  A JSON object from oids to estimated rows, or NULL.
-- $3  The caller's search_path.
--
-- The first column of the result is the catalog. It is NULL if $2 is NULL and some relation has no row count of its own.
-- The second column then maps the oids of those relations to their quoted names: estimate their rows, and ask again.
--
-- Values are printed in the session's formats, so first set DateStyle to ISO, IntervalStyle to postgres,
-- extra_float_digits to 1 and standard_conforming_strings to on.
--
-- Set search_path to "pg_catalog, pg_temp" too, or somebody's function could take the place of one that is called here, and run
-- with the caller's rights. Once its own names are looked up, the query sets the path to $3 to see what the caller would find.
--
-- Each relation's facts are looked up by its oid, so the work grows with the relations wanted and not with the database.
-- OFFSET 0 keeps the planner from turning such a lookup into a scan.
WITH RECURSIVE
asked (oid) AS (
  SELECT c.oid FROM pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace
  WHERE $1::text IS NULL AND n.nspname !~ '^pg_' AND n.nspname <> 'information_schema'
  UNION
  SELECT c.oid FROM jsonb_array_elements($1::text::jsonb) item JOIN pg_class c ON c.relname = (item #>> '{}')::name
  WHERE jsonb_typeof(item) = 'string'
  UNION
  SELECT item::text::oid FROM jsonb_array_elements($1::text::jsonb) item WHERE jsonb_typeof(item) = 'number'
),

-- Those, what their views name, and so on. pg_depend would leave out the system's tables.
reached (oid, sources) AS (
  SELECT 0::oid, ARRAY(SELECT oid FROM asked)
  UNION
  SELECT c.oid, ARRAY(
    SELECT found[1]::oid FROM pg_rewrite r, regexp_matches(r.ev_action::text, ' :relid (\d+)', 'g') found
    WHERE c.relkind = 'v' AND r.ev_class = c.oid AND r.ev_type = '1' AND found[1]::oid NOT IN (0, c.oid))
  FROM reached, unnest(sources) source JOIN pg_class c ON c.oid = source
),

class AS MATERIALIZED (
  SELECT c.oid, c.relname, c.relnamespace, c.relkind, c.relowner, c.reltype, c.reloftype, c.reloptions, reached.sources,
    family.members, cardinality(family.members) > 1 AS has_children, family.has_foreign_member, family.counted_rows,
    -- Its rows depend on who reads them.
    c.relrowsecurity OR family.has_foreign_member AS is_guarded,
    c.relkind = 'S' OR EXISTS (SELECT FROM pg_attribute WHERE attrelid = c.oid AND attgenerated = 'v' OFFSET 0) AS computes_values,
    rule.oid AS view_rule, rule.ev_action AS view_tree
  FROM reached JOIN pg_class c USING (oid)
  LEFT JOIN pg_rewrite rule ON c.relkind = 'v' AND rule.ev_class = c.oid AND rule.ev_type = '1',
  -- A SELECT of the relation reads the rows of each member: itself, its children, and theirs.
  LATERAL (
    WITH RECURSIVE member (oid) AS (
      SELECT c.oid UNION SELECT inhrelid FROM member JOIN pg_inherits ON inhparent = member.oid WHERE c.relhassubclass)
    SELECT array_agg(oid) AS members, bool_or(m.relkind = 'f') AS has_foreign_member,
      sum(m.reltuples::float8) FILTER (WHERE m.reltuples > 0 AND m.relkind <> 'p') AS counted_rows
    FROM member, LATERAL (SELECT relkind, reltuples FROM pg_class WHERE oid = member.oid OFFSET 0) m
  ) family
  WHERE c.relkind IN ('r', 'p', 'm', 'v', 'f', 'S') AND NOT pg_is_other_temp_schema(c.relnamespace)
),

judged AS MATERIALIZED (
  SELECT c.*,
    -- Reading an opaque relation runs code that may fail or vary. A view is clear if it only picks columns of tables.
    is_guarded OR computes_values OR relkind = 'v' AND (
      view_tree::text ~ '[{](\w*(FUNC|OPEXPR|COERCE|SUBLINK|SUBSCRIPT|AGGREF|SAMPLE|XML|JSON)|DISTINCTEXPR|NULLIFEXPR)'
      OR view_tree::text ~ ':limit(Count|Offset) [{]|:has(DistinctOn|ForUpdate) true'
      OR sources && ARRAY(SELECT oid FROM class WHERE relkind = 'v' OR is_guarded OR computes_values)
    ) AS is_opaque,
    -- An open view's query gives this caller what the view gives.
    relkind = 'v' AND has_table_privilege(c.oid, 'SELECT') AND view_tree::text !~ ':hasForUpdate true'
      AND NOT sources && ARRAY(SELECT oid FROM class WHERE is_guarded)
      AND NOT EXISTS (
        SELECT FROM pg_options_to_table(reloptions) WHERE CASE WHEN option_name = 'security_barrier' THEN option_value::boolean END)
      AND NOT EXISTS (
        SELECT FROM pg_class source
        WHERE source.oid = ANY (sources) AND NOT (
          has_table_privilege(source.oid, 'SELECT') AND has_table_privilege(c.relowner, source.oid, 'SELECT')
          AND has_schema_privilege(source.relnamespace, 'USAGE')))
      -- A view's functions, operators and types are found already. Its text needs the right to look them up.
      AND NOT EXISTS (
        SELECT FROM pg_depend
        WHERE classid = 'pg_rewrite'::regclass AND objid = view_rule
          AND NOT has_schema_privilege(to_regnamespace((pg_identify_object(refclassid, refobjid, 0)).schema), 'USAGE')
        OFFSET 0)
    AS is_open_view
  FROM class c
),

relation AS MATERIALIZED (
  SELECT *, (SELECT nspname FROM pg_namespace WHERE oid = relnamespace) AS nspname,
    COALESCE(($2::text::jsonb ->> oid::text)::float8, counted_rows) AS rows
  FROM judged
  WHERE oid IN (SELECT oid FROM asked) OR oid = ANY (ARRAY(SELECT unnest(sources) FROM judged WHERE is_open_view))
),

-- Views, and tables that were never analysed or were empty then.
uncounted AS (
  SELECT oid, format('%I.%I', nspname, relname) AS name FROM relation
  WHERE NOT is_opaque AND counted_rows IS NULL AND has_table_privilege(oid, 'SELECT')
),

-- The user's functions that can be called with one argument, and its type. Oids below 16384 are PostgreSQL's own.
unary_function AS MATERIALIZED (
  SELECT p.proname, (SELECT CASE typtype WHEN 'd' THEN typbasetype ELSE oid END FROM pg_type WHERE oid = argument) AS takes
  FROM pg_proc p, unnest(ARRAY[p.proargtypes[0], CASE WHEN p.pronargs = 1 THEN p.provariadic END]) argument
  WHERE p.oid >= 16384 AND p.prokind <> 'p' AND p.pronargs - p.pronargdefaults <= 1 AND argument <> 0 AND pg_function_is_visible(p.oid)
),

catalog AS (
  SELECT json_build_object('tables', COALESCE(json_agg(json_build_object(
    'name', r.relname, 'schema', r.nspname, 'visible', pg_table_is_visible(r.oid), 'opaque', r.is_opaque, 'sampled', true, 'rows', r.rows,
    'keys', CASE WHEN r.relkind = 'p' OR NOT r.has_children THEN indexed.keys END,
    'indexes', COALESCE(indexed.indexes, CASE WHEN r.relkind <> 'v' THEN '[]'::json END),
    'definition', CASE WHEN r.is_open_view THEN pg_get_viewdef(r.oid) END,

    -- r.f calls the function f if the row can stand for its argument.
    'computedFields', (
      WITH RECURSIVE ancestor (oid) AS (
        SELECT r.oid UNION SELECT unnest(ARRAY(SELECT inhparent FROM pg_inherits WHERE inhrelid = ancestor.oid)) FROM ancestor)
      SELECT COALESCE(json_agg(DISTINCT proname), '[]') FROM unary_function
      WHERE takes = ANY ('{record,"\"any\"",anyelement,anynonarray,anycompatible,anycompatiblenonarray}'::regtype[]::oid[])
        OR takes = ANY (ARRAY(SELECT unnest((SELECT ARRAY[reltype, reloftype] FROM pg_class WHERE oid = ancestor.oid)) FROM ancestor))
        OR takes = ANY (ARRAY(SELECT casttarget FROM pg_cast WHERE castsource = r.reltype AND castcontext = 'i'))),

    'columns', (
      SELECT json_agg(json_build_object(
        'name', a.attname,
        'type', CASE t.typtype WHEN 'e' THEN 'anyenum' WHEN 'd' THEN format_type(t.typbasetype, t.typtypmod)
          ELSE format_type(t.oid, a.atttypmod) END,
        'collation', (SELECT collname FROM pg_collation WHERE oid = a.attcollation AND collprovider <> 'd'),
        -- A child may lack its parent's NOT NULL, PostgreSQL 18 allows NOT VALID, and nothing enforces a foreign table's.
        'notNull', a.attnotnull AND NOT r.has_foreign_member AND NOT EXISTS (
          SELECT FROM pg_attribute m
          WHERE m.attrelid = ANY (r.members) AND m.attname = a.attname AND (NOT m.attnotnull OR EXISTS (
            SELECT FROM pg_constraint WHERE conrelid = m.attrelid AND contype = 'n' AND NOT convalidated AND conkey[1] = m.attnum OFFSET 0))
          OFFSET 0),
        'distinct', CASE WHEN s.n_distinct > 0 THEN s.n_distinct WHEN s.n_distinct < 0 THEN round(-s.n_distinct * r.rows) END,
        'nullFraction', s.null_frac,
        'commonValues', CASE WHEN t.typcategory IN ('N', 'S', 'D', 'B', 'E') OR t.typname = 'uuid'
          THEN s.most_common_vals::text::text[] END,
        'commonFrequencies', CASE WHEN t.typcategory IN ('N', 'S', 'D', 'B', 'E') OR t.typname = 'uuid' THEN s.most_common_freqs END,
        'histogram', CASE WHEN t.typcategory IN ('N', 'D') THEN s.histogram_bounds::text::text[] END) ORDER BY a.attnum)
      FROM pg_attribute a JOIN pg_type t ON t.oid = a.atttypid
      -- pg_stats has only the columns that the caller may read, and none of a table whose row-level security applies.
      LEFT JOIN LATERAL (
        SELECT * FROM pg_stats s
        WHERE (s.schemaname, s.tablename, s.attname, s.inherited) = (r.nspname, r.relname, a.attname, r.has_children)
        OFFSET 0) s ON true
      WHERE a.attrelid = r.oid AND a.attnum > 0 AND NOT a.attisdropped)
  ) ORDER BY r.nspname, r.relname), '[]'))::text AS json

  FROM relation r, LATERAL (
    -- A key holds at every moment, over all the rows of a SELECT, and by the equality that = and GROUP BY use.
    SELECT json_agg(k.columns ORDER BY i.indexrelid) AS indexes,
      json_agg(k.columns ORDER BY i.indisprimary DESC, i.indexrelid)
        FILTER (WHERE i.indisunique AND i.indimmediate AND NOT i.indisexclusion AND k.compares_plainly) AS keys
    FROM pg_index i, LATERAL (
      SELECT json_agg(a.attname ORDER BY place) FILTER (WHERE a.attname IS NOT NULL) AS columns,
        bool_and(EXISTS (
          SELECT FROM pg_opclass o, pg_type t, COALESCE(NULLIF(t.typbasetype, 0), t.oid) base
          WHERE o.oid = i.indclass[place] AND t.oid = a.atttypid AND i.indcollation[place] = a.attcollation AND o.opcdefault
            AND (o.opcintype IN (base, 'anyenum'::regtype) OR o.opcintype = 'text'::regtype AND base = 'varchar'::regtype)
          OFFSET 0)) AS compares_plainly
      FROM generate_series(0, i.indnkeyatts - 1) place
      LEFT JOIN pg_attribute a ON a.attrelid = i.indrelid AND a.attnum = i.indkey[place]) k
    WHERE i.indrelid = r.oid AND i.indisvalid AND i.indpred IS NULL AND i.indkey[0] <> 0) indexed
)

SELECT
  CASE WHEN $2::text IS NOT NULL OR NOT EXISTS (SELECT FROM uncounted) THEN (SELECT json FROM catalog) END,
  (SELECT json_object_agg(oid, name)::text FROM uncounted)
FROM set_config('search_path', $3::text, true)
