namespace Htw.Engine.Reading;

/// <summary>Recognises SQL, and hands it to the caller's reader, which lives above the engine.</summary>
internal static class SqlText
{
    private static readonly string[] Openers = ["WITH", "EXPLAIN", "CREATE", "INSERT", "UPDATE", "DELETE", "SET", "BEGIN"];
    private static readonly string[] Clauses = ["SELECT", "CREATE TABLE", "INSERT INTO", "DELETE FROM", "WHERE "];

    public static InputFormat Format { get; } = new("sql", "A SQL statement's join", Fits, Read);

    private static bool Fits(Input input)
    {
        var at = input.Start;
        while (input.Text.AsSpan(at) is ['(', ..] or ['-', '-', ..])
        {
            at = input.SkipComments(input.Text[at] == '(' ? at + 1 : input.EndOfLine(at));
        }

        var word = input.WordAt(at);
        var isSelect = word.Equals("SELECT", StringComparison.OrdinalIgnoreCase);
        var next = input.Text.AsSpan(at + word.Length);
        if (!(isSelect || Source.IsAnyOf(word, Openers)) || next is [] || !(Source.IsSpace(next[0]) || next[0] is '*' or '(' or '"'))
        {
            return false;
        }

        // An edge or a rule's head may be called select.
        bool Has(string clause) => input.Text.Contains(clause, StringComparison.OrdinalIgnoreCase);
        return next.TrimStart() is ['(' or ':' or '<' or '←', ..] ? Has(" FROM ") && !Has(":-") : isSelect || Array.Exists(Clauses, Has);
    }

    private static Hypergraph Read(Input input)
    {
        var hypergraph = input.ReadSql?.Invoke(input.Text, input.Limits) ?? throw ForeignText.Refusal(input, input.Start, "SQL");
        input.RequireCounts(input.Start, hypergraph.VertexCount, hypergraph.EdgeCount);
        return input.Warning is null ? hypergraph : hypergraph.WithNotes([input.Warning], []);
    }
}
