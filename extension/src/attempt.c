// Runs a step in a subtransaction, so that its failure does not fail the client's statement.
#include "htw.h"

#include "access/xact.h"
#include "miscadmin.h"
#include "utils/guc.h"
#include "utils/resowner.h"

// The statement holds the locks that it needs. A step that needs another one gives up rather than queue for it.
#define LOCK_PATIENCE "50ms"

// The setting lasts until the attempt ends.
void htw_set_for_attempt(const char *name, const char *value)
{
    (void)set_config_option(name, value, PGC_SUSET, PGC_S_SESSION, GUC_ACTION_SAVE, true, 0, false);
}

// A cancel, statement_timeout and a conflict with recovery are meant for the client's statement.
static bool must_end_statement(const ErrorData *error)
{
    int category = ERRCODE_TO_CATEGORY(error->sqlerrcode);
    return category == ERRCODE_OPERATOR_INTERVENTION || category == ERRCODE_TRANSACTION_ROLLBACK;
}

static void run_step(void (*step)(void *), void *argument)
{
    int settings_level = NewGUCNestLevel();
    XactReadOnly = true; // Until the subtransaction ends.
    htw_set_for_attempt("lock_timeout", LOCK_PATIENCE);

    // The client has had the notices about its text, and pg_stat_statements should list only the client's statements.
    htw_set_for_attempt("client_min_messages", "error");
    htw_set_for_attempt("compute_query_id", "off");
    step(argument);

    // The lock timeout may have struck just as a lock was granted.
    CHECK_FOR_INTERRUPTS();
    AtEOXact_GUC(true, settings_level);
}

// Returns NULL, or the message of the error that the step raised. The step allocates in the caller's memory context.
char *htw_attempt(void (*step)(void *), void *argument, Locks locks)
{
    MemoryContext context = CurrentMemoryContext;
    ResourceOwner owner = CurrentResourceOwner;
    ErrorData *volatile error = NULL;

    BeginInternalSubTransaction(NULL);
    MemoryContextSwitchTo(context);
    PG_TRY();
    {
        run_step(step, argument);
    }
    PG_CATCH();
    {
        MemoryContextSwitchTo(context);
        error = CopyErrorData();
        FlushErrorState();
    }
    PG_END_TRY();

    if (error == NULL && locks == KEEP_LOCKS)
    {
        ReleaseCurrentSubTransaction();
    }
    else
    {
        RollbackAndReleaseCurrentSubTransaction();
    }

    MemoryContextSwitchTo(context);
    CurrentResourceOwner = owner;
    if (error != NULL && must_end_statement(error))
    {
        ReThrowError(error);
    }

    return error != NULL ? error->message : NULL;
}
