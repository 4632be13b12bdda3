using Htw.Engine.Basics;
using Htw.Engine.Writing;

namespace Htw.Engine;

/// <summary>Writes a hypergraph's edges and their vertices. Names stay text in every format, whatever they hold.</summary>
public static class HypergraphWriter
{
    private static readonly (string Name, Func<Hypergraph, string> Write)[] Writers =
    [
        ("hyperbench", HyperBenchWriter.Write),
        ("pace", PaceHypergraphWriter.Write),
        ("json", JsonHypergraphWriter.Write),
        ("gr", PrimalGraphWriter.Write),
    ];

    /// <summary>The names of the formats.</summary>
    public static IReadOnlyList<string> Formats => Array.ConvertAll(Writers, writer => writer.Name);

    /// <summary>The file's content, which ends with a line break. A rule's constants and conditions are no part of it.</summary>
    /// <exception cref="InvalidInputException">The format is none of <see cref="Formats"/>.</exception>
    public static string Write(Hypergraph hypergraph, string format)
    {
        var write = Array.Find(Writers, writer => writer.Name.Equals(format, StringComparison.OrdinalIgnoreCase)).Write
            ?? throw new InvalidInputException($"format must be one of {string.Join(", ", Formats)}, but is {Quoting.Quote(format)}.");
        return write(hypergraph);
    }
}
