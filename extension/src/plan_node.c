// Makes a rewrite's plan stand in for the plain one. A node on top passes the rows on under the plain plan's description of
// its columns, and tells EXPLAIN what happened, also where the plan was made earlier for a prepared statement.
#include "htw.h"

#include "commands/explain.h"
#if PG_VERSION_NUM >= 180000
#include "commands/explain_format.h"
#include "commands/explain_state.h"
#endif
#include "executor/executor.h"
#include "nodes/extensible.h"
#include "nodes/makefuncs.h"

#define NODE_NAME "Htw rewrite"

static void begin(CustomScanState *node, EState *executor, int flags)
{
    outerPlanState(node) = ExecInitNode(outerPlan(node->ss.ps.plan), executor, flags);
}

static TupleTableSlot *next_row(CustomScanState *node)
{
    TupleTableSlot *row = ExecClearTuple(node->ss.ss_ScanTupleSlot);
    TupleTableSlot *input = ExecProcNode(outerPlanState(node));
    if (TupIsNull(input))
    {
        return row;
    }

    int columns = row->tts_tupleDescriptor->natts;
    slot_getsomeattrs(input, columns);
    memcpy(row->tts_values, input->tts_values, columns * sizeof(Datum));
    memcpy(row->tts_isnull, input->tts_isnull, columns * sizeof(bool));
    return ExecStoreVirtualTuple(row);
}

static void end(CustomScanState *node)
{
    ExecEndNode(outerPlanState(node));
}

static void rescan(CustomScanState *node)
{
    ExecReScan(outerPlanState(node));
}

static void explain(CustomScanState *node, List *ancestors, ExplainState *output)
{
    List *texts = ((CustomScan *)node->ss.ps.plan)->custom_private;
    ExplainPropertyText("Reason", strVal(linitial(texts)), output);
    if (output->verbose)
    {
        ExplainPropertyText("Rewritten SQL", strVal(lsecond(texts)), output);
    }
}

static const CustomExecMethods execution = {
    .CustomName = NODE_NAME,
    .BeginCustomScan = begin,
    .ExecCustomScan = next_row,
    .EndCustomScan = end,
    .ReScanCustomScan = rescan,
    .ExplainCustomScan = explain,
};

static Node *create_state(CustomScan *node)
{
    CustomScanState *state = makeNode(CustomScanState);
    state->methods = &execution;
    return (Node *)state;
}

static const CustomScanMethods methods = {.CustomName = NODE_NAME, .CreateCustomScanState = create_state};

void htw_register_plan_node(void)
{
    RegisterCustomScanMethods(&methods);
}

// The plain plan's columns, with their type modifiers and origins, as references to the same places of another row.
static List *columns_from(int source, List *plain_columns)
{
    List *columns = NIL;
    for (int i = 0; i < ExecCleanTargetListLength(plain_columns); i++)
    {
        TargetEntry *column = flatCopyTargetEntry(list_nth(plain_columns, i));
        column->expr = (Expr *)makeVarFromTargetEntry(source, column);
        columns = lappend(columns, column);
    }

    return columns;
}

static Plan *make_node(Plan *input, List *plain_columns, const Answer *answer)
{
    CustomScan *node = makeNode(CustomScan);
    node->methods = &methods;
    node->custom_private = list_make2(makeString(answer->reason), makeString(answer->sql));
    node->custom_scan_tlist = columns_from(OUTER_VAR, plain_columns);

    Plan *plan = &node->scan.plan;
    plan->targetlist = columns_from(INDEX_VAR, plain_columns);
    plan->lefttree = input;
    plan->startup_cost = input->startup_cost;
    plan->total_cost = input->total_cost;
    plan->plan_rows = input->plan_rows;
    plan->plan_width = input->plan_width;
    return plan;
}

// The executor checks the rights on every entry of the range table, whether or not a node reads it.
static void keep_permission_checks(PlannedStmt *plan, const PlannedStmt *plain_plan)
{
    ListCell *cell;
    foreach (cell, plain_plan->rtable)
    {
        RangeTblEntry *entry = lfirst(cell);
#if PG_VERSION_NUM >= 160000
        if (entry->perminfoindex != 0)
        {
            plan->permInfos = lappend(plan->permInfos, list_nth(plain_plan->permInfos, (int)entry->perminfoindex - 1));
            entry->perminfoindex = list_length(plan->permInfos);
            plan->rtable = lappend(plan->rtable, entry);
        }
#else
        if (entry->requiredPerms != 0)
        {
            plan->rtable = lappend(plan->rtable, entry);
        }
#endif
    }
}

// The plain plan cannot be used afterwards.
PlannedStmt *htw_stand_in(PlannedStmt *plan, PlannedStmt *plain_plan, const Answer *answer)
{
    plan->planTree = make_node(plan->planTree, plain_plan->planTree->targetlist, answer);
    keep_permission_checks(plan, plain_plan);

    // Whatever would have had the plain plan made again does so for this one. So does a change of role.
    plan->relationOids = list_concat(plan->relationOids, plain_plan->relationOids);
    plan->invalItems = list_concat(plan->invalItems, plain_plan->invalItems);
    plan->transientPlan |= plain_plan->transientPlan;
    plan->dependsOnRole = true;

    // pg_stat_statements counts the run under the client's statement.
    plan->queryId = plain_plan->queryId;
    plan->stmt_location = plain_plan->stmt_location;
    plan->stmt_len = plain_plan->stmt_len;
    return plan;
}
