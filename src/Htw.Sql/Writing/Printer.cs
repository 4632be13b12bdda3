using System.Text;
using Htw.Sql.Costing;
using Htw.Sql.Model;
using Htw.Sql.Syntax;

namespace Htw.Sql.Writing;

/// <summary>Prints a statement as it was written, but for the SELECTs that are rewritten, and the names that those change.</summary>
internal sealed class Printer(Statement statement, IReadOnlyDictionary<Join, Rewrite> rewrites)
{
    /// <summary>For each rewritten SELECT that is being printed, from the outermost: what stands for its columns and aggregates.</summary>
    private readonly List<Func<Node, string?>> replacements = [];

    /// <summary>Invents aliases that are no word of the statement.</summary>
    public Identifiers Aliases => field ??= new(statement.Sources.SelectMany(source => source.Lexemes).Select(lexeme => lexeme.Value));

    /// <summary>The declared constraints on which the printed SQL rests.</summary>
    public List<string> Assumed { get; } = [];

    /// <summary>A line break, and the indentation of the SELECT that is being printed.</summary>
    public string NewLine { get; set; } = "\n";

    public string Statement() => string.Concat(
        statement.Root.Source.Text.AsSpan(0, statement.Root.Start),
        Of(statement.Root),
        statement.Root.Source.Text.AsSpan(statement.Root.End));

    /// <summary>The node, with each part of it replaced for which the function gives a text.</summary>
    public string Of(Node node, Func<Node, string?> replacement)
    {
        replacements.Add(replacement);
        var text = Of(node);
        replacements.RemoveAt(replacements.Count - 1);
        return text;
    }

    /// <summary>A table of a rewritten join, as an item of FROM.</summary>
    public string Of(Table table, string alias) =>
        alias == table.Alias ? Of(table.Node, _ => null) : Renamed(table, SourceOf(table), alias);

    /// <summary>Whether another table of the statement has this one's alias.</summary>
    public bool SharesAlias(Table table) =>
        statement.Selects.Exists(select => select.Tables.Exists(other => other != table && other.Alias == table.Alias));

    private static bool NeedsSpace(char beside) => char.IsAsciiLetterOrDigit(beside) || beside is '_' or '$' or '"' or '\'' or > '\x7f';

    private static string Renamed(Table table, string source, string alias)
    {
        var names = table.Definition is not null ? Enumerable.Range(0, table.ColumnCount).Select(table.NameAt)
            : (table.Node.Child(Form.Alias)?.Children ?? []).Skip(1).Select(name => name.Text);
        var list = string.Join(", ", names.Select(name => Identifiers.Qualifier(name!)));
        return $"{source} AS {Identifiers.Qualifier(alias)}{(list.Length == 0 ? "" : $"({list})")}";
    }

    private string Of(Node node)
    {
        var (source, text) = (node.Source.Text, new StringBuilder());
        var copied = node.Start;
        Visit(node);
        return text.Append(source, copied, node.End - copied).ToString();

        void Visit(Node part)
        {
            if (Replace(part) is not { } replacement)
            {
                // A typed literal has its operand after its type, but neither is replaced.
                Array.ForEach(part.Children, Visit);
                return;
            }

            // Quotes and brackets need no space beside them, but what replaces them may.
            text.Append(source, copied, part.Start - copied);
            text.Append(part.Start > node.Start && NeedsSpace(source[part.Start - 1]) ? " " : "").Append(replacement);
            text.Append(part.End < node.End && NeedsSpace(source[part.End]) ? " " : "");
            copied = part.End;
        }
    }

    private string? Replace(Node node)
    {
        for (var index = replacements.Count - 1; index >= 0; index--)
        {
            if (replacements[index](node) is { } text)
            {
                return text;
            }
        }

        return node switch
        {
            { Form: Form.Select, Query: Select { MergedAs: null } select } when rewrites.TryGetValue(select.Join, out var rewrite) =>
                Rewritten(select, rewrite),
            { Form: Form.With } when Array.Exists(node.Children, IsMergedAway) => WithoutMerged(node),
            { Form: Form.Table, Meaning: Table table } when Inlined(table) is { } definition => Renamed(table, definition, table.Alias),

            // A new subquery in between might have a column of that name.
            { Meaning: Reference { IsOuter: true, Column: var column }, Children: [_] } when replacements.Count > 0 =>
                $"{Identifiers.Qualifier(column.Table.Alias)}.{Identifiers.Label(column.Name)}",
            _ => null,
        };
    }

    private string Rewritten(Select select, Rewrite rewrite)
    {
        var outer = NewLine;
        var isOutermost = select == statement.Query || (statement.Query as Compound)?.Arms.Contains(select) == true;
        NewLine += isOutermost ? "" : "  ";
        var text = new SelectWriter(this, select, rewrite).Write();
        NewLine = outer;
        return text;
    }

    private bool IsMergedAway(Node node) =>
        node.Meaning is WithQuery { Query: Select { MergedAs: not null } merged } && rewrites.ContainsKey(merged.Join);

    private string WithoutMerged(Node with)
    {
        var kept = with.All(Form.WithQuery).Where(query => !IsMergedAway(query)).Select(Of).ToArray();
        var opening = with.Children[0].Form == Form.Name ? "WITH RECURSIVE " : "WITH ";
        return (kept.Length == 0 ? "" : opening + string.Join("," + NewLine, kept) + NewLine) + Of(with.Children[^1]);
    }

    /// <summary>A view's definition in brackets, if something in it is rewritten.</summary>
    private string? Inlined(Table table) => table.Definition is { } definition && HoldsRewrite(definition) ? $"({Of(definition)})" : null;

    private bool HoldsRewrite(Node node) => node.Find(part => part.Meaning switch
    {
        Select select => rewrites.ContainsKey(select.Join) && select.MergedAs is null,
        Table { Definition: { } definition } => HoldsRewrite(definition),
        _ => false,
    }) is not null;

    /// <summary>A table as it is written, without its alias.</summary>
    private string SourceOf(Table table)
    {
        if (table.Node.Child(Form.Subquery) is { } subquery)
        {
            return Of(subquery, _ => null);
        }

        var source = table.Node.Source;
        var aliasLength = table.Node.Child(Form.Alias) is { } alias ? source.LexemesOf(alias).Length : 0;
        return Inlined(table) ?? source.Text[table.Node.Start..source.LexemesOf(table.Node)[^(aliasLength + 1)].End];
    }
}
