using System.Text;
using Htw.Engine.Basics;

namespace Htw.Engine.Reading;

/// <summary>The tokens of the HyperBench and rule formats: names, quoted texts, punctuation and comments.</summary>
internal sealed class AtomScanner(Source source)
{
    private readonly string text = source.Text;

    public int Position { get; set; }

    /// <summary>Whether some name had a comma inside square brackets, where other tools would split it.</summary>
    public bool JoinedBrackets { get; private set; }

    /// <summary>The character at hand; NUL at the end.</summary>
    public char Next => Position < text.Length ? text[Position] : '\0';

    /// <summary>Passes white space and comments. Among an edge's vertices, <c>#</c> begins a name and no comment.</summary>
    public void SkipSpace(bool amongVertices = false)
    {
        while (true)
        {
            if (Source.IsSpace(Next))
            {
                Position++;
            }
            else if (Next == '%' || (Next == '#' && !amongVertices) || (Next == '/' && IsAt("//")))
            {
                Position = source.EndOfLine(Position);
            }
            else if (Next == '/' && IsAt("/*"))
            {
                var end = text.IndexOf("*/", Position + 2, StringComparison.Ordinal);
                Position = end >= 0 ? end + 2 : throw source.Fault(Position, "expected '*/' to close this comment, but found the end of the input.");
            }
            else
            {
                return;
            }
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
    public string ReadName(string what, bool stopAtArrow = false)
    {
        var start = Position;
        if (Next == '"')
        {
            return ReadQuoted() is { Length: > 0 } quoted ? quoted : throw source.Fault(start, $"expected {what}, but found an empty name.");
        }

        for (; IsNamePart(Next) && !(stopAtArrow && ArrowLength() > 0); Position++)
        {
            if (Next == '[')
            {
                PassIndices();
            }
        }

        source.RequireNameLength(start, Position - start);
        return Position > start ? text[start..Position] : throw Unexpected(what);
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

    private static bool IsNamePart(char c) => c > ' ' && c is not ('(' or ')' or ',' or '%') && (c <= '~' || !(Source.IsSpace(c) || char.IsControl(c)));

    private bool IsAt(string token) => text.AsSpan(Position).StartsWith(token, StringComparison.Ordinal);

    private int ArrowLength() => Next == '←' ? 1 : IsAt(":-") || IsAt("<-") ? 2 : 0;

    /// <summary>Moves to the closing bracket of an index such as <c>[1,2]</c>, so that its commas stay in the name.</summary>
    private void PassIndices()
    {
        var hasComma = false;
        for (var at = Position + 1; at < text.Length && text[at] != '[' && (IsNamePart(text[at]) || text[at] == ','); at++)
        {
            hasComma |= text[at] == ',';
            if (text[at] == ']')
            {
                JoinedBrackets |= hasComma;
                Position = at;
                return;
            }
        }
    }
}
