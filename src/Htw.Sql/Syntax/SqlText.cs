namespace Htw.Sql.Syntax;

/// <summary>A statement's text, which turns offsets into lines and columns.</summary>
internal sealed class SqlText(string text)
{
    /// <summary>The most characters in a statement.</summary>
    public const int LongestStatement = 1_000_000;

    /// <summary>The deepest nesting of brackets, <c>CASE</c>, prefix operators and joins.</summary>
    public const int DeepestNesting = 100;

    /// <summary>The most operators that apply one to the result of another, as in <c>a + b + c</c>. AND and OR do not count.</summary>
    public const int LongestChain = 1000;

    private const int LongestExcerpt = 60;

    public string Text => text;

    public InvalidInputException Fault(int offset, string message)
    {
        var (line, column) = Place(offset);
        return new InvalidInputException(message, line, column);
    }

    public InputLimitException TooDeep(int offset)
    {
        var (line, column) = Place(offset);
        var message = $"the statement nests deeper than the limit of {DeepestNesting} levels, or chains over {LongestChain} operators.";
        return new InputLimitException(nameof(DeepestNesting), message, line, column);
    }

    public string Slice(Node node) => text[node.Start..node.End];

    /// <summary>The start of a piece of the text, on one line, for a message.</summary>
    public string Excerpt(int start, int end)
    {
        var length = Math.Min(end - start, LongestExcerpt);
        length -= length > 0 && char.IsHighSurrogate(text[start + length - 1]) ? 1 : 0;
        var words = text.Substring(start, length).Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        return string.Join(' ', words) + (start + length < end ? "..." : "");
    }

    public string Excerpt(Node node) => Excerpt(node.Start, node.End);

    public (int Line, int Column) Place(int offset)
    {
        var before = text.AsSpan(0, offset);
        return (before.Count('\n') + 1, offset - before.LastIndexOf('\n'));
    }
}
