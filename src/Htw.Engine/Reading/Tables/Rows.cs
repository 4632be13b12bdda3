using nietras.SeparatedValues;

namespace Htw.Engine.Reading;

/// <summary>
/// Walks the rows of a table, past empty ones and comments. Between cells stands a separator, as a spreadsheet saves them, or
/// white space. They come without quotes and without the spaces around them.
/// </summary>
internal sealed class Rows : IDisposable
{
    /// <summary>The separator that stands for any white space.</summary>
    public const char Spaces = ' ';

    private readonly Source source;
    private readonly string text;
    private readonly SepReader? csv;
    private readonly List<(int Start, int End, bool IsQuoted)> cells = [];
    private int position;

    /// <summary>Stands before the row at offset <paramref name="start"/>.</summary>
    public Rows(Source source, int start, char separator)
    {
        (this.source, text, position) = (source, source.Text, start);
        if (separator != Spaces)
        {
            // Sep knows only CR and LF. The other line ends are as long, so offsets stay.
            var rest = text[start..].Replace('\u0085', '\n').Replace('\u2028', '\n').Replace('\u2029', '\n');
            csv = Parse(() => new SepReaderOptions(new Sep(separator)) { HasHeader = false, DisableColCountCheck = true }.FromText(rest));
        }
    }

    /// <summary>The number of cells, up to the last that is not empty.</summary>
    public int Count => cells.Count;

    /// <summary>Empty past the last cell.</summary>
    public ReadOnlySpan<char> this[int cell] => cell >= Count ? []
        : text.AsSpan(cells[cell].Start..cells[cell].End) is var value && cells[cell].IsQuoted && value.Contains('"')
            ? value.ToString().Replace("\"\"", "\"")
            : value;

    /// <summary>Where a table begins: after comments, and after the line <c>sep=;</c> by which Excel names the separator.</summary>
    public static int StartOf(Source source)
    {
        var start = source.Rest.StartsWith("sep=") ? source.SkipComments(source.EndOfLine(source.Start)) : source.Start;

        // Tabs before the first cell are empty cells.
        return source.Text.AsSpan(0, start).TrimEnd("\t ").Length;
    }

    public int StartOf(int cell) => cell < Count ? cells[cell].Start : cells[^1].End;

    public bool IsQuoted(int cell) => cells[cell].IsQuoted;

    public bool Next()
    {
        while (position < text.Length)
        {
            cells.Clear();
            if (csv is null)
            {
                SplitAtSpaces();
            }
            else if (!SplitWith(csv))
            {
                break;
            }

            while (cells is [.., var last] && last.Start == last.End)
            {
                cells.RemoveAt(Count - 1);
            }

            if (Count > 0)
            {
                return true;
            }
        }

        return false;
    }

    public void Dispose() => csv?.Dispose();

    private bool IsComment(int at) => text.AsSpan(at) is ['#' or '%', ..] or ['/', '/', ..];

    private bool SplitWith(SepReader reader)
    {
        if (!Parse(reader.MoveNext))
        {
            return false;
        }

        var row = reader.Current;
        var first = position + row.Span.Length - row.Span.TrimStart().Length;

        // A name may begin with #, as a hashtag does; a comment has a space there, or no separator.
        var isComment = IsComment(first) && (row.ColCount == 1 || row.Span.TrimStart().TrimStart("#%/") is [' ', ..]);
        if (isComment && source.EndOfLine(position) < position + row.Span.Length)
        {
            throw source.Fault(first, "this comment holds a quote without its partner.");
        }

        for (int column = 0, at = position; column < row.ColCount && !isComment; column++)
        {
            var end = at + row[column].Span.Length;
            Add(at, end);
            at = end + 1;
        }

        position += row.Span.Length;
        position += text.AsSpan(position).StartsWith("\r\n") ? 2 : 1;
        return true;
    }

    private void SplitAtSpaces()
    {
        var lineEnd = source.EndOfLine(position);
        while (position < lineEnd && !IsComment(position))
        {
            var start = position;
            for (var inQuotes = false; position < lineEnd && (inQuotes || !Source.IsSpace(text[position])); position++)
            {
                inQuotes ^= text[position] == '"';
            }

            if (position > start)
            {
                Add(start, position);
            }

            position++;
        }

        position = lineEnd + 1;
    }

    private void Add(int start, int end)
    {
        while (start < end && Source.IsSpace(text[start]))
        {
            start++;
        }

        while (start < end && Source.IsSpace(text[end - 1]))
        {
            end--;
        }

        var cell = text.AsSpan(start..end);
        var isQuoted = cell is ['"', .., '"'];
        if (cell.Contains('"') && (!isQuoted || cell[1..^1].ToString().Replace("\"\"", "").Contains('"')))
        {
            throw source.Fault(start, "this cell has a stray quote: expected quotes around the whole cell, and those inside it doubled.");
        }

        source.RequireNameLength(start, cell.Length - (isQuoted ? 2 : 0));
        cells.Add(isQuoted ? (start + 1, end - 1, true) : (start, end, false));
    }

    private T Parse<T>(Func<T> step)
    {
        try
        {
            return step();
        }
        catch (Exception fault) when (fault is NotSupportedException or InvalidDataException)
        {
            throw source.Fault(position, "this row does not end. Is a closing quote missing?");
        }
    }
}
