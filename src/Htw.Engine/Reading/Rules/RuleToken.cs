namespace Htw.Engine.Reading;

internal enum TokenKind
{
    End,

    /// <summary>A name or a number.</summary>
    Word,

    /// <summary>A text in quotes.</summary>
    Text,

    Iri,

    /// <summary>A parenthesis, a square bracket or a brace.</summary>
    Open,

    Close,
    Comma,
    Period,

    /// <summary>An operator or an arrow.</summary>
    Symbol,
}

/// <summary>A piece of a rule's text.</summary>
internal readonly record struct RuleToken(TokenKind Kind, int Start, int End)
{
    public bool IsOperand => Kind is TokenKind.Word or TokenKind.Text or TokenKind.Iri;

    /// <summary>How it changes the depth of brackets.</summary>
    public int Step => Kind == TokenKind.Open ? 1 : Kind == TokenKind.Close ? -1 : 0;
}
