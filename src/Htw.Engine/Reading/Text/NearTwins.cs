using System.Buffers;
using System.Globalization;
using Htw.Engine.Basics;
using Htw.Engine.Hypergraphs;

namespace Htw.Engine.Reading;

/// <summary>Names are compared exactly. This warns of those that a reader of the file would take for another.</summary>
internal static class NearTwins
{
    private static readonly string[] MissingValues = ["-", "?", "NA", "N/A", "n/a", "#N/A", "NULL", "null", "None", "NaN", "nan", "\\N"];
    private static readonly SearchValues<char> Invisible = SearchValues.Create("\u00AD\u200B\u200E\u200F\u2060\uFEFF");

    /// <summary>Warns of a vertex whose name has a character that cannot be seen. For formats whose names may hold anything.</summary>
    public static void DoubtUnseen(HypergraphBuilder builder)
    {
        if (FindUnseen(builder.Vertices, "name") is { } doubt)
        {
            builder.Doubt(doubt);
        }
    }

    /// <summary>Adds the warnings about the names of edges.</summary>
    /// <param name="read">The hypergraph.</param>
    /// <param name="joinsRows">Whether an edge is made of all the rows with its name, so that a second spelling splits it.</param>
    public static Hypergraph DoubtEdges(Hypergraph read, bool joinsRows)
    {
        var names = read.EdgeTable;
        string?[] doubts = [FindUnseen(names, "edge name"), joinsRows ? FindRespelled(names, "edges") ?? FindRecased(names) : null];
        return read.WithNotes([], [.. doubts.OfType<string>()]);
    }

    /// <summary>For tables, in which a program may have written one number in two ways, or a word for a missing value.</summary>
    public static void DoubtCells(HypergraphBuilder builder)
    {
        foreach (var word in MissingValues.Where(word => builder.HasVertex(word)))
        {
            builder.Doubt($"{Quoting.Quote(word)} was read as one vertex, which its edges share, and not as a missing value.");
        }

        if (FindRespelled(builder.Vertices, "vertices") is { } doubt)
        {
            builder.Doubt(doubt);
        }
    }

    private static string? FindUnseen(NameTable names, string noun)
    {
        var mayHaveAny = names.Characters.ContainsAnyExceptInRange('!', '~');
        var hasWholeAccents = mayHaveAny && names.Characters.ContainsAnyInRange('\u00C0', '\u017F');
        for (var number = 0; mayHaveAny && number < names.Count; number++)
        {
            var name = names.SpanOf(number);
            if (name.Length > 1 && (Source.IsSpace(name[0]) || Source.IsSpace(name[^1])))
            {
                return $"The {noun} {Quoting.Quote(name)} begins or ends with a space, which was kept: it differs from the name without.";
            }

            if (name.Length > 1 && name.IndexOfAny(Invisible) is >= 0 and var at)
            {
                return $"The {noun} {Quoting.Quote(name)} holds the invisible character U+{(int)name[at]:X4}, which was kept.";
            }

            if (hasWholeAccents && name.Length > 1 && name[1..].ContainsAnyInRange('\u0300', '\u036F'))
            {
                return $"The {noun} {Quoting.Quote(name)} has a separate accent, and others do not. Such spellings differ.";
            }
        }

        return null;
    }

    /// <summary>Finds one number in two spellings, such as 1 and 1.0, or 7 and 007.</summary>
    private static string? FindRespelled(NameTable names, string nouns)
    {
        for (var number = 0; number < names.Count; number++)
        {
            var name = names.SpanOf(number);
            if (name is ['0' or '+', _, ..] or [.., '.', '0'] or [.., '.', '0', '0'] or [>= '0' and <= '9', .., 'e' or 'E', _]
                && decimal.TryParse(name, NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
                && value.ToString("0.##########", CultureInfo.InvariantCulture) is var plain
                && !name.SequenceEqual(plain)
                && names.Find(plain) >= 0)
            {
                return $"{name} and {plain} were read as two {nouns}, though they are two spellings of one number.";
            }
        }

        return null;
    }

    private static string? FindRecased(NameTable edges)
    {
        var hasBothCases = edges.Characters.ContainsAnyInRange('a', 'z') && edges.Characters.ContainsAnyInRange('A', 'Z');
        var seen = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        foreach (var name in hasBothCases || edges.Characters.Contains('\u00A0') ? edges : Enumerable.Empty<string>())
        {
            var spaced = name.Replace('\u00A0', ' ');
            if (!seen.Add(spaced) && seen.TryGetValue(spaced, out var first))
            {
                return $"{Quoting.Quote(first)} and {Quoting.Quote(name)} were read as two edges, "
                    + "though their spellings differ only in case or in the kind of space.";
            }
        }

        return null;
    }
}
