namespace Htw.Engine.Reading;

/// <summary>An input text under its limits. Readers keep offsets only; lines and columns are counted when one fails.</summary>
internal sealed class Source
{
    public Source(string text, InputLimits limits)
    {
        TextDecoder.RequireSize(text.Length, limits);

        // A byte-order mark survives some ways of reading a file, and DOS tools end one with Ctrl-Z.
        Text = text.TrimStart('\uFEFF').TrimEnd('\u001A');
        Limits = limits;
        if (Text.IndexOf('\0') is >= 0 and var at)
        {
            throw Fault(at, "found a NUL character. This is a binary file: expected text.");
        }
    }

    public string Text { get; }

    public InputLimits Limits { get; }

    public static bool IsSpace(char c) => c is ' ' or (>= '\t' and <= '\r') || (c > '~' && (char.IsWhiteSpace(c) || c is '\uFEFF' or '\u200B'));

    public static bool IsLineEnd(char c) => c is '\n' or '\r' or '\u0085' or '\u2028' or '\u2029';

    public int EndOfLine(int at)
    {
        while (at < Text.Length && !IsLineEnd(Text[at]))
        {
            at++;
        }

        return at;
    }

    public InvalidInputException Fault(int at, string message)
    {
        var (line, column) = Locate(at);
        return new InvalidInputException(message, line, column);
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
            throw PastLimit(at, nameof(InputLimits.MaxNameLength), $"a name of {length} characters is longer than the limit of {Limits.MaxNameLength}.");
        }
    }

    public void RequireCounts(int at, int vertices, int edges)
    {
        if (vertices > Limits.MaxVertices)
        {
            throw PastLimit(at, nameof(InputLimits.MaxVertices), $"the hypergraph has more vertices than the limit of {Limits.MaxVertices}.");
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
}
