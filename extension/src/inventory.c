// Lists what a query uses, so that a statement and its rewrite can be compared.
#include "htw.h"

#include "access/transam.h"
#include "catalog/namespace.h"
#include "catalog/pg_class.h"
#include "catalog/pg_proc.h"
#include "nodes/nodeFuncs.h"
#include "nodes/value.h"
#include "utils/lsyscache.h"

static bool is_users(Oid object)
{
    return object >= FirstNormalObjectId;
}

// The service knows functions by their names alone.
static bool has_built_in_name(Oid function)
{
    List *name = list_make2(makeString("pg_catalog"), makeString(get_func_name(function)));
    return FuncnameGetCandidates(name, -1, NIL, false, false, false, true) != NULL;
}

static bool note_function(Oid function, void *context)
{
    Inventory *uses = context;
    if (!list_member_oid(uses->functions, function))
    {
        uses->functions = lappend_oid(uses->functions, function);
        uses->has_effects |= func_volatile(function) == PROVOLATILE_VOLATILE;
        uses->hides_built_in |= is_users(function) && has_built_in_name(function);
    }

    return false;
}

// The service takes every operator between built-in types to be built in.
static void note_operator(Oid operator_id, Inventory *uses)
{
    if (is_users(operator_id))
    {
        Oid left;
        Oid right;
        op_input_types(operator_id, &left, &right);
        uses->hides_built_in |= !is_users(left) && !is_users(right);
    }
}

static void note_parameter(const Param *parameter, Inventory *uses)
{
    if (parameter->paramkind == PARAM_EXTERN)
    {
        while (list_length(uses->parameters) < parameter->paramid)
        {
            uses->parameters = lappend_oid(uses->parameters, InvalidOid);
        }

        lfirst_oid(list_nth_cell(uses->parameters, parameter->paramid - 1)) = parameter->paramtype;
    }
}

static void note_range_entry(const RangeTblEntry *entry, Inventory *uses)
{
    if (OidIsValid(entry->relid))
    {
        uses->relations = list_append_unique_oid(uses->relations, entry->relid);
    }

    if (entry->rtekind == RTE_RELATION && entry->relkind != RELKIND_VIEW)
    {
        List **tables = entry->inh ? &uses->tables : &uses->only_tables;
        *tables = list_append_unique_oid(*tables, entry->relid);
        uses->has_effects |= entry->tablesample != NULL;
        uses->reads++;
    }
    else if (entry->rtekind == RTE_CTE)
    {
        uses->reads++;
    }
    else if (entry->rtekind == RTE_JOIN)
    {
        uses->has_outer_join |= entry->jointype != JOIN_INNER;
    }
}

static bool visit(Node *node, void *context)
{
    Inventory *uses = context;
    if (node == NULL)
    {
        return false;
    }

    switch (nodeTag(node))
    {
    case T_Query:
        uses->has_effects |= ((Query *)node)->commandType != CMD_SELECT || ((Query *)node)->rowMarks != NIL;
        return query_tree_walker((Query *)node, visit, uses, QTW_EXAMINE_RTES_BEFORE);
    case T_RangeTblEntry:
        note_range_entry((RangeTblEntry *)node, uses);
        return false;
    case T_Param:
        note_parameter((Param *)node, uses);
        break;
    case T_CoerceToDomain:
        uses->domains = list_append_unique_oid(uses->domains, ((CoerceToDomain *)node)->resulttype);
        break;
    case T_OpExpr:
    case T_DistinctExpr:
    case T_NullIfExpr:
        note_operator(((OpExpr *)node)->opno, uses);
        break;
    case T_ScalarArrayOpExpr:
        note_operator(((ScalarArrayOpExpr *)node)->opno, uses);
        break;
    default:
        break;
    }

    (void)check_functions_in_node(node, note_function, uses);
    return expression_tree_walker(node, visit, uses);
}

Inventory htw_take_inventory(Query *query)
{
    Inventory uses = {0};
    (void)visit((Node *)query, &uses);
    return uses;
}
