using System.Numerics;
using Htw.Engine.Hypergraphs;

namespace Htw.Engine.Checking.Decompositions;

/// <summary>
/// Carries out an elimination order. A vertex's table has the vertex and its remaining neighbours: the edges in which it goes first,
/// and what is left of the earlier tables in which it goes next. The smaller of two sets is always poured into the larger, so
/// even an order with huge tables takes near-linear time.
/// </summary>
internal sealed class OrderCheck(Incidence graph, long[] sizes)
{
    // The most vertices in all bags together, for a tree that needs covers.
    private const long MostListed = 50_000_000;

    // Each eliminated vertex leads, link by link, to the last one whose table took over its own.
    private readonly int[] takenBy = Numbering.Identity(graph.VertexCount);
    private readonly int[] parents = Numbering.Unset(graph.VertexCount);
    private readonly int[] firstOfEdge = Numbering.Unset(graph.EdgeCount);
    private readonly Table?[] remains = new Table?[graph.VertexCount];

    /// <summary>The most vertices in a table, the most entries, and log2 of the sum of all tables' entries.</summary>
    public static (int Vertices, BigInteger Entries, double Log2Total) Weigh(Incidence graph, int[] order, long[] sizes)
    {
        var (vertices, entries, total) = (0, BigInteger.One, BigInteger.Zero);
        new OrderCheck(graph, sizes).Eliminate(order, (_, table) =>
        {
            vertices = Math.Max(vertices, table.Vertices.Count);
            entries = BigInteger.Max(entries, table.Entries);
            total += table.Entries;
        });
        return (vertices, entries, Widths.Log2(total));
    }

    /// <summary>A tree with a bag for each table.</summary>
    public static List<Bag> ToBags(Hypergraph hypergraph, int[] order)
    {
        var check = new OrderCheck(hypergraph.Incidence, [.. order.Select(_ => 1L)]);
        var (members, listed) = (new string[order.Length][], 0L);
        check.Eliminate(order, (vertex, table) => members[vertex] = (listed += table.Vertices.Count) <= MostListed
            ? hypergraph.NamesOf([.. table.Vertices])
            : throw new InvalidInputException($"This order's bags hold over {MostListed} vertices, too many to cover. Use tw or wtw."));

        // The trees of separate components all hang below the last table.
        var last = order[^1];
        return [.. order.Select(v => new Bag(v, v == last ? null : check.parents[v] < 0 ? last : check.parents[v], members[v], []))];
    }

    private void Eliminate(int[] order, Action<int, Table> visit)
    {
        foreach (var vertex in order)
        {
            var table = new Table(sizes);
            foreach (var edge in graph.EdgesAt(vertex))
            {
                if (firstOfEdge[edge] < 0)
                {
                    firstOfEdge[edge] = vertex;
                    table.Add(graph.Edge(edge));
                }
                else if (LastTaker(firstOfEdge[edge]) is var earlier && earlier != vertex)
                {
                    table = Table.Union(table, remains[earlier]!);
                    (remains[earlier], takenBy[earlier], parents[earlier]) = (null, vertex, vertex);
                }
            }

            visit(vertex, table);
            table.Remove(vertex);
            remains[vertex] = table;
        }
    }

    private int LastTaker(int vertex)
    {
        while (takenBy[vertex] != vertex)
        {
            vertex = takenBy[vertex] = takenBy[takenBy[vertex]];
        }

        return vertex;
    }

    private sealed class Table(long[] sizes)
    {
        public HashSet<int> Vertices { get; } = [];

        public BigInteger Entries { get; private set; } = BigInteger.One;

        /// <summary>Changes and returns the larger of the two.</summary>
        public static Table Union(Table first, Table second)
        {
            var (smaller, larger) = first.Vertices.Count <= second.Vertices.Count ? (first, second) : (second, first);
            larger.Add([.. smaller.Vertices]);
            return larger;
        }

        public void Add(ReadOnlySpan<int> vertices)
        {
            var added = new List<int>();
            foreach (var vertex in vertices)
            {
                if (Vertices.Add(vertex))
                {
                    added.Add(vertex);
                }
            }

            Entries = added.Count == 0 ? Entries : Entries * Widths.OfTable(sizes, [.. added]).Numerator;
        }

        public void Remove(int vertex)
        {
            Vertices.Remove(vertex);
            Entries /= sizes[vertex];
        }
    }
}
