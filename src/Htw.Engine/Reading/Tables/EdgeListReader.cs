using System.Buffers;
using Htw.Engine.Basics;

namespace Htw.Engine.Reading;

/// <summary>Reads an edge a line, its vertices parted by white space, as in SNAP's lists, or by commas, semicolons or tabs.</summary>
internal static class EdgeListReader
{
    private static readonly SearchValues<char> Numbers = SearchValues.Create("0123456789.-\t ");
    private static readonly SearchValues<char> Arrows = SearchValues.Create("-=<>→↔–—");

    public static InputFormat Format { get; } = new("edge-list", "An edge a line, as in SNAP's lists", Fits, Read, "snap", "edges", "lines");

    /// <summary>Nearly any text is a list of words. It is taken for one unless it begins as an atom does.</summary>
    private static bool Fits(Input input)
    {
        var (inQuotes, isEscaped) = (false, false);
        foreach (var c in input.Line(input.Start))
        {
            inQuotes ^= c == '"' && !isEscaped;
            isEscaped = c == '\\' && !isEscaped;
            if (!inQuotes && c is '#' or '%')
            {
                break;
            }

            if (!inQuotes && c is '(' or ')' or '<' or '\uFF08')
            {
                return false;
            }
        }

        return !inQuotes && input.Text.AsSpan(input.SkipComments(input.EndOfLine(input.Start))) is not ['(', ..];
    }

    private static Hypergraph Read(Input input)
    {
        var start = Rows.StartOf(input);
        var separator = SeparatorOf(input, start);
        var shape = new EdgeListShape(input, start, separator);
        var builder = input.NewBuilder();
        var names = new BareNames(input, builder);
        using var rows = new Rows(input, start, separator);
        if (shape.HasHeader)
        {
            rows.Next();
        }

        while (rows.Next())
        {
            for (var cell = shape.FirstCell; cell < Math.Min(rows.Count, shape.EndCell) && !IsAttributes(rows, cell); cell++)
            {
                Put(input, rows, cell, builder, names);
            }

            builder.EndEdge();
            input.RequireCounts(rows.StartOf(0), builder);
        }

        names.Finish();
        NearTwins.DoubtNumbers(builder);
        return shape.Judge(input.Finish(builder));
    }

    /// <summary>Tabs are white space like any other, unless every line has them and they part names that hold spaces.</summary>
    private static char SeparatorOf(Input input, int start)
    {
        var separator = CsvReader.SeparatorAt(input, start);
        var (tabs, hasSpacedName) = (-1, false);
        for (var at = input.SkipComments(start); at < input.Text.Length && separator is '\t' or Rows.Spaces;)
        {
            var line = input.Line(at);
            if (separator == Rows.Spaces)
            {
                // A first line of one vertex shows no separator.
                return line.ContainsAny(' ', '\t') || (at = input.SkipComments(at + line.Length)) == input.Text.Length
                    || CsvReader.SeparatorAt(input, at) is '\t' ? Rows.Spaces : CsvReader.SeparatorAt(input, at);
            }

            if (tabs >= 0 && line.Count('\t') != tabs)
            {
                return Rows.Spaces;
            }

            tabs = line.Count('\t');
            hasSpacedName |= line.Contains(' ') && line.ContainsAnyExcept(Numbers) && !line.ContainsAny('#', '%');
            at = input.SkipComments(at + line.Length);
        }

        return separator == '\t' && !hasSpacedName ? Rows.Spaces : separator;
    }

    /// <summary>NetworkX ends a line with the edge's attributes in braces.</summary>
    private static bool IsAttributes(Rows rows, int cell) =>
        cell >= 2 && !rows.IsQuoted(cell) && rows[cell] is "{}" or ['{', '\'', ..] && rows[rows.Count - 1] is [.., '}'];

    private static void Put(Input input, Rows rows, int cell, HypergraphBuilder builder, BareNames names)
    {
        var name = rows[cell];
        if (name.IsEmpty)
        {
            return;
        }

        if (rows.IsQuoted(cell))
        {
            builder.Put(name);
            return;
        }

        if (Lines.NumberOf(name) < 0 && (name.ContainsAny("(),") || name[^1] == ':' || !name.ContainsAnyExcept(Arrows)))
        {
            var message = $"expected a vertex in this list of an edge a line, but found {Quoting.Quote(name)}.";
            throw input.Fault(rows.StartOf(cell), $"{message} If this is a name, put it in double quotes.");
        }

        names.Put(rows.StartOf(cell), name);
    }
}
