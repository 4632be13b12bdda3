using System.Buffers;
using System.Text;

namespace Htw.Engine.Reading;

/// <summary>An input text under its limits. Readers keep offsets only; lines and columns are counted when one fails.</summary>
internal class Source
{
    private static readonly SearchValues<char> LineEnds = SearchValues.Create("\n\r\u0085\u2028\u2029");

    private int start = -1;

    public Source(string text, InputLimits limits)
    {
        TextDecoder.RequireSize(text.Length, limits);

        // A byte-order mark survives some ways of reading a file, and DOS tools end one with Ctrl-Z.
        Text = WithoutFence(text.TrimStart('\uFEFF').TrimEnd('\u001A'));
        Limits = limits;
        if (Text.IndexOf('\0') is >= 0 and var at)
        {
            throw Fault(at, "found a NUL character. This is a binary file: expected text.");
        }
    }

    public string Text { get; }

    public InputLimits Limits { get; }

    /// <summary>The offset of the first character that is neither white space nor in a comment.</summary>
    public int Start => start >= 0 ? start : start = SkipComments(0);

    public ReadOnlySpan<char> Rest => Text.AsSpan(Start);

    /// <summary><see cref="Rest"/> in UTF-8, for the JSON reader.</summary>
    public byte[] Utf8Rest => field ??= NonFiniteNumbers.Hide(Encoding.UTF8.GetBytes(Text, Start, Text.Length - Start));

    public ReadOnlySpan<char> FirstWord => WordAt(Start);

    /// <summary>Compares without regard to case.</summary>
    public static bool IsAnyOf(ReadOnlySpan<char> word, string[] words)
    {
        foreach (var other in words)
        {
            if (word.Equals(other, StringComparison.OrdinalIgnoreCase))
            {
                return true;
            }
        }

        return false;
    }

    public static bool IsSpace(char c) =>
        c is ' ' or (>= '\t' and <= '\r') || (c > '~' && (char.IsWhiteSpace(c) || c is '\uFEFF' or '\u200B'));

    public static bool IsLineEnd(char c) => c is '\n' or '\r' or '\u0085' or '\u2028' or '\u2029';

    public int EndOfLine(int at) => Text.AsSpan(at).IndexOfAny(LineEnds) is >= 0 and var length ? at + length : Text.Length;

    /// <summary>The rest of the line, without white space at its end.</summary>
    public ReadOnlySpan<char> Line(int at) => Text.AsSpan(at..EndOfLine(at)).TrimEnd();

    /// <summary>The letters, digits and underscores from this offset on.</summary>
    public ReadOnlySpan<char> WordAt(int at)
    {
        var end = at;
        while (end < Text.Length && (char.IsLetterOrDigit(Text[end]) || Text[end] == '_'))
        {
            end++;
        }

        return Text.AsSpan(at..end);
    }

    /// <summary>
    /// The offset after white space and comments: <c>%</c>, <c>//</c>, <c>/* */</c> and, unless told otherwise, <c>#</c>.
    /// </summary>
    public int SkipComments(int at, bool hashToo = true)
    {
        while (at < Text.Length)
        {
            var c = Text[at];
            if (IsSpace(c))
            {
                at++;
            }
            else if (c == '%' || (c == '#' && hashToo) || (c == '/' && Text.AsSpan(at) is [_, '/', ..]))
            {
                at = EndOfLine(at);
            }
            else if (c == '/' && Text.AsSpan(at) is [_, '*', ..])
            {
                var end = Text.IndexOf("*/", at + 2, StringComparison.Ordinal);
                at = end >= 0 ? end + 2 : throw Fault(at, "expected '*/' to close this comment, but found the end of the input.");
            }
            else
            {
                break;
            }
        }

        return at;
    }

    public InvalidInputException Fault(int at, string message)
    {
        var (line, column) = Locate(at);
        return new InvalidInputException(message, line, column);
    }

    /// <summary>Runs a step, and gives any fault that it throws the line and column of this offset.</summary>
    public T Located<T>(int at, Func<T> step)
    {
        try
        {
            return step();
        }
        catch (InvalidInputException fault)
        {
            throw Fault(at, fault.Message);
        }
    }

    public InputLimitException PastLimit(int at, string limit, string message)
    {
        var (line, column) = Locate(at);
        return new InputLimitException(limit, message, line, column);
    }

    public void RequireNameLength(int at, int length)
    {
        if (length > Limits.MaxNameLength)
        {
            var message = $"a name of {length} characters is longer than the limit of {Limits.MaxNameLength}.";
            throw PastLimit(at, nameof(InputLimits.MaxNameLength), message);
        }
    }

    public void RequireCounts(int at, int vertices, int edges)
    {
        if (vertices > Limits.MaxVertices)
        {
            var message = $"the hypergraph has more vertices than the limit of {Limits.MaxVertices}.";
            throw PastLimit(at, nameof(InputLimits.MaxVertices), message);
        }

        if (edges > Limits.MaxEdges)
        {
            throw PastLimit(at, nameof(InputLimits.MaxEdges), $"the hypergraph has more edges than the limit of {Limits.MaxEdges}.");
        }
    }

    public (int Line, int Column) Locate(int at)
    {
        var (line, column) = (1, 1);
        for (var i = 0; i < Math.Min(at, Text.Length); i++)
        {
            if (IsLineEnd(Text[i]) && !Text.AsSpan(i).StartsWith("\r\n"))
            {
                (line, column) = (line + 1, 1);
            }
            else if (!char.IsLowSurrogate(Text[i]))
            {
                column++;
            }
        }

        return (line, column);
    }

    /// <summary>Blanks the lines of backticks around a text that was copied from Markdown. Offsets stay as they are.</summary>
    private static string WithoutFence(string text)
    {
        const string Fence = "```";
        var (opening, closing) = (text.Length - text.AsSpan().TrimStart().Length, text.AsSpan().TrimEnd().Length - Fence.Length);
        var body = text.AsSpan(opening).StartsWith(Fence) ? opening + text.AsSpan(opening).IndexOfAny(LineEnds) : -1;
        return body > opening && body < closing && text.AsSpan(closing).StartsWith(Fence)
            ? string.Concat(text.AsSpan(0, opening), new string(' ', body - opening), text.AsSpan(body..closing))
            : text;
    }
}
