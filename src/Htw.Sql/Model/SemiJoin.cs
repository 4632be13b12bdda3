using Htw.Sql.Syntax;

namespace Htw.Sql.Model;

/// <summary>A condition that PostgreSQL can run as a join: <c>EXISTS</c>, <c>NOT EXISTS</c>, or <c>IN</c> with a subquery.</summary>
/// <param name="Query">The subquery.</param>
/// <param name="Operand">The left side of IN.</param>
/// <param name="IsNegated">Whether it is NOT EXISTS.</param>
internal sealed record SemiJoin(Query Query, Node? Operand, bool IsNegated)
{
    public static SemiJoin? Of(Node condition) => condition.Bare switch
    {
        { Form: Form.Exists, Children: [var query] } => new(query.Query!, null, false),
        { Form: Form.Not, Children: [{ Bare: { Form: Form.Exists, Children: [var query] } }] } => new(query.Query!, null, true),
        { Form: Form.Operator, Text: "in", Children: [var left, { Form: Form.Subquery } query] } => new(query.Query!, left, false),
        { Form: Form.Operator, Text: "=", Children: [var left, { Form: Form.Quantifier, Text: not "all", Children: [var query] }] }
            when query.Form == Form.Subquery => new(query.Query!, left, false),
        _ => null,
    };
}
