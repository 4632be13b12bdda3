using System.Buffers;
using Htw.Engine.Basics;

namespace Htw.Engine.Reading;

/// <summary>Reads an edge a line. White space separates its vertices, as in SNAP's lists, or commas, semicolons or tabs do.</summary>
internal static class EdgeListReader
{
    private static readonly SearchValues<char> Numbers = SearchValues.Create("0123456789.-\t ");
    private static readonly SearchValues<char> Arrows = SearchValues.Create("-=<>→↔–—");

    public static InputFormat Format { get; } =
        new("edge-list", "An edge a line, as in SNAP's lists", Fits, Read, "snap", "edges", "lines");

    public static Rows RowsOf(Input input) => new(input, Rows.StartOf(input), SeparatorOf(input, Rows.StartOf(input)));

    /// <summary>Nearly any text is a list of words. It is taken for one unless it begins as an atom does.</summary>
    private static bool Fits(Input input)
    {
        if (TableHeader.OfLinks(input) is not null)
        {
            return true;
        }

        var (inQuotes, isEscaped, isAfterSpace) = (false, false, false);
        foreach (var c in input.Line(input.Start))
        {
            inQuotes ^= c == '"' && !isEscaped;
            isEscaped = c == '\\' && !isEscaped;
            if (!inQuotes && isAfterSpace && c is '#' or '%')
            {
                break;
            }

            isAfterSpace = Source.IsSpace(c);
            if (!inQuotes && c is '(' or ')' or '<' or '\uFF08')
            {
                return false;
            }
        }

        return !inQuotes && input.Text.AsSpan(input.SkipComments(input.EndOfLine(input.Start))) is not ['(', ..];
    }

    private static Hypergraph Read(Input input) => TableHeader.OfLinks(input) is { } header ? ReadLinks(input, header) : ReadRows(input);

    /// <summary>Reads the columns of source and target. Their header leaves no doubt of the table's shape.</summary>
    private static Hypergraph ReadLinks(Input input, TableHeader header)
    {
        TableRules.Refuse(input, header.Start);
        var builder = input.NewBuilder();
        using var rows = new Rows(input, header.Start, header.Separator);
        if (rows.Next() && rows.Count > 2)
        {
            builder.Warn($"Only the columns {Quoting.Quote(rows[header.First])} and {Quoting.Quote(rows[header.Second])} were read.");
        }

        header.DoubtTitle(input, builder);
        while (rows.Next())
        {
            foreach (var cell in (ReadOnlySpan<int>)[header.First, header.Second])
            {
                var name = rows[cell];
                builder.Put(name.IsEmpty ? throw input.Fault(rows.StartOf(cell), "expected a vertex, but this cell is empty.") : name);
            }

            builder.EndEdge();
            input.RequireCounts(rows.StartOf(0), builder);
        }

        NearTwins.DoubtUnseen(builder);
        NearTwins.DoubtCells(builder);
        return input.Finish(builder);
    }

    private static Hypergraph ReadRows(Input input)
    {
        var builder = input.NewBuilder();
        var names = new BareNames(input, builder);
        var start = Rows.StartOf(input);
        TableRules.Refuse(input, start);
        var separator = SeparatorOf(input, start);
        var shape = new EdgeListShape(input, start, separator);
        using var rows = new Rows(input, start, separator);
        if (shape.HasHeader)
        {
            rows.Next();
        }

        while (rows.Next())
        {
            for (var cell = 0; cell < Math.Min(rows.Count, shape.EndCell) && !IsAttributes(rows, cell); cell++)
            {
                Put(input, rows, cell, builder, names);
            }

            builder.EndEdge();
            input.RequireCounts(rows.StartOf(0), builder);
        }

        names.Finish();
        NearTwins.DoubtCells(builder);
        var read = shape.Judge(input.Finish(builder));
        return input.IsFormatGiven ? read : read.WithNotes([], EdgeListSigns.Judge(input, read, builder, shape.HasHeader));
    }

    private static char SeparatorOf(Input input, int start)
    {
        // A line of one vertex shows no separator.
        var at = input.SkipComments(start);
        while (at < input.Text.Length && TableHeader.SeparatorAt(input, at) == Rows.Spaces && !input.Line(at).Contains(' '))
        {
            at = input.SkipComments(input.EndOfLine(at));
        }

        var separator = TableHeader.SeparatorAt(input, at);
        return separator != '\t' || HasSpacedNames(input, start) ? separator : Rows.Spaces;
    }

    /// <summary>Tabs are white space like any other, unless every line has as many and they separate names that hold spaces.</summary>
    private static bool HasSpacedNames(Input input, int start)
    {
        var (tabs, hasSpacedName) = (-1, false);
        for (var at = input.SkipComments(start); at < input.Text.Length; at = input.SkipComments(input.EndOfLine(at)))
        {
            var line = input.Line(at);
            if (tabs >= 0 && line.Count('\t') != tabs)
            {
                return false;
            }

            tabs = line.Count('\t');
            hasSpacedName |= line.Contains(' ') && line.ContainsAnyExcept(Numbers) && !line.ContainsAny('#', '%');
        }

        return hasSpacedName;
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
