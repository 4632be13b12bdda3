// Decides between a statement's plain plan and the plan of the service's rewrite, and reports the decision.
#include "htw.h"

#include "nodes/value.h"
#include "parser/parser.h"

// One statement on its way through the steps.
typedef struct Decision
{
    Statement *statement;
    char *cache_key;
    Answer answer;
    PlannedStmt *rewritten_plan;
} Decision;

static Answer unchanged(const char *reason)
{
    return (Answer){.outcome = OUTCOME_UNCHANGED, .reason = pstrdup(reason), .sql = ""};
}

static Answer fallen_back(const char *reason)
{
    return (Answer){.outcome = OUTCOME_FALLEN_BACK, .reason = pstrdup(reason), .sql = ""};
}

static bool recall_answer(Decision *decision)
{
    List *fields = htw_recall(decision->cache_key);
    if (fields != NIL)
    {
        decision->answer = (Answer){(Outcome)intVal(linitial(fields)), strVal(lsecond(fields)), strVal(lthird(fields))};
        htw_count(COUNT_REMEMBERED);
    }

    return fields != NIL;
}

// The log hears of a fallback here, and so once for each statement.
static void remember_answer(const Decision *decision)
{
    const Answer *answer = &decision->answer;
    htw_remember(decision->cache_key, list_make3(makeInteger(answer->outcome), makeString(answer->reason), makeString(answer->sql)));
    if (answer->outcome == OUTCOME_FALLEN_BACK)
    {
        ereport(LOG, errmsg("htw: the plain plan runs: %s", answer->reason));
    }
}

// Why the service need not be asked, or NULL.
static const char *find_obstacle(const Statement *statement)
{
    if (statement->uses.reads < 2)
    {
        return "the statement has no join";
    }

    if (statement->uses.has_effects)
    {
        return "the statement writes, locks rows, takes a sample or calls a volatile function";
    }

    if (statement->uses.hides_built_in)
    {
        return "the statement uses a function or an operator that looks like a built-in one, but is not";
    }

    if (!standard_conforming_strings)
    {
        return "standard_conforming_strings is off";
    }

    if (!htw_may_run(statement->plain_plan, statement->uses.functions))
    {
        return "the caller may not run the statement";
    }

    return NULL;
}

static void find_text(void *statement)
{
    htw_find_text(statement);
}

static void confirm_text(void *statement)
{
    htw_confirm_text(statement);
}

static void plan_reply(void *argument)
{
    Decision *decision = argument;
    decision->rewritten_plan = htw_plan_reply(decision->statement, decision->answer.sql);
}

// The reason will pass, so a prepared statement must not keep the plain plan for good.
static Answer for_now(Answer answer, Statement *statement)
{
    statement->plain_plan->transientPlan = true;
    return answer;
}

static Answer decide(Decision *decision)
{
    Statement *statement = decision->statement;
    statement->uses = htw_take_inventory(statement->query);
    const char *trouble = find_obstacle(statement);
    if (trouble != NULL || (trouble = htw_attempt(find_text, statement, RELEASE_LOCKS)) != NULL)
    {
        return unchanged(trouble);
    }

    decision->cache_key = htw_cache_key(statement, statement->text);
    bool is_known = recall_answer(decision);
    if (is_known && decision->answer.outcome != OUTCOME_REWRITTEN)
    {
        return decision->answer;
    }

    if (htw_is_altered_since_snapshot(statement->uses.relations))
    {
        return for_now(unchanged("a table was altered after the statement's snapshot was taken"), statement);
    }

    trouble = htw_attempt(confirm_text, statement, RELEASE_LOCKS);
    if (trouble != NULL)
    {
        return unchanged(trouble);
    }

    if (!is_known)
    {
        trouble = htw_current_outage();
        if (trouble != NULL)
        {
            return for_now(fallen_back(trouble), statement);
        }

        htw_prepare_to_remember(decision->cache_key, statement->uses.relations);
        trouble = htw_ask(statement, &decision->answer);
        if (trouble != NULL)
        {
            return for_now(fallen_back(trouble), statement);
        }

        remember_answer(decision);
    }

    // A remembered rewrite is checked as a new one is.
    trouble = decision->answer.outcome == OUTCOME_REWRITTEN ? htw_attempt(plan_reply, decision, KEEP_LOCKS) : NULL;
    if (trouble != NULL)
    {
        decision->answer = fallen_back(psprintf("the rewrite was refused: %s", trouble));
        remember_answer(decision);
    }

    return decision->answer;
}

// EXPLAIN tells its user. Otherwise only log mode reports, to the server's log.
static void report(const Statement *statement, const Answer *answer)
{
    int level = statement->is_explained ? NOTICE : LOG;
    if (answer->outcome == OUTCOME_REWRITTEN && htw_mode == MODE_LOG)
    {
        ereport(level, errmsg("htw: would rewrite: %s", answer->reason), errdetail_internal("%s", answer->sql));
    }
    else if (answer->outcome != OUTCOME_REWRITTEN && statement->is_explained)
    {
        ereport(level, errmsg("htw: not rewritten: %s", answer->reason));
    }
    else if (answer->outcome == OUTCOME_UNCHANGED && htw_mode == MODE_LOG)
    {
        ereport(level, errmsg("htw: would not rewrite: %s", answer->reason));
    }
}

PlannedStmt *htw_choose_plan(Statement *statement)
{
    if (statement->plain_plan->planTree->total_cost < htw_min_cost)
    {
        if (statement->is_explained && htw_take_inventory(statement->query).reads >= 2)
        {
            ereport(NOTICE, errmsg("htw: not rewritten: the plan costs less than htw.min_cost"));
        }

        return statement->plain_plan;
    }

    Decision decision = {.statement = statement};
    Answer answer = decide(&decision);
    if (statement->uses.reads >= 2)
    {
        report(statement, &answer);
    }

    if (answer.outcome == OUTCOME_FALLEN_BACK)
    {
        htw_count(COUNT_FALLEN_BACK);
    }

    if (answer.outcome != OUTCOME_REWRITTEN || htw_mode != MODE_ON)
    {
        return statement->plain_plan;
    }

    htw_count(COUNT_REWRITTEN);
    return htw_stand_in(decision.rewritten_plan, statement->plain_plan, &answer);
}
