using Htw.Engine.Basics;

namespace Htw.Engine.Reading;

/// <summary>Walks a text's words line by line, past blank lines and comments.</summary>
/// <param name="source">The text.</param>
/// <param name="skipsC">Whether a line that begins with <c>c</c> is a comment, as in the DIMACS and PACE formats.</param>
/// <param name="start">The offset at which to begin.</param>
internal sealed class Lines(Source source, bool skipsC, int start = 0)
{
    private const int MostDigits = 10;

    private readonly string text = source.Text;
    private bool hasBegun;

    public int Position { get; private set; } = start;

    /// <summary>Where the last word began.</summary>
    public int WordStart { get; private set; }

    /// <summary>The character at hand; NUL at the end.</summary>
    public char Next => Position < text.Length ? text[Position] : '\0';

    /// <summary>Whether the line has another word.</summary>
    public bool HasWord
    {
        get
        {
            while (Source.IsSpace(Next) && !Source.IsLineEnd(Next))
            {
                Position++;
            }

            return Next is not ('\0' or '%' or '#') && !Source.IsLineEnd(Next)
                && (Next != '/' || text.AsSpan(Position) is not [_, '/', ..]);
        }
    }

    /// <summary>The value of a word of digits, or -1 if it is none or is too large.</summary>
    public static int NumberOf(ReadOnlySpan<char> word)
    {
        long value = word.IsEmpty ? -1 : 0;
        foreach (var c in word.Length > MostDigits ? word.TrimStart('0') : word)
        {
            if (!char.IsAsciiDigit(c) || (value = value * 10 + (c - '0')) >= int.MaxValue)
            {
                return -1;
            }
        }

        return (int)value;
    }

    /// <summary>The second word of a header such as <c>p htd 3 3</c>, or null if the text begins with none.</summary>
    public static string? KindOfHeader(Source source, string mark, ReadOnlySpan<string> usualKinds)
    {
        var lines = new Lines(source, skipsC: true);
        if (!lines.NextLine() || lines.Next != mark[0] || !lines.NextWord().SequenceEqual(mark))
        {
            return null;
        }

        // In an edge list, the mark may be a vertex.
        var kind = lines.NextWord().ToString();
        var isHeader = usualKinds.Contains(kind)
            || (kind is [>= 'a' and <= 'z', _, ..] && !kind.Contains('(') && NumberOf(lines.NextWord()) >= 0);
        return isHeader ? kind : null;
    }

    public bool NextLine()
    {
        for (; Position < text.Length; hasBegun = true)
        {
            if (hasBegun)
            {
                Position = Math.Min(text.Length, (Next == '\n' ? Position : source.EndOfLine(Position)) + 1);
            }

            if (HasWord && !(skipsC && Next == 'c'))
            {
                return hasBegun = true;
            }
        }

        return false;
    }

    /// <summary>Leaves the line at hand, and moves to the next one that is no comment, even if it is blank.</summary>
    public bool NextLineOrBlank()
    {
        while ((Position = source.EndOfLine(Position)) < text.Length)
        {
            Position += text.AsSpan(Position).StartsWith("\r\n") ? 2 : 1;
            if (HasWord || Source.IsLineEnd(Next))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Moves to the first line that is no comment, and returns its offset.</summary>
    public int FirstPosition()
    {
        NextLine();
        return Position;
    }

    /// <summary>Whether the text has another word, on this line or a later one.</summary>
    public bool MoveToWord() => (hasBegun && HasWord) || NextLine();

    /// <summary>Empty at the end of the line.</summary>
    public ReadOnlySpan<char> NextWord()
    {
        var hasWord = HasWord;
        var end = WordStart = Position;
        while (hasWord && end < text.Length && !Source.IsSpace(text[end]))
        {
            end++;
        }

        Position = end;
        return text.AsSpan(WordStart..end);
    }

    /// <summary>Reads a whole number, 0 or more; <paramref name="what"/> names it in the error.</summary>
    public int NextNumber(string what) => NumberOf(NextWord()) is >= 0 and var number ? number : throw Unexpected(what);

    /// <summary>Reads one of the <paramref name="count"/> numbers from <paramref name="first"/> that a header declares.</summary>
    public int NextInRange(string what, string noun, int first, int count)
    {
        var number = NextNumber(what);
        return number >= first && number - first < count
            ? number
            : throw source.Fault(
                WordStart, $"{noun} {number} is outside the range {first} to {count + first - 1} that the header declares.");
    }

    public void RequireEnd()
    {
        if (!NextWord().IsEmpty)
        {
            throw Unexpected("the end of the line");
        }
    }

    /// <summary>The error for the last word.</summary>
    public InvalidInputException Unexpected(string expected)
    {
        var found = WordStart == Position ? "the end of the line" : Quoting.Quote(text.AsSpan(WordStart..Position));
        return source.Fault(WordStart, $"expected {expected}, but found {found}.");
    }
}
