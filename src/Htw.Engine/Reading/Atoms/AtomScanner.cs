using System.Text;
using Htw.Engine.Basics;

namespace Htw.Engine.Reading;

/// <summary>The tokens of a list of edges: names, quoted texts, punctuation and comments.</summary>
internal sealed class AtomScanner(Source source)
{
    public const string BracketWarning = "A comma inside square brackets, as in x[1,2], was read as part of the name.";

    private readonly string text = source.Text;

    public int Position { get; set; }

    /// <summary>Whether some name had a comma inside square brackets, where other tools would split it.</summary>
    public bool JoinedBrackets { get; private set; }

    /// <summary>The character at hand; NUL at the end.</summary>
    public char Next => Position < text.Length ? text[Position] : '\0';

    /// <summary>Passes white space and comments. Among an edge's vertices, <c>#</c> begins a name and no comment.</summary>
    public void SkipSpace(bool amongVertices = false) => Position = source.SkipComments(Position, hashToo: !amongVertices);

    /// <summary>Passes what may stand between two edges, and returns the comma or semicolon among it, or NUL.</summary>
    public char SkipSeparators()
    {
        SkipSpace();
        var separator = Take(',') ? ',' : Take(';') ? ';' : '\0';
        SkipSpace();
        Take('.');
        SkipSpace();
        return separator;
    }

    /// <summary>det-k-decomp lets a file begin with definitions in angle brackets, and ignores them.</summary>
    public void SkipDefinitions()
    {
        while (Next == '<' && text.IndexOf('>', Position) is >= 0 and var end && text.AsSpan(end + 1).TrimStart() is not ['(', ..])
        {
            Position = end + 1;
            SkipSpace();
        }
    }

    public bool Take(char c)
    {
        var found = Next == c;
        Position += found ? 1 : 0;
        return found;
    }

    /// <summary>Takes the arrow between a rule's head and body.</summary>
    public bool TakeArrow()
    {
        var length = ArrowLength();
        Position += length;
        return length > 0;
    }

    /// <summary>A name, in double quotes or bare; <paramref name="what"/> names it in the error.</summary>
    public ReadOnlySpan<char> ReadName(string what, bool stopAtArrow = false)
    {
        var start = Position;
        if (Next == '"')
        {
            return ReadQuoted() is { Length: > 0 } quoted
                ? quoted
                : throw source.Fault(start, $"expected {what}, but found an empty name.");
        }

        for (; IsNamePart(Next) && !(stopAtArrow && ArrowLength() > 0); Position++)
        {
            if (Next == '[')
            {
                Position = EndOfIndices(Position);
            }
        }

        source.RequireNameLength(start, Position - start);
        return Position > start ? text.AsSpan(start..Position) : throw Unexpected(what);
    }

    /// <summary>The text between the quote at hand and its partner. Inside, that quote is doubled or follows a backslash.</summary>
    public string ReadQuoted()
    {
        var start = Position;
        var quote = text[Position++];
        var value = new StringBuilder();
        while (!Take(quote) || Next == quote)
        {
            if (Next == '\0')
            {
                throw source.Fault(start, $"expected a closing {quote} for this one, but found the end of the input.");
            }

            if (Next == '\\' && Position + 1 < text.Length && text[Position + 1] is '\\' or '"' or '\'')
            {
                Position++;
            }

            value.Append(text[Position++]);
        }

        source.RequireNameLength(start, value.Length);
        return value.ToString();
    }

    public InvalidInputException Unexpected(string expected)
    {
        var end = Position;
        while (end < text.Length && IsNamePart(text[end]))
        {
            end++;
        }

        var found = Next == '\0' ? "the end of the input" : Quoting.Quote(text.AsSpan(Position, Math.Max(1, end - Position)));
        return source.Fault(Position, $"expected {expected}, but found {found}.");
    }

    public static bool IsNamePart(char c) =>
        c > ' ' && c is not ('(' or ')' or ',' or '%') && (c <= '~' || !(Source.IsSpace(c) || char.IsControl(c)));

    private bool IsAt(string token) => text.AsSpan(Position).StartsWith(token, StringComparison.Ordinal);

    private int ArrowLength() => Next == '←' ? 1 : IsAt(":-") || IsAt("<-") ? 2 : 0;

    /// <summary>The closing bracket of an index such as <c>[1,2]</c>, whose commas stay in the name; else the opening one.</summary>
    public int EndOfIndices(int opening)
    {
        var hasComma = false;
        for (var at = opening + 1; at < text.Length && text[at] != '[' && (IsNamePart(text[at]) || text[at] == ','); at++)
        {
            hasComma |= text[at] == ',';
            if (text[at] == ']')
            {
                JoinedBrackets |= hasComma;
                return at;
            }
        }

        return opening;
    }
}
