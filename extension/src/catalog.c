// Runs catalog.sql, as `htw catalog` does, with the caller's rights.
#include "htw.h"

#include "access/genam.h"
#include "access/htup_details.h"
#include "access/table.h"
#include "access/xact.h"
#include "catalog/namespace.h"
#include "catalog/pg_attribute.h"
#include "catalog/pg_constraint.h"
#include "catalog/pg_index.h"
#include "catalog/pg_type.h"
#include "executor/spi.h"
#include "utils/builtins.h"
#include "utils/fmgroids.h"
#include "utils/jsonb.h"
#include "utils/snapmgr.h"

static const unsigned char catalog_sql[] = {
#include "catalog_sql.inc"
    0};

// The query's parameters, and the columns of its result.
enum
{
    RELATIONS,
    ROW_COUNTS,
    SEARCH_PATH,
    PARAMETERS,
};

enum
{
    CATALOG_COLUMN = 1,
    UNCOUNTED_COLUMN,
};

typedef struct Estimate
{
    const char *quoted_name;
    double rows;
} Estimate;

// Planning the query takes longer than running it, so the plan is kept.
static SPIPlanPtr prepared_query(void)
{
    static SPIPlanPtr kept;
    if (kept == NULL)
    {
        Oid types[PARAMETERS] = {TEXTOID, TEXTOID, TEXTOID};
        SPIPlanPtr query = SPI_prepare_cursor((const char *)catalog_sql, PARAMETERS, types, CURSOR_OPT_GENERIC_PLAN);
        if (query == NULL || SPI_keepplan(query) != 0)
        {
            elog(ERROR, "the catalog query could not be prepared");
        }

        kept = query;
    }

    return kept;
}

static char *result_column(int column, MemoryContext context)
{
    char *value = SPI_getvalue(SPI_tuptable->vals[0], SPI_tuptable->tupdesc, column);
    return value != NULL ? MemoryContextStrdup(context, value) : NULL;
}

// Returns the catalog, or NULL and the relations whose rows must be estimated first.
static char *run_query(const char *relations, const char *row_counts, char **uncounted)
{
    MemoryContext context = CurrentMemoryContext;
    Datum values[PARAMETERS];
    values[RELATIONS] = CStringGetTextDatum(relations);
    values[ROW_COUNTS] = row_counts != NULL ? CStringGetTextDatum(row_counts) : 0;
    values[SEARCH_PATH] = CStringGetTextDatum(namespace_search_path);
    const char nulls[PARAMETERS] = {' ', row_counts != NULL ? ' ' : 'n', ' '};

    // The query itself puts the caller's path back.
    htw_set_for_attempt("search_path", "pg_catalog, pg_temp");
    SPI_connect();
    if (SPI_execute_plan(prepared_query(), values, nulls, true, 0) != SPI_OK_SELECT || SPI_processed != 1)
    {
        elog(ERROR, "the catalog query returned no row");
    }

    char *catalog = result_column(CATALOG_COLUMN, context);
    *uncounted = result_column(UNCOUNTED_COLUMN, context);
    SPI_finish();
    return catalog;
}

static void estimate_rows(void *argument)
{
    Estimate *estimate = argument;
    char *text = psprintf("SELECT FROM %s", estimate->quoted_name);
    estimate->rows = htw_plan_as_usual(htw_analyze(text, NIL, NULL), text, 0, NULL)->planTree->plan_rows;
}

