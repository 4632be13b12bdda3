using Htw.Engine.Hypergraphs;
using Htw.Engine.Sets;

namespace Htw.Engine.Checking.LowerBounds.Searches;

/// <summary>A core of at most 1,024 vertices, with its edges and neighbourhoods as bitsets.</summary>
internal sealed class BitSetCore<TSet>
    where TSet : unmanaged, IBitSet<TSet>
{
    public BitSetCore(Incidence graph)
    {
        (All, Rank) = (BitSets.Range<TSet>(graph.VertexCount), graph.Rank);
        Edges = new TSet[graph.EdgeCount];
        for (var e = 0; e < Edges.Length; e++)
        {
            Edges[e] = BitSets.From<TSet>(graph.Edge(e));
        }

        Around = new TSet[graph.VertexCount];
        EdgesAt = new TSet[graph.VertexCount][];
        for (var v = 0; v < Around.Length; v++)
        {
            EdgesAt[v] = new TSet[graph.Degree(v)];
            for (var i = 0; i < EdgesAt[v].Length; i++)
            {
                Around[v] |= EdgesAt[v][i] = Edges[graph.EdgesAt(v)[i]];
            }

            Around[v] = Around[v].With(v);
        }
    }

    public TSet All { get; }

    public int Rank { get; }

    public TSet[] Edges { get; }

    public TSet[][] EdgesAt { get; }

    /// <summary>Each vertex with its neighbours.</summary>
    public TSet[] Around { get; }

    /// <summary>The component of <paramref name="within"/> that holds its first vertex, and that component's neighbours.</summary>
    public (TSet Inside, TSet Border) FirstComponent(TSet within)
    {
        TSet inside = default, reached = TSet.Of(within.First);
        for (var fresh = reached; !fresh.IsEmpty; fresh = (reached & within) - inside)
        {
            inside |= fresh;
            foreach (var v in fresh)
            {
                reached |= Around[v];
            }
        }

        return (inside, reached - inside);
    }
}
