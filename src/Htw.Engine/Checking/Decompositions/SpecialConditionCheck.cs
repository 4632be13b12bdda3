using Htw.Engine.Hypergraphs;
using Htw.Engine.Results;

namespace Htw.Engine.Checking.Decompositions;

/// <summary>
/// The special condition of hw, during a walk down the tree: no vertex may first appear below a bag whose cover has one of
/// its edges.
/// </summary>
internal sealed class SpecialConditionCheck(Hypergraph hypergraph, RootedBags tree, FaultList faults)
{
    // For each edge, a stack of the bags that have it in their covers, each below the one before.
    private readonly int[] lastUse = Numbering.Unset(hypergraph.EdgeCount);
    private readonly List<(int Position, int Before)> uses = [];

    /// <summary>Records a bag's cover. An edge whose vertices have all appeared cannot break the condition.</summary>
    public void Use(int position, ReadOnlySpan<int> cover, EdgeCheck edges)
    {
        foreach (var edge in cover)
        {
            if (edges.HasUnseenVertex(edge))
            {
                uses.Add((position, UseAbove(edge, position)));
                lastUse[edge] = uses.Count - 1;
            }
        }
    }

    public void AtFirstTop(int vertex, int position)
    {
        foreach (var edge in hypergraph.Incidence.EdgesAt(vertex))
        {
            for (var use = UseAbove(edge, position); use >= 0 && !faults.IsFull; use = uses[use].Before)
            {
                var (name, edgeName, id) = (hypergraph.VertexNames[vertex], hypergraph.EdgeNames[edge], tree.Bags[uses[use].Position].Id);
                var message = $"The special condition fails at bag {id}: it leaves out vertex {name} of its cover edge {edgeName}, "
                    + $"and bag {tree.Bags[position].Id} below it holds {name}.";
                faults.Add("special-condition", message, id, name, edgeName);
            }
        }
    }

    /// <summary>The edge's nearest use above this bag, or -1. Uses in subtrees that have ended are dropped.</summary>
    private int UseAbove(int edge, int position)
    {
        ref var use = ref lastUse[edge];
        while (use >= 0 && uses[use].Position + tree.SubtreeSizes[uses[use].Position] <= position)
        {
            use = uses[use].Before;
        }

        return use;
    }
}