// From {"oid": "quoted name"} to {"oid": rows}. A relation that the planner refuses gets no count.
static char *estimate_all(const char *uncounted)
{
    JsonbIterator *items = JsonbIteratorInit(&DatumGetJsonbP(DirectFunctionCall1(jsonb_in, CStringGetDatum(uncounted)))->root);
    StringInfo counts = makeStringInfo();
    JsonbValue oid;
    JsonbValue name;
    (void)JsonbIteratorNext(&items, &oid, true);
    while (JsonbIteratorNext(&items, &oid, true) == WJB_KEY && JsonbIteratorNext(&items, &name, true) == WJB_VALUE)
    {
        Estimate estimate = {.quoted_name = pnstrdup(name.val.string.val, name.val.string.len)};
        if (htw_attempt(estimate_rows, &estimate, RELEASE_LOCKS) == NULL)
        {
            appendStringInfo(counts, "%s\"%.*s\":%.0f", counts->len > 0 ? "," : "", oid.val.string.len, oid.val.string.val, estimate.rows);
        }
    }

    return psprintf("{%s}", counts->data);
}

static char *json_list(const List *oids)
{
    StringInfo items = makeStringInfo();
    for (int i = 0; i < list_length(oids); i++)
    {
        appendStringInfo(items, "%s%u", i > 0 ? "," : "", list_nth_oid(oids, i));
    }

    return psprintf("[%s]", items->data);
}

// The catalog of these relations as JSON. It raises errors, so it runs inside an attempt.
char *htw_read_catalog(List *relations)
{
    htw_set_for_attempt("DateStyle", "ISO");
    htw_set_for_attempt("IntervalStyle", "postgres");
    htw_set_for_attempt("extra_float_digits", "1");
    htw_set_for_attempt("quote_all_identifiers", "off");

    // The query only looks rows up by their oids. The planner expects far more of them, and would prepare for that.
    htw_set_for_attempt("jit", "off");
    htw_set_for_attempt("enable_seqscan", "off");
    htw_set_for_attempt("enable_hashjoin", "off");
    htw_set_for_attempt("enable_memoize", "off");

    // The statement's snapshot may be older than its locks, and so show a key that has been dropped since.
    PushActiveSnapshot(GetLatestSnapshot());
    char *wanted = json_list(relations);
    char *uncounted;
    char *catalog = run_query(wanted, NULL, &uncounted);
    if (catalog == NULL)
    {
        catalog = run_query(wanted, estimate_all(uncounted), &uncounted);
    }

    PopActiveSnapshot();
    return catalog;
}

static bool has_row_newer_than_snapshot(Oid catalog, Oid index, AttrNumber relation_column, Oid relation)
{
    ScanKeyData key;
    ScanKeyInit(&key, relation_column, BTEqualStrategyNumber, F_OIDEQ, ObjectIdGetDatum(relation));
    Relation table = table_open(catalog, AccessShareLock);
    SysScanDesc scan = systable_beginscan(table, index, true, NULL, 1, &key);
    bool is_newer = false;
    for (HeapTuple row = systable_getnext(scan); HeapTupleIsValid(row) && !is_newer; row = systable_getnext(scan))
    {
        // Under READ COMMITTED the snapshot is newer than what the transaction itself has done.
        TransactionId writer = HeapTupleHeaderGetXmin(row->t_data);
        bool is_own_past = !IsolationUsesXactSnapshot() && TransactionIdIsCurrentTransactionId(writer);
        is_newer = !is_own_past && XidInMVCCSnapshot(writer, GetActiveSnapshot());
    }

    systable_endscan(scan);
    table_close(table, AccessShareLock);
    return is_newer;
}

// An older snapshot still sees the rows that were deleted to make way for a new key or NOT NULL.
bool htw_is_altered_since_snapshot(List *relations)
{
    for (int i = 0; i < list_length(relations); i++)
    {
        Oid relation = list_nth_oid(relations, i);
        if (has_row_newer_than_snapshot(IndexRelationId, IndexIndrelidIndexId, Anum_pg_index_indrelid, relation)
            || has_row_newer_than_snapshot(AttributeRelationId, AttributeRelidNumIndexId, Anum_pg_attribute_attrelid, relation)
            || has_row_newer_than_snapshot(ConstraintRelationId, ConstraintRelidTypidNameIndexId, Anum_pg_constraint_conrelid, relation))
        {
            return true;
        }
    }

    return false;
}
