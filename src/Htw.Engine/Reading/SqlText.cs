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
        var next = input.Text.AsSpan(at + word.Length);
        var isAtom = next.TrimStart() is ['(' or ':' or '<' or '←', ..] && !next.Contains("FROM ", StringComparison.OrdinalIgnoreCase);
        if (isAtom || next is [] || !(Source.IsSpace(next[0]) || next[0] is '*' or '(' or '"'))
        {
            return false;
        }

        return word.Equals("SELECT", StringComparison.OrdinalIgnoreCase)
            || (Source.IsAnyOf(word, Openers) && Array.Exists(Clauses, clause => input.Text.Contains(clause, StringComparison.OrdinalIgnoreCase)));
    }

    private static Hypergraph Read(Input input)
    {
        var hypergraph = input.ReadSql?.Invoke(input.Text, input.Limits) ?? throw ForeignText.Refusal(input, input.Start, "SQL");
        input.RequireCounts(input.Start, hypergraph.VertexCount, hypergraph.EdgeCount);
        return input.Warning is null ? hypergraph : hypergraph.WithNotes([input.Warning], []);
    }
}
