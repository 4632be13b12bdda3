using Htw.Engine.Covers;
using Htw.Engine.Sets;

namespace Htw.Engine.Hypertrees;

/// <summary>
/// What is known of components at one width. In the normal form of Gottlob, Leone and Scarcello, the top bag of a
/// component is all that its cover's edges hold of the component and its neighbours, which is the special condition.
/// So a cover for each component describes a hypertree decomposition.
/// </summary>
internal sealed class ComponentTable<TSet>(DenseGraph<TSet> graph)
    where TSet : unmanaged, IBitSet<TSet>
{
    private readonly SetTable<TSet> components = new();
    private readonly List<int[]?> covers = [];

    public long Bytes => components.Bytes + 64L * covers.Count;

    /// <summary>Whether the component has a decomposition; null if that is not known.</summary>
    public bool? Lookup(TSet component) => components.Find(component) is >= 0 and var number ? covers[number] is not null : null;

    /// <summary>Records the cover whose bag leaves only solved components, or with null that there is none.</summary>
    public void Record(TSet component, int[]? cover)
    {
        if (components.Add(component) == covers.Count)
        {
            covers.Add(cover);
        }
    }

    public TSet Union(ReadOnlySpan<int> cover)
    {
        var union = default(TSet);
        foreach (var e in cover)
        {
            union |= graph.Edges[e];
        }

        return union;
    }

    /// <summary>Once all the vertices, taken as one component, are solved.</summary>
    public CoveredTree Decomposition()
    {
        var used = new List<Cover>();
        var tree = graph.Unfold(component =>
        {
            var cover = covers[components.Find(component)]!;
            used.Add(Cover.Integral(cover));
            return Union(cover) & (component | graph.Boundary(component));
        });
        return new CoveredTree(tree, [.. used]);
    }
}
