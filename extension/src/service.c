// Asks /v1/plan about a statement. After a failure, the service is left alone for htw.retry_after.
#include "htw.h"

#include "mb/pg_wchar.h"
#include "nodes/value.h"
#include "utils/builtins.h"
#include "utils/json.h"
#include "utils/jsonb.h"
#include "utils/timestamp.h"

// The service may search for half of the wait, up to its own default.
#define LONGEST_SEARCH_SECONDS 1.0
#define LONGEST_REASON 1000

enum
{
    HTTP_OK = 200,
    HTTP_BAD_REQUEST = 400,
    HTTP_TOO_LARGE = 413,
    HTTP_UNPROCESSABLE = 422,
};

typedef struct Exchange
{
    Statement *statement;
    char *request;
    Response response;
    Answer *answer;
} Exchange;

// Why the last call failed, and when. The reason is empty if it did not.
static char outage[LONGEST_REASON];
static TimestampTz failed_at;

char *htw_current_outage(void)
{
    bool is_current = outage[0] != '\0' && !TimestampDifferenceExceeds(failed_at, GetCurrentTimestamp(), htw_retry_after_ms);
    return is_current ? pstrdup(outage) : NULL;
}

void htw_end_outage(void)
{
    outage[0] = '\0';
}

static char *note_outage(const char *reason)
{
    if (outage[0] == '\0')
    {
        ereport(LOG, errmsg("htw: plain plans run until the service answers: %s", reason));
    }

    strlcpy(outage, reason, pg_mbcliplen(reason, (int)strlen(reason), sizeof(outage) - 1) + 1);
    failed_at = GetCurrentTimestamp();
    return pstrdup(outage);
}

// Statements that differ only in their constants share a catalog.
static char *catalog_for(const Statement *statement)
{
    List *named = statement->named_relations;
    char *key = htw_cache_key(statement, psprintf("catalog of %s", nodeToString(named)));
    List *known = htw_recall(key);
    if (known != NIL)
    {
        return strVal(linitial(known));
    }

    htw_prepare_to_remember(key, statement->uses.relations);
    char *catalog = htw_read_catalog(named);
    htw_remember(key, list_make1(makeString(catalog)));
    return catalog;
}

static void write_request(void *argument)
{
    Exchange *exchange = argument;
    const List *parameters = exchange->statement->uses.parameters;
    StringInfo json = makeStringInfo();
    appendStringInfoString(json, "{\"sql\":");
    escape_json(json, exchange->statement->text);
    appendStringInfoString(json, ",\"parameterTypes\":[");
    for (int i = 0; i < list_length(parameters); i++)
    {
        Oid type = list_nth_oid(parameters, i);
        appendStringInfoString(json, i > 0 ? "," : "");
        escape_json(json, OidIsValid(type) ? format_type_be(type) : "text");
    }

    appendStringInfo(json, "],\"timeLimitSeconds\":%g", Min(htw_timeout_ms / 2000.0, LONGEST_SEARCH_SECONDS));
    appendStringInfo(json, ",\"catalog\":%s}", catalog_for(exchange->statement));
    exchange->request = pg_server_to_any(json->data, json->len, PG_UTF8);
}

static JsonbContainer *parse_object(const Response *response)
{
    char *text = pg_any_to_server(response->body, response->length, PG_UTF8);
    Jsonb *json = DatumGetJsonbP(DirectFunctionCall1(jsonb_in, CStringGetDatum(text)));
    if (!JB_ROOT_IS_OBJECT(json))
    {
        ereport(ERROR, errmsg("it is not a JSON object"));
    }

    return &json->root;
}

static JsonbValue *field(JsonbContainer *object, const char *name, enum jbvType type)
{
    JsonbValue *value = getKeyJsonValueFromContainer(object, name, (int)strlen(name), NULL);
    return value != NULL && value->type == type ? value : NULL;
}

static char *text_field(JsonbContainer *object, const char *name, char *otherwise)
{
    JsonbValue *value = field(object, name, jbvString);
    return value != NULL ? pnstrdup(value->val.string.val, value->val.string.len) : otherwise;
}

static void read_plan(void *argument)
{
    Exchange *exchange = argument;
    JsonbContainer *plan = parse_object(&exchange->response);
    JsonbValue *rewritten = field(plan, "rewritten", jbvBool);
    if (rewritten == NULL)
    {
        ereport(ERROR, errmsg("it does not say whether the statement was rewritten"));
    }

    exchange->answer->outcome = rewritten->val.boolean ? OUTCOME_REWRITTEN : OUTCOME_UNCHANGED;
    exchange->answer->reason = text_field(plan, "reason", "the service gave no reason");
    exchange->answer->sql = rewritten->val.boolean ? text_field(plan, "sql", "") : "";
}

static void read_problem(void *argument)
{
    Exchange *exchange = argument;
    char *detail = text_field(parse_object(&exchange->response), "detail", "it gave no reason");
    exchange->answer->reason = psprintf("%s: %s", exchange->answer->reason, detail);
}

static char *plan_url(void)
{
    int length = (int)strlen(htw_url);
    return psprintf("%.*s/v1/plan", htw_url[length - 1] == '/' ? length - 1 : length, htw_url);
}

// Returns NULL once the answer is filled in, or what is wrong with the service.
static const char *exchange_with_service(Exchange *exchange)
{
    // Not inside an attempt: on a standby, a conflict with recovery during a subtransaction ends the session.
    htw_count(COUNT_ASKED);
    const char *trouble = htw_post(plan_url(), exchange->request, &exchange->response);
    if (trouble != NULL)
    {
        return trouble;
    }

    switch (exchange->response.status)
    {
    case HTTP_OK:
        trouble = htw_attempt(read_plan, exchange, RELEASE_LOCKS);
        return trouble != NULL ? psprintf("its reply is malformed: %s", trouble) : NULL;
    case HTTP_BAD_REQUEST:
    case HTTP_TOO_LARGE:
    case HTTP_UNPROCESSABLE:
        // These are about this statement, and others may fare better.
        *exchange->answer = (Answer){.outcome = OUTCOME_FALLEN_BACK, .reason = "the service refused the statement", .sql = ""};
        (void)htw_attempt(read_problem, exchange, RELEASE_LOCKS);
        return NULL;
    default:
        return psprintf("it answered with status %ld", exchange->response.status);
    }
}

// Returns NULL once the answer is filled in, or why there is an outage.
char *htw_ask(Statement *statement, Answer *answer)
{
    if (htw_url[0] == '\0')
    {
        return note_outage("htw.url is not set");
    }

    Exchange exchange = {.statement = statement, .answer = answer};
    const char *trouble = htw_attempt(write_request, &exchange, RELEASE_LOCKS);
    if (trouble != NULL)
    {
        *answer = (Answer){.outcome = OUTCOME_FALLEN_BACK, .reason = psprintf("the request could not be written: %s", trouble), .sql = ""};
        return NULL;
    }

    trouble = exchange_with_service(&exchange);
    if (trouble != NULL)
    {
        return note_outage(psprintf("the call to the service failed: %s", trouble));
    }

    htw_end_outage();
    return NULL;
}
