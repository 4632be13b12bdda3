using System.Globalization;
using System.Text;

namespace Htw.Engine.Planning;

/// <summary>The identifiers and literals of a plan's statement. Whatever the user wrote stays inside quotes.</summary>
internal sealed class SqlNames
{
    // PostgreSQL cuts longer identifiers short, which could make two of them one.
    private const int LongestIdentifier = 63;

    private readonly string[] variables;
    private readonly string prefix = "";

    public SqlNames(JoinQuery query)
    {
        var names = query.Names.VertexNames;
        variables = new string[names.Count];
        HashSet<string>? taken = null;
        for (var vertex = 0; vertex < variables.Length; vertex++)
        {
            var name = names[vertex];
            if (Encoding.UTF8.GetByteCount(name) > LongestIdentifier)
            {
                taken ??= [.. names];
                for (var number = vertex + 1; !taken.Add(name = $"variable {number}");)
                {
                    number += variables.Length;
                }

                if (query.IsOutput[vertex])
                {
                    query.Warnings.Add($"{names[vertex]} is too long a name for PostgreSQL, so its column is called {name}.");
                }
            }

            variables[vertex] = Identifier(name);
        }

        // A WITH query hides a table of the same name.
        for (var attempt = 1; Hides(query, prefix); attempt++)
        {
            prefix = $"plan{attempt}_";
        }
    }

    public string Variable(int vertex) => variables[vertex];

    public string Bag(int id) => $"{prefix}bag{id}";

    public string ReducedBag(int id) => $"{prefix}bag{id}_reduced";

    public string Narrowed(int edge) => $"{prefix}bag_input{edge + 1}";

    /// <summary>Two plain words with a dot between them are a schema and its table.</summary>
    public static (string? Schema, string Name) Split(string relation) =>
        relation.Contains('.') && relation.Split('.') is [var schema, var name] && IsWord(schema) && IsWord(name)
            ? (schema, name)
            : (null, relation);

    /// <summary>A FROM item whose first columns are named for their positions.</summary>
    public static string Table(string relation, string alias, int columnCount)
    {
        var (schema, name) = Split(relation);
        var columns = columnCount == 0 ? "" : $"({string.Join(", ", Enumerable.Range(0, columnCount).Select(Column))})";
        return $"{(schema is null ? "" : Identifier(schema) + ".")}{Identifier(name)} AS {alias}{columns}";
    }

    /// <summary>Columns are taken by position. The alias must differ from the names of any columns that follow.</summary>
    public static string Column(int position) => $"\"#{position + 1}\"";

    public static string Identifier(string name) => $"\"{name.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";

    /// <summary>
    /// A literal of no type, which takes its column's; but an integer column would refuse a fraction or a large number.
    /// The E form means the same under any standard_conforming_strings.
    /// </summary>
    public static string Literal(Term constant)
    {
        var value = constant.Value;
        if (constant.Kind == TermKind.Parameter)
        {
            return value;
        }

        var quoted = $"'{value.Replace("'", "''", StringComparison.Ordinal)}'";
        if (constant.Kind == TermKind.Number && !int.TryParse(value, CultureInfo.InvariantCulture, out _))
        {
            return quoted + (long.TryParse(value, CultureInfo.InvariantCulture, out _) ? "::bigint" : "::numeric");
        }

        return value.Contains('\\') ? "E" + quoted.Replace("\\", "\\\\", StringComparison.Ordinal) : quoted;
    }

    private static bool IsWord(string text) =>
        text.Length > 0 && !char.IsAsciiDigit(text[0]) && text.All(c => char.IsLetterOrDigit(c) || c is '_' or '$');

    private static bool Hides(JoinQuery query, string prefix)
    {
        var start = prefix + "bag";
        bool IsHidden(Atom? atom) => atom?.Relation.StartsWith(start, StringComparison.Ordinal) == true;
        return Array.Exists(query.Atoms, IsHidden) || query.Names.Conditions.Any(condition => IsHidden(condition.Atom));
    }
}
