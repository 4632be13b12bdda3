using static Htw.Sql.Syntax.Rule;

namespace Htw.Sql.Syntax;

/// <summary>PostgreSQL's keywords by what they may not be, and the rules for names and types.</summary>
internal static class Words
{
    private static readonly HashSet<string> Reserved = Set("""
        all analyse analyze and any array as asc asymmetric both case cast check collate column constraint create current_catalog
        current_date current_role current_time current_timestamp current_user default deferrable desc distinct do else end except
        false fetch for foreign from grant group having in initially intersect into lateral leading limit localtime localtimestamp
        not null offset on only or order placing primary references returning select session_user some symmetric table then to
        trailing true union unique user using variadic when where window with
        """);

    private static readonly HashSet<string> FunctionsOnly = Set("""
        authorization binary collation concurrently cross current_schema freeze full ilike inner is isnull join left like natural
        notnull outer overlaps right similar tablesample verbose
        """);

    private static readonly HashSet<string> LabelsThatNeedAs = Set("""
        array as char character create day except fetch filter for from grant group having hour intersect into isnull limit minute
        month notnull offset on order over overlaps precision returning second to union varying where window with within without year
        """);

    /// <summary>The name of a table, a column or an alias.</summary>
    public static Rule Name { get; } = Token("a name", IsName, Form.Name);

    /// <summary>A name after AS or a dot, where any keyword will do.</summary>
    public static Rule Label { get; } = Token("a name", IsLabel, Form.Name);

    public static Rule BareLabel { get; } = Token("a name", next => IsLabel(next) && !LabelsThatNeedAs.Contains(next.Key), Form.Name);

    public static Rule QualifiedName { get; } = Sequence(Name, Many(".", Label));

    public static Rule Names { get; } = Sequence("(", Commas(Name), ")");

    /// <summary>The fields of an interval, as in <c>DAY TO SECOND(3)</c>.</summary>
    public static Rule IntervalFields { get; } = Many(
        OneOf("year month day hour minute second"),
        Optional("(", Rest, ")"),
        Optional("to"));

    /// <summary>A type's name, which is the node's text, and its modifiers.</summary>
    public static Rule Type { get; } = Sequence(
        Either(
            Attempt("double precision").As(Form.Name, "float8"),
            Sequence(Attempt("interval").As(Form.Name, "interval"), IntervalFields),
            Sequence(Optional("national"), QualifiedName)).Named("a type"),
        Optional(Either("varying").As(Form.Name, "varchar")),
        Optional("(", Rest, ")"),
        Optional(Either(Attempt("with time zone").As(Form.Name, "timestamptz"), Attempt("without time zone"))),
        Many(Either("array", Sequence("[", Optional(Token("a number", next => next.Kind == LexemeKind.Number)), "]")).As(Form.Array)))
        .Make(
            (parts, start, end) => new Node(Form.Type, parts[^1].Form == Form.Array ? parts[0].Text + "[]" : parts[^1].Text, start, end));

    /// <summary>Whether the word cannot name a table without quotes. PostgreSQL 16 reserves <c>system_user</c>.</summary>
    public static bool IsKeyword(string word) => Reserved.Contains(word) || FunctionsOnly.Contains(word) || word == "system_user";

    public static bool IsName(Lexeme next) => IsFunctionName(next) && !FunctionsOnly.Contains(next.Key);

    public static bool IsFunctionName(Lexeme next) => IsLabel(next) && !Reserved.Contains(next.Key);

    public static HashSet<string> Set(string words) => [.. words.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)];

    public static Rule OneOf(string words, Form? form = null)
    {
        var set = Set(words);
        return Token(
            string.Join(" or ", set).ToUpperInvariant().Replace(" OR ", " or ", StringComparison.Ordinal),
            next => set.Contains(next.Key),
            form);
    }

    private static bool IsLabel(Lexeme next) => next.Kind is LexemeKind.Word or LexemeKind.QuotedName;
}
