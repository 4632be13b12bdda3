using System.Globalization;
using System.Text;
using Htw.Engine.Hypergraphs;
using Htw.Engine.Reading;

namespace Htw.Engine.Writing;

/// <summary>Writes <c>p tw</c>, the input of treewidth solvers: a line for each two vertices that share an edge.</summary>
internal static class PrimalGraphWriter
{
    // An edge of 10,000 vertices has as many pairs.
    private const int MostPairs = 50_000_000;

    public static string Write(Hypergraph hypergraph)
    {
        // Isolated vertices with names get the numbers after the others, as in an s td.
        hypergraph = hypergraph.Facts.Isolated.Count > 0 ? hypergraph.WithIsolatedVertices() : hypergraph;
        var (graph, numbering) = (hypergraph.Incidence, new PaceNumbering(hypergraph));
        var (numbers, pairedWith) = (numbering.VertexNumbers(), Numbering.Unset(graph.VertexCount));
        var (pairs, count) = (new StringBuilder(), 0);
        for (var vertex = 0; vertex < graph.VertexCount; vertex++)
        {
            foreach (var edge in graph.EdgesAt(vertex))
            {
                foreach (var other in graph.Edge(edge))
                {
                    if (other > vertex && pairedWith[other] != vertex)
                    {
                        pairedWith[other] = vertex;
                        pairs.Append(numbers[vertex]).Append(' ').Append(numbers[other]).Append('\n');
                        count++;
                    }
                }
            }

            if (count > MostPairs)
            {
                throw new InvalidInputException($"The graph of this hypergraph has more than {MostPairs} edges, and is not written.");
            }
        }

        pairs.Insert(0, string.Create(CultureInfo.InvariantCulture, $"p tw {numbering.VertexCount} {count}\n"));
        return PaceHypergraphWriter.AppendLegend(pairs, hypergraph, withEdges: false).ToString();
    }
}
