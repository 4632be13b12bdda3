using System.Runtime.InteropServices;

namespace Htw.Sql.Syntax;

/// <summary>A statement's text, which turns offsets into lines and columns.</summary>
internal sealed class SqlSource(string text)
{
    /// <summary>The most characters in a statement.</summary>
    public const int LongestStatement = 1_000_000;

    /// <summary>The deepest nesting of brackets, <c>CASE</c>, prefix operators and joins.</summary>
    public const int DeepestNesting = 100;

    /// <summary>The most operators that apply one to the result of another, as in <c>a + b + c</c>. AND and OR do not count.</summary>
    public const int LongestChain = 1000;

    private const int LongestExcerpt = 60;

    public string Text => text;

    /// <summary>Its tokens, once it is parsed.</summary>
    public List<Lexeme> Lexemes { get; set; } = [];

    /// <summary>The tokens that a node spans.</summary>
    public ReadOnlySpan<Lexeme> LexemesOf(Node node) => CollectionsMarshal.AsSpan(Lexemes)[IndexAt(node.Start)..IndexAt(node.End)];

    /// <summary>A space that looks like any other but is none to PostgreSQL is the likely cause of any fault, so it is named.</summary>
    public InvalidInputException Fault(int offset, string message)
    {
        var (line, column) = Place(offset);
        return new InvalidInputException(FalseSpaceHint() is { } hint ? $"{message} {hint}" : message, line, column);
    }

    public InputLimitException TooDeep(int offset)
    {
        var (line, column) = Place(offset);
        var message = $"the statement nests deeper than the limit of {DeepestNesting} levels, or chains over {LongestChain} operators.";
        return new InputLimitException(nameof(DeepestNesting), message, line, column);
    }

    /// <summary>The start of a piece of the text, on one line, for a message.</summary>
    public string Excerpt(int start, int end)
    {
        var length = Math.Min(end - start, LongestExcerpt);
        length -= length > 0 && char.IsHighSurrogate(text[start + length - 1]) ? 1 : 0;
        var words = text.Substring(start, length).Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        return string.Join(' ', words) + (start + length < end ? "..." : "");
    }

    public (int Line, int Column) Place(int offset)
    {
        var before = text.AsSpan(0, offset);
        return (before.Count('\n') + 1, offset - before.LastIndexOf('\n'));
    }

    private string? FalseSpaceHint()
    {
        foreach (var word in Lexemes.Where(lexeme => lexeme.Kind is LexemeKind.Word))
        {
            for (var offset = word.Start; offset < word.End; offset++)
            {
                if (char.IsWhiteSpace(text[offset]) || text[offset] is '\u200B' or '\u2060' or '\uFEFF')
                {
                    var (line, column) = Place(offset);
                    var kind = text[offset] is '\u00A0' or '\u202F' or '\u2007' ? "a no-break space" : "an unusual space";
                    return $"At line {line}, column {column} stands {kind} (U+{(int)text[offset]:X4}), "
                        + "which PostgreSQL reads as part of a name: replace it with a plain space.";
                }
            }
        }

        return null;
    }

    /// <summary>The first token that starts at or after the offset.</summary>
    private int IndexAt(int offset)
    {
        var (low, high) = (0, Lexemes.Count);
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = Lexemes[middle].Start < offset ? (middle + 1, high) : (low, middle);
        }

        return low;
    }
}
