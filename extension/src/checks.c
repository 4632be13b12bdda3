// What a rewrite must pass before it may stand in for a statement. A check that fails raises an error.
#include "htw.h"

#include "access/transam.h"
#include "catalog/pg_proc.h"
#include "executor/executor.h"
#include "miscadmin.h"
#include "nodes/nodeFuncs.h"
#include "utils/acl.h"
#include "utils/lsyscache.h"

static bool may_call(Oid function)
{
#if PG_VERSION_NUM >= 160000
    return object_aclcheck(ProcedureRelationId, function, GetUserId(), ACL_EXECUTE) == ACLCHECK_OK;
#else
    return pg_proc_aclcheck(function, GetUserId(), ACL_EXECUTE) == ACLCHECK_OK;
#endif
}

// Whether the executor will let the caller run this plan.
bool htw_may_run(PlannedStmt *plan, List *functions)
{
    ListCell *cell;
    foreach (cell, functions)
    {
        if (!may_call(lfirst_oid(cell)))
        {
            return false;
        }
    }

#if PG_VERSION_NUM >= 160000
    return ExecCheckPermissions(plan->rtable, plan->permInfos, false);
#else
    return ExecCheckRTPerms(plan->rtable, false);
#endif
}

static bool is_subset(const List *part, const List *whole)
{
    return list_difference_oid(part, whole) == NIL;
}

static bool has_no_other_tables(const Inventory *part, const Inventory *whole)
{
    return is_subset(part->tables, whole->tables) && is_subset(part->only_tables, whole->only_tables);
}

// A view may give way to its definition, and an outer join's table may be left out if no row depends on it.
static void check_relations(const Inventory *original, const Inventory *reply)
{
    bool adds = !is_subset(reply->relations, original->relations) || !has_no_other_tables(reply, original);
    bool drops = !has_no_other_tables(original, reply);
    if (adds || (drops && !original->has_outer_join))
    {
        ereport(ERROR, errmsg("it does not read the same tables"));
    }
}

// A built-in function that is merely stable may read settings or other tables.
static void check_functions(const Inventory *original, const Inventory *reply)
{
    if (reply->has_effects)
    {
        ereport(ERROR, errmsg("it locks rows, takes a sample or calls a volatile function"));
    }

    List *added = list_difference_oid(reply->functions, original->functions);
    ListCell *cell;
    foreach (cell, added)
    {
        Oid function = lfirst_oid(cell);
        if (function >= FirstNormalObjectId || func_volatile(function) != PROVOLATILE_IMMUTABLE)
        {
            ereport(ERROR, errmsg("it adds a call of %s, which is not an immutable built-in function", get_func_name(function)));
        }
    }

    if (!is_subset(reply->domains, original->domains))
    {
        ereport(ERROR, errmsg("it adds a cast to a domain"));
    }
}

static bool is_same_column(const TargetEntry *left, const TargetEntry *right)
{
    return strcmp(left->resname, right->resname) == 0 && exprType((Node *)left->expr) == exprType((Node *)right->expr)
           && exprCollation((Node *)left->expr) == exprCollation((Node *)right->expr);
}

// The columns that a client sees come first in a target list.
static void check_columns(List *original, List *reply)
{
    int count = ExecCleanTargetListLength(original);
    bool are_same = ExecCleanTargetListLength(reply) == count;
    for (int i = 0; are_same && i < count; i++)
    {
        are_same = is_same_column(list_nth(original, i), list_nth(reply, i));
    }

    if (!are_same)
    {
        ereport(ERROR, errmsg("its columns have other names, types or collations"));
    }
}

// The plan of the service's SQL. It is analysed as the caller's own would be, so row-level security applies to it.
PlannedStmt *htw_plan_reply(const Statement *statement, const char *sql)
{
    Query *reply = htw_analyze(sql, statement->uses.parameters, NULL);
    Inventory uses = htw_take_inventory(reply);
    check_relations(&statement->uses, &uses);
    check_functions(&statement->uses, &uses);
    check_columns(statement->query->targetList, reply->targetList);

    // A rewrite may read a key column that the statement does not name.
    PlannedStmt *plan = htw_plan_as_usual(reply, sql, statement->cursor_options, statement->values);
    if (!htw_may_run(plan, uses.functions))
    {
        ereport(ERROR, errmsg("it needs a privilege that the caller lacks"));
    }

    return plan;
}
