// What the extension's files offer each other. hooks.c picks the statements, and rewrite.c takes each through the steps.
#ifndef HTW_H
#define HTW_H

#include "postgres.h"

#include "nodes/params.h"
#include "nodes/parsenodes.h"
#include "nodes/plannodes.h"

#if PG_VERSION_NUM < 150000 || PG_VERSION_NUM >= 190000
#error "Htw needs PostgreSQL 15 to 18."
#endif

// What a query uses, at any depth. The lists are sets of oids.
typedef struct Inventory
{
    List *relations;   // Tables and views.
    List *tables;      // Read with their children.
    List *only_tables; // Read with ONLY.
    List *functions;   // Those behind operators, casts and aggregates too.
    List *domains;     // A cast to one runs its checks.
    List *parameters;  // Not a set: the type of $1, $2 and so on, with InvalidOid for one that is not used.
    int reads;         // How often a table or a WITH query is read.
    bool has_outer_join;
    bool has_effects;    // It writes, locks rows, samples, or calls a volatile function.
    bool hides_built_in; // It uses a function or operator of the user's that the service would take for PostgreSQL's.
} Inventory;

// A client's SELECT that PostgreSQL has planned.
typedef struct Statement
{
    // As the planner was called.
    Query *query;
    const char *source;
    int cursor_options;
    ParamListInfo values;
    bool is_explained;
    PlannedStmt *plain_plan;

    // Found out on the way.
    Inventory uses;
    char *text;            // The SELECT alone, out of the source.
    List *named_relations; // Those in the text, without what views and policies add.
} Statement;

typedef enum Outcome
{
    OUTCOME_UNCHANGED,
    OUTCOME_REWRITTEN,
    OUTCOME_FALLEN_BACK,
} Outcome;

// What to do with a statement.
typedef struct Answer
{
    Outcome outcome;
    char *reason;
    char *sql; // Empty unless it is rewritten.
} Answer;

// settings.c
enum
{
    MODE_OFF,
    MODE_LOG,
    MODE_ON,
};

extern int htw_mode;
extern char *htw_url;
extern char *htw_api_key;
extern double htw_min_cost;
extern int htw_timeout_ms;
extern int htw_retry_after_ms;
void htw_define_settings(void);

// hooks.c
PlannedStmt *htw_plan_as_usual(Query *query, const char *source, int cursor_options, ParamListInfo values);

// rewrite.c
PlannedStmt *htw_choose_plan(Statement *statement);

// attempt.c
typedef enum Locks
{
    RELEASE_LOCKS,
    KEEP_LOCKS,
} Locks;

char *htw_attempt(void (*step)(void *), void *argument, Locks locks);
void htw_set_for_attempt(const char *name, const char *value);

// inventory.c
Inventory htw_take_inventory(Query *query);

// statement.c
void htw_find_text(Statement *statement);
void htw_confirm_text(Statement *statement);
Query *htw_analyze(const char *text, List *parameters, List **named_relations);

// cache.c
void htw_watch_invalidations(void);
char *htw_cache_key(const Statement *statement, const char *subject);
List *htw_recall(const char *key);
void htw_prepare_to_remember(const char *key, List *relations);
void htw_remember(const char *key, List *value);
void htw_forget_all(void);

// catalog.c
char *htw_read_catalog(List *relations);
bool htw_is_altered_since_snapshot(List *relations);

// service.c
char *htw_current_outage(void);
void htw_end_outage(void);
char *htw_ask(Statement *statement, Answer *answer);

// http.c
typedef struct Response
{
    long status;
    char *body;
    int length;
} Response;

const char *htw_post(const char *url, const char *json, Response *response);

// checks.c
bool htw_may_run(PlannedStmt *plan, List *functions);
PlannedStmt *htw_plan_reply(const Statement *statement, const char *sql);

// plan_node.c
void htw_register_plan_node(void);
PlannedStmt *htw_stand_in(PlannedStmt *plan, PlannedStmt *plain_plan, const Answer *answer);

// counts.c
typedef enum Counter
{
    COUNT_ASKED,
    COUNT_REMEMBERED,
    COUNT_REWRITTEN,
    COUNT_FALLEN_BACK,
    COUNTERS,
} Counter;

void htw_share_counts(void);
void htw_count(Counter counter);

#endif
