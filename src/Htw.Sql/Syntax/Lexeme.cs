namespace Htw.Sql.Syntax;

internal enum LexemeKind
{
    /// <summary>A keyword, or a name without quotes.</summary>
    Word,
    QuotedName,
    Number,
    Text,
    Parameter,
    Operator,
    Punctuation,
}

/// <summary>One token of a statement.</summary>
/// <param name="Kind">What it is.</param>
/// <param name="Value">A name as PostgreSQL folds it; anything else as it was written.</param>
/// <param name="Start">The offset of its first character.</param>
/// <param name="End">The offset after its last.</param>
internal sealed record Lexeme(LexemeKind Kind, string Value, int Start, int End)
{
    /// <summary>What the grammar matches: a word or a symbol. Whatever stands in quotes matches nothing.</summary>
    public string Key { get; } = Kind is LexemeKind.Word or LexemeKind.Operator or LexemeKind.Punctuation ? Value : "";

    /// <summary>Of an opening round bracket: the index of the token that closes it, or -1.</summary>
    public int Closer { get; set; } = -1;
}
