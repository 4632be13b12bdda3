using System.Text.Json;
using Htw.Engine.Results;

namespace Htw.Engine.Reading;

/// <summary>
/// Reads an elimination order: a name on each line, or all on one line. A name may be quoted as in JSON. Inference tools put comments
/// and the number of variables first, and both are passed over.
/// </summary>
internal sealed class OrderReader
{
    private static readonly char[] LineEnds = ['\n', '\r'];

    private readonly Hypergraph hypergraph;
    private readonly HashSet<string> leftOut;
    private readonly List<string> names = [];

    private OrderReader(Hypergraph hypergraph)
    {
        this.hypergraph = hypergraph;
        leftOut = [.. hypergraph.Facts.Isolated, .. hypergraph.Facts.Observed];
    }

    /// <summary>The order that the text holds, or null if most of its items are no vertices.</summary>
    public static OrderReader? TryRead(Source source, Hypergraph hypergraph)
    {
        var reader = new OrderReader(hypergraph);
        var text = source.Text.AsSpan().Trim();
        var firstLine = text.IndexOfAny(LineEnds) is >= 0 and var end ? text[..end] : text;
        if (hypergraph.VertexTable.Find(firstLine.Trim()) < 0 && (text is ['{' or '[', ..] || HasHeader(source)))
        {
            return null;
        }

        reader.Split(source.Text);
        return 2 * reader.names.Count(reader.IsDeclared) > reader.names.Count ? reader : null;
    }

    /// <summary>Each vertex of <paramref name="input"/> once. Those that the order lacks come last.</summary>
    public int[] Number(Hypergraph input, FaultList faults)
    {
        var (order, isListed) = (new List<int>(input.VertexCount), new bool[input.VertexCount]);
        foreach (var name in names)
        {
            var vertex = input.FindVertex(name);
            if (vertex >= 0 && !isListed[vertex])
            {
                isListed[vertex] = true;
                order.Add(vertex);
            }
            else if (vertex >= 0)
            {
                faults.Add("vertex-repeated", $"The order lists vertex {name} more than once.", vertex: name);
            }
            else if (!IsDeclared(name))
            {
                faults.Add("unknown-vertex", $"The order lists {name}, which is no vertex of the hypergraph.", vertex: name);
            }
        }

        foreach (var vertex in Enumerable.Range(0, isListed.Length).Where(vertex => !isListed[vertex]))
        {
            faults.Add("vertex-missing", $"The order lacks vertex {input.VertexNames[vertex]}.", vertex: input.VertexNames[vertex]);
            order.Add(vertex);
        }

        return [.. order];
    }

    private static bool HasHeader(Source source) => PaceDecompositionReader.Fits(source) || GmlReader.Fits(source);

    private static string Unquoted(string line)
    {
        try
        {
            using var quoted = line is ['"', .., '"'] ? JsonDocument.Parse(line) : null;
            return quoted?.RootElement.GetString() ?? line;
        }
        catch (Exception fault) when (fault is JsonException or InvalidOperationException)
        {
            return line;
        }
    }

    private bool IsDeclared(string name) =>
        hypergraph.FindVertex(name) >= 0 || leftOut.Contains(name)
        || (Lines.NumberOf(name) is > 0 and var number && number <= hypergraph.PaceVertexCount && name[0] != '0');

    private void Split(string text)
    {
        const StringSplitOptions Tidy = StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries;
        names.AddRange(text.Split(LineEnds, Tidy).Select(Unquoted).Where(line => line is not ['#' or '%', ..] || IsDeclared(line)));
        if (names is [_] or [_, _] && names[^1] is var row && !IsDeclared(row) && (names.Count == 1 || Lines.NumberOf(names[0]) >= 0))
        {
            names.RemoveAt(names.Count - 1);
            names.AddRange(row.Split([' ', '\t', ','], Tidy));
        }

        // A count is told from a vertex of that name by there being one item too many.
        if (names.Count > 1 && Lines.NumberOf(names[0]) == names.Count - 1 && (!IsDeclared(names[0]) || names.LastIndexOf(names[0]) > 0))
        {
            names.RemoveAt(0);
        }
    }
}
