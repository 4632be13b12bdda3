using Htw.Sql.Expressions;
using Htw.Sql.Model;
using Htw.Sql.Syntax;

namespace Htw.Sql.Normalizing;

/// <summary>A parameter whose type is not declared takes it from its first use, and a rewrite changes which use that is.</summary>
internal sealed class Parameters
{
    private readonly Dictionary<string, string?> types = [];
    private readonly HashSet<string> doubtful = [];

    public Parameters(Statement statement) => Visit(statement.Root, statement.Root);

    /// <summary>Why the parameters of a join keep it as it is, or null.</summary>
    public Reason? DoubtOf(Join join)
    {
        var found = doubtful.Count == 0 ? null : join.Merged.Prepend(join.Select)
            .Select(select => select.Node.Find(node => node.Form == Form.Parameter && doubtful.Contains(NumberOf(node))))
            .FirstOrDefault(node => node is not null);
        return found is null ? null : new(
            Reason.Parameter,
            found.Text.StartsWith('$') ? $"{found.Text} is used in places that may give it different types: cast each use."
                : $"The placeholder {found.Excerpt} may depend on its position, or stand for any text: write $1.");
    }

    private static string NumberOf(Node parameter) => parameter.Text.TrimStart('$', '0');

    private void Visit(Node node, Node parent)
    {
        if (node is { Form: Form.Parameter, Meaning: null })
        {
            var type = parent switch
            {
                { Form: Form.Cast } => parent.Children[1].Written,
                { Form: Form.Operator, Text: "=" or "<>" or "<" or "<=" or ">" or ">=" } when parent.Children[0].AsColumn is { } column =>
                    Types.Of(column) is { Equality: not null } known ? known.Name : null,
                _ => null,
            };
            var number = NumberOf(node);
            if (!node.Text.StartsWith('$') || !(types.TryAdd(number, type) || (type is not null && types[number] == type)))
            {
                doubtful.Add(number);
            }
        }

        foreach (var child in node.Children)
        {
            Visit(child, node);
        }
    }
}
