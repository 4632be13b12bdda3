// Goes between a statement's text and its query tree. These functions raise errors, so they run inside an attempt.
#include "htw.h"

#include "common/keywords.h"
#include "parser/analyze.h"
#include "parser/scanner.h"
#include "rewrite/rewriteHandler.h"
#include "tcop/tcopprot.h"

// PostgreSQL's own lexer, which knows its comments and quotes.
typedef struct Lexer
{
    core_yyscan_t scanner;
    core_yy_extra_type state;
    const char *text;
    const char *token; // Where the current token begins; the end of the text after the last one.
} Lexer;

static void advance(Lexer *lexer)
{
    core_YYSTYPE value;
    YYLTYPE offset;
    bool has_token = core_yylex(&value, &offset, lexer->scanner) != 0;
    lexer->token = lexer->text + (has_token ? (size_t)offset : strlen(lexer->text));
}

static bool is_at(const Lexer *lexer, const char *keyword)
{
    size_t length = strlen(keyword);
    if (pg_strncasecmp(lexer->token, keyword, length) != 0)
    {
        return false;
    }

    unsigned char next = lexer->token[length];
    return !isalnum(next) && next != '_' && next != '$' && !IS_HIGHBIT_SET(next);
}

static bool is_at_query(const Lexer *lexer)
{
    return is_at(lexer, "select") || is_at(lexer, "with") || is_at(lexer, "table") || is_at(lexer, "values") || *lexer->token == '(';
}

// PREPARE name [(types)] AS
static const char *skip_prepare(Lexer *lexer)
{
    while (*lexer->token != '\0' && !is_at(lexer, "as"))
    {
        advance(lexer);
    }

    advance(lexer);
    return lexer->token;
}

// EXPLAIN [ANALYZE] [VERBOSE], or EXPLAIN (options)
static const char *skip_explain(Lexer *lexer)
{
    do
    {
        advance(lexer);
    } while (is_at(lexer, "analyze") || is_at(lexer, "analyse") || is_at(lexer, "verbose"));

    const char *start = lexer->token;
    if (*start != '(')
    {
        return start;
    }

    advance(lexer);
    if (is_at_query(lexer))
    {
        return start;
    }

    while (*lexer->token != '\0' && *lexer->token != ')')
    {
        advance(lexer);
    }

    advance(lexer);
    return lexer->token;
}

// The source may hold several statements, and EXPLAIN or PREPARE may stand before this one.
void htw_find_text(Statement *statement)
{
    const Query *query = statement->query;
    const char *start = statement->source + Max(query->stmt_location, 0);
    Lexer lexer = {.text = query->stmt_len > 0 ? pnstrdup(start, query->stmt_len) : start};
    lexer.scanner = scanner_init(lexer.text, &lexer.state, &ScanKeywords, ScanKeywordTokens);
    advance(&lexer);
    if (is_at(&lexer, "prepare"))
    {
        statement->text = pstrdup(skip_prepare(&lexer));
    }
    else if (is_at(&lexer, "explain"))
    {
        statement->text = pstrdup(skip_explain(&lexer));
    }
    else
    {
        statement->text = pstrdup(lexer.token);
    }

    scanner_finish(lexer.scanner);
}

// The query that PostgreSQL would plan for a text, with views and row-level security applied.
Query *htw_analyze(const char *text, List *parameters, List **named_relations)
{
    List *parsed = pg_parse_query(text);
    RawStmt *raw = list_length(parsed) == 1 ? linitial_node(RawStmt, parsed) : NULL;
    if (raw == NULL || !IsA(raw->stmt, SelectStmt))
    {
        ereport(ERROR, errmsg("it is not one plain SELECT"));
    }

    // The parser takes InvalidOid for a parameter that does not exist.
    Oid *types = palloc(list_length(parameters) * sizeof(Oid));
    for (int i = 0; i < list_length(parameters); i++)
    {
        types[i] = list_nth_oid(parameters, i);
    }

    Query *query = parse_analyze_fixedparams(raw, text, types, list_length(parameters), NULL);
    if (query->commandType != CMD_SELECT || query->hasModifyingCTE)
    {
        ereport(ERROR, errmsg("it is not one plain SELECT"));
    }

    if (named_relations != NULL)
    {
        *named_relations = htw_take_inventory(query).relations;
    }

    return linitial_node(Query, QueryRewrite(query));
}

// The service sees only the text, so the text must mean what is being planned. It may not: a prepared statement keeps the
// meaning that its literals had under an earlier DateStyle or TimeZone, and another extension may have changed the query.
void htw_confirm_text(Statement *statement)
{
    Query *again = htw_analyze(statement->text, statement->uses.parameters, &statement->named_relations);
    again->stmt_location = statement->query->stmt_location;
    again->stmt_len = statement->query->stmt_len;
    if (!equal(again, statement->query))
    {
        ereport(ERROR, errmsg("its text no longer means what is being planned"));
    }
}
