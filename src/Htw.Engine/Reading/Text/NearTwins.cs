using System.Buffers;
using System.Globalization;
using Htw.Engine.Basics;

namespace Htw.Engine.Reading;

/// <summary>Names are compared exactly. This warns of those that a reader of the file would take for another.</summary>
internal static class NearTwins
{
    private static readonly SearchValues<char> Invisible = SearchValues.Create("\u00AD\u200B\u200E\u200F\u2060\uFEFF");

    /// <summary>For formats whose names may hold anything.</summary>
    public static void DoubtUnseen(HypergraphBuilder builder)
    {
        var names = builder.Vertices;
        var mayHaveAny = names.Characters.ContainsAnyExceptInRange('!', '~');
        for (var vertex = 0; mayHaveAny && vertex < names.Count; vertex++)
        {
            var name = names.SpanOf(vertex);
            if (name.Length > 1 && (Source.IsSpace(name[0]) || Source.IsSpace(name[^1])))
            {
                builder.Doubt($"The name {Quoting.Quote(name)} begins or ends with a space, which was kept: it differs from the name without.");
                return;
            }

            if (name.Length > 1 && name.IndexOfAny(Invisible) is >= 0 and var at)
            {
                builder.Doubt($"The name {Quoting.Quote(name)} holds the invisible character U+{(int)name[at]:X4}, which was kept.");
                return;
            }
        }
    }

    /// <summary>For formats in which a program may have written one number in two ways.</summary>
    public static void DoubtNumbers(HypergraphBuilder builder)
    {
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
