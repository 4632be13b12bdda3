using System.Buffers;
using System.Globalization;
using Htw.Engine.Basics;

namespace Htw.Engine.Reading;

/// <summary>Names are compared exactly. This warns of those that a reader of the file would take for another.</summary>
internal static class NearTwins
{
    private static readonly string[] MissingValues = ["-", "?", "NA", "N/A", "n/a", "#N/A", "NULL", "null", "None", "NaN", "nan", "\\N"];
    private static readonly SearchValues<char> Invisible = SearchValues.Create("\u00AD\u200B\u200E\u200F\u2060\uFEFF");

    /// <summary>For formats whose names may hold anything.</summary>
    public static void DoubtUnseen(HypergraphBuilder builder)
    {
        var names = builder.Vertices;
        var mayHaveAny = names.Characters.ContainsAnyExceptInRange('!', '~');
        var hasWholeAccents = mayHaveAny && names.Characters.ContainsAnyInRange('\u00C0', '\u017F');
        for (var vertex = 0; mayHaveAny && vertex < names.Count; vertex++)
        {
            var name = names.SpanOf(vertex);
            if (name.Length > 1 && (Source.IsSpace(name[0]) || Source.IsSpace(name[^1])))
            {
                builder.Doubt(
                    $"The name {Quoting.Quote(name)} begins or ends with a space, which was kept: it differs from the name without.");
                return;
            }

            if (name.Length > 1 && name.IndexOfAny(Invisible) is >= 0 and var at)
            {
                builder.Doubt($"The name {Quoting.Quote(name)} holds the invisible character U+{(int)name[at]:X4}, which was kept.");
                return;
            }

            if (hasWholeAccents && name.Length > 1 && name[1..].ContainsAnyInRange('\u0300', '\u036F'))
            {
                builder.Doubt(
                    $"{Quoting.Quote(name)} has an accent as a character of its own, and other names do not. Such names differ.");
                return;
            }
        }
    }

    /// <summary>For tables, in which a program may have written one number in two ways, or a word for a missing value.</summary>
    public static void DoubtCells(HypergraphBuilder builder)
    {
        foreach (var word in MissingValues.Where(word => builder.HasVertex(word)))
        {
            builder.Doubt($"{Quoting.Quote(word)} was read as one vertex, which its edges share, and not as a missing value.");
        }

        for (var vertex = 0; vertex < builder.VertexCount; vertex++)
        {
            var name = builder.Vertices.SpanOf(vertex);
            if (name is ['0' or '+', _, ..] or [.., '.', '0'] or [.., '.', '0', '0']
                && decimal.TryParse(name, NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
                && value.ToString("0.##########", CultureInfo.InvariantCulture) is var plain
                && !name.SequenceEqual(plain)
                && builder.HasVertex(plain))
            {
                builder.Doubt($"{name} and {plain} were read as two vertices, though they are one number.");
                return;
            }
        }
    }
}
