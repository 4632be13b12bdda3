// The entry points. They pick out the SELECTs that a client sent and that may hold a join, and cost the others next to nothing.
#include "htw.h"

#include "access/xact.h"
#include "commands/prepare.h"
#include "fmgr.h"
#include "optimizer/planner.h"
#include "tcop/tcopprot.h"
#include "tcop/utility.h"
#include "utils/snapmgr.h"

PG_MODULE_MAGIC;

#if PG_VERSION_NUM < 160000
void _PG_init(void); // NOLINT(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp): PostgreSQL chose the name.
#endif

// The client's EXPLAIN or EXECUTE that is running.
typedef struct Command
{
    const char *source;      // The text with which its SELECT will reach the planner.
    const PlannedStmt *span; // Where in that text it stands, if the SELECT does not know.
    bool is_explain;
} Command;

static Command command;
static planner_hook_type next_planner;
static ProcessUtility_hook_type next_utility;

PlannedStmt *htw_plan_as_usual(Query *query, const char *source, int cursor_options, ParamListInfo values)
{
    return (next_planner != NULL ? next_planner : standard_planner)(query, source, cursor_options, values);
}

// A statement inside a function or a trigger comes with a text of its own, so the addresses differ.
static bool is_from_client(const char *source)
{
    return source != NULL && (source == debug_query_string || source == command.source);
}

static bool may_hold_join(const Query *query)
{
    return list_length(query->rtable) > 1 || query->hasSubLinks || query->cteList != NIL
           || (query->rtable != NIL && linitial_node(RangeTblEntry, query->rtable)->rtekind == RTE_SUBQUERY);
}

static PlannedStmt *plan(Query *query, const char *source, int cursor_options, ParamListInfo values)
{
    if (htw_mode == MODE_OFF || query->commandType != CMD_SELECT || !may_hold_join(query) || !is_from_client(source) || IsInParallelMode()
        || !ActiveSnapshotSet())
    {
        return htw_plan_as_usual(query, source, cursor_options, values);
    }

    // The planner changes the query that it is given.
    Statement statement = {.query = copyObject(query), .source = source, .cursor_options = cursor_options, .values = values};
    statement.is_explained = command.is_explain;
    if (command.span != NULL)
    {
        statement.query->stmt_location = command.span->stmt_location;
        statement.query->stmt_len = command.span->stmt_len;
    }

    statement.plain_plan = htw_plan_as_usual(query, source, cursor_options, values);
    return htw_choose_plan(&statement);
}

static Command describe_command(const PlannedStmt *utility, const char *source)
{
    Command result = {0};
    Node *node = utility->utilityStmt;
    if (IsA(node, ExplainStmt))
    {
        result = (Command){.source = source, .span = utility, .is_explain = true};
        Node *explained = ((ExplainStmt *)node)->query;
        node = IsA(explained, Query) ? ((Query *)explained)->utilityStmt : NULL;
    }

    if (node != NULL && IsA(node, ExecuteStmt))
    {
        PreparedStatement *prepared = FetchPreparedStatement(((ExecuteStmt *)node)->name, false);
        result.source = prepared != NULL ? prepared->plansource->query_string : NULL;
        result.span = NULL;
    }

    return result;
}

static void run_utility(PlannedStmt *utility, const char *source, bool is_read_only, ProcessUtilityContext context, ParamListInfo values,
                        QueryEnvironment *environment, DestReceiver *receiver, QueryCompletion *completion)
{
    const Command outer = command;
    if (htw_mode != MODE_OFF && context == PROCESS_UTILITY_TOPLEVEL)
    {
        command = describe_command(utility, source);
    }

    PG_TRY();
    {
        ProcessUtility_hook_type run = next_utility != NULL ? next_utility : standard_ProcessUtility;
        run(utility, source, is_read_only, context, values, environment, receiver, completion);
    }
    PG_FINALLY();
    {
        command = outer;
    }
    PG_END_TRY();
}

void _PG_init(void)
{
    htw_define_settings();
    htw_share_counts();
    htw_watch_invalidations();
    htw_register_plan_node();
    next_planner = planner_hook;
    planner_hook = plan;
    next_utility = ProcessUtility_hook;
    ProcessUtility_hook = run_utility;
}
