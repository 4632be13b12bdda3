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
        return next.TrimStart() is ['(' or ':' or '<' or '←', ..] ? HasFromClause(next) : isSelect || Array.Exists(Clauses, Has);
    }

    /// <summary>
    /// Whether FROM stands outside all brackets and quotes, before any rule's arrow. An edge or a vertex may be called that
    /// too, so before a bracket it counts only with a query or a join behind it.
    /// </summary>
    private static bool HasFromClause(ReadOnlySpan<char> text)
    {
        const string From = "FROM";
        static bool IsInWord(char c) => char.IsLetterOrDigit(c) || c == '_';
        var (depth, quote) = (0, '\0');
        for (var at = 1; at < text.Length; at++)
        {
            var before = text[at - 1];
            quote = before == quote ? '\0' : quote == '\0' && before is '\'' or '"' ? before : quote;
            depth += quote != '\0' ? 0 : before switch { '(' => 1, ')' => -1, _ => 0 };
            var rest = text[at..];
            if (depth > 0 || quote != '\0')
            {
                continue;
            }

            if (rest is [':', '-', ..] or ['←', ..])
            {
                return false;
            }

            if (!IsInWord(before) && rest.StartsWith(From, StringComparison.OrdinalIgnoreCase)
                && rest[From.Length..] is [var next, ..] after && !IsInWord(next))
            {
                var holdsTables = HasWord(after, "SELECT ") || HasWord(after, "VALUES") || HasWord(after, " JOIN ");
                return after.TrimStart() is not ['(', ..] || holdsTables;
            }
        }

        return false;

        static bool HasWord(ReadOnlySpan<char> part, string word) => part.Contains(word, StringComparison.OrdinalIgnoreCase);
    }

    private static Hypergraph Read(Input input)
    {
        var hypergraph = input.ReadSql?.Invoke(input.Text, input.Limits) ?? throw ForeignText.Refusal(input, input.Start, "SQL");
        input.RequireCounts(input.Start, hypergraph.VertexCount, hypergraph.EdgeCount);
        return input.Warning is null ? hypergraph : hypergraph.WithNotes([input.Warning], []);
    }
}
