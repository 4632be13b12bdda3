using Htw.Engine.Basics;

namespace Htw.Engine.Reading;

/// <summary>Walks the words of a PACE file line by line, past comments and blank lines.</summary>
internal sealed class PaceLines(Source source)
{
    private readonly string text = source.Text;
    private int lineEnd;

    public int Position { get; private set; }

    /// <summary>Where the last word began.</summary>
    public int WordStart { get; private set; }

    /// <summary>Whether the line has another word.</summary>
    public bool HasWord
    {
        get
        {
            while (Position < lineEnd && Source.IsSpace(text[Position]))
            {
                Position++;
            }

            return Position < lineEnd && text.AsSpan(Position) is not (['%' or '#', ..] or ['/', '/', ..]);
        }
    }

    public bool NextLine()
    {
        for (Position = lineEnd; Position < text.Length; Position = lineEnd)
        {
            lineEnd = source.EndOfLine(Position + 1);
            if (HasWord && text[Position] != 'c')
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Empty at the end of the line.</summary>
    public ReadOnlySpan<char> NextWord()
    {
        var hasWord = HasWord;
        WordStart = Position;
        while (hasWord && Position < lineEnd && !Source.IsSpace(text[Position]))
        {
            Position++;
        }

        return text.AsSpan(WordStart, Position - WordStart);
    }

    /// <summary>Reads a whole number, 0 or more; <paramref name="what"/> names it in the error.</summary>
    public int NextNumber(string what)
    {
        var word = NextWord();
        long value = 0;
        foreach (var c in word)
        {
            value = c is >= '0' and <= '9' && value < int.MaxValue ? value * 10 + (c - '0') : int.MaxValue;
        }

        return word.IsEmpty || value >= int.MaxValue ? throw Unexpected(what) : (int)value;
    }

    public void RequireEnd()
    {
        if (!NextWord().IsEmpty)
        {
            throw Unexpected("the end of the line");
        }
    }

    /// <summary>The error for the last word.</summary>
    public InvalidInputException Unexpected(string expected) => source.Fault(
        WordStart, $"expected {expected}, but found {(WordStart == Position ? "the end of the line" : Quoting.Quote(text.AsSpan(WordStart, Position - WordStart)))}.");
}
