using Htw.Engine.Results;

namespace Htw.Engine.Verification;

/// <summary>
/// The conditions on a decomposition, straight from their definitions. A vertex's tops are the bags that hold it while
/// their parents do not: its bags are connected exactly if it has one.
/// </summary>
internal sealed class DecompositionCheck
{
    private readonly Hypergraph hypergraph;
    private readonly FaultList faults;
    private readonly RootedBags tree;
    private readonly Occurrences occurrences;

    // The tops after the first, for the vertices that have any.
    private readonly List<int>?[] furtherTops;

    private DecompositionCheck(Hypergraph hypergraph, Decomposition decomposition, FaultList faults)
    {
        this.hypergraph = hypergraph;
        this.faults = faults;
        tree = new RootedBags(decomposition.Bags, faults);
        occurrences = new Occurrences(hypergraph, tree.Bags, faults);
        furtherTops = new List<int>?[hypergraph.VertexCount];
    }

    /// <summary>Adds every fault, and returns the width.</summary>
    public static Rational Run(Hypergraph hypergraph, Decomposition decomposition, Measure measure, FaultList faults)
    {
        var check = new DecompositionCheck(hypergraph, decomposition, faults);
        check.CheckVertices();
        check.CheckEdges();
        var covers = new CoverCheck(hypergraph, measure, faults);
        Rational width = 0;
        for (var position = 0; position < check.tree.Bags.Length; position++)
        {
            width = Rational.Max(width, covers.Check(check.tree.Bags[position], check.occurrences.VerticesAt(position)));
        }

        if (measure == Measure.Hw && check.tree.IsTree)
        {
            check.CheckSpecialCondition();
        }

        return width;
    }

    private void CheckVertices()
    {
        for (var vertex = 0; vertex < hypergraph.VertexCount; vertex++)
        {
            var bags = occurrences.BagsOf(vertex);
            var name = hypergraph.VertexNames[vertex];
            if (bags.IsEmpty)
            {
                faults.Add("vertex-in-no-bag", $"Vertex {name} is in no bag.", vertex: name);
            }

            for (var i = 1; i < bags.Length; i++)
            {
                var parent = tree.Parents[bags[i]];
                if (parent == bags[i - 1] || Occurrences.Contains(bags, parent))
                {
                    continue;
                }

                (furtherTops[vertex] ??= []).Add(bags[i]);
                if (tree.IsTree)
                {
                    var (first, id) = (tree.Bags[bags[0]].Id, tree.Bags[bags[i]].Id);
                    faults.Add("vertex-not-connected", $"Vertex {name} is in bags {first} and {id}, but not in bag {tree.Bags[parent].Id} between them.", id, name);
                }
            }
        }
    }

    private void CheckEdges()
    {
        for (var edge = 0; edge < hypergraph.EdgeCount && !faults.IsFull; edge++)
        {
            if (!IsInSomeBag(hypergraph.VerticesOf(edge)))
            {
                var name = hypergraph.EdgeNames[edge];
                faults.Add("edge-in-no-bag", $"No bag holds all vertices of edge {name}.", edge: name);
            }
        }
    }

    /// <summary>Subtrees that share a node share the last of their tops. Vertices that are not connected need a search.</summary>
    private bool IsInSomeBag(ReadOnlySpan<int> vertices)
    {
        var (lastTop, allConnected) = (0, true);
        ReadOnlySpan<int> fewestBags = default;
        foreach (var vertex in vertices)
        {
            var bags = occurrences.BagsOf(vertex);
            if (bags.IsEmpty)
            {
                return false;
            }

            lastTop = Math.Max(lastTop, bags[0]);
            allConnected &= furtherTops[vertex] is null;
            fewestBags = fewestBags.IsEmpty || bags.Length < fewestBags.Length ? bags : fewestBags;
        }

        var found = occurrences.HoldsAll(lastTop, vertices);
        for (var i = 0; !found && !allConnected && i < fewestBags.Length; i++)
        {
            found = occurrences.HoldsAll(fewestBags[i], vertices);
        }

        return found;
    }

    /// <summary>A vertex of a cover edge that is below a bag but not in it has a top below that bag.</summary>
    private void CheckSpecialCondition()
    {
        var topsOfEdge = new List<long>?[hypergraph.EdgeCount];
        for (var position = 0; position < tree.Bags.Length; position++)
        {
            var bag = tree.Bags[position];
            foreach (var (edgeName, weight) in bag.Cover)
            {
                if (weight.Numerator.IsZero || hypergraph.FindEdge(edgeName) is not (>= 0 and var edge))
                {
                    continue;
                }

                var tops = topsOfEdge[edge] ??= SortedTops(hypergraph.VerticesOf(edge));
                var end = (long)(position + tree.SubtreeSizes[position]) << 32;
                for (var i = ~tops.BinarySearch(((position + 1L) << 32) - 1); i < tops.Count && tops[i] < end && !faults.IsFull; i++)
                {
                    if (!occurrences.Holds(position, (int)tops[i]))
                    {
                        var (name, below) = (hypergraph.VertexNames[(int)tops[i]], tree.Bags[tops[i] >> 32].Id);
                        var message = $"The special condition fails at bag {bag.Id}: it leaves out vertex {name} of its cover edge {edgeName}, and bag {below} below it holds {name}.";
                        faults.Add("special-condition", message, bag.Id, name, edgeName);
                    }
                }
            }
        }
    }

    /// <summary>Each top of these vertices, with its position in the high half and the vertex in the low.</summary>
    private List<long> SortedTops(ReadOnlySpan<int> vertices)
    {
        var tops = new List<long>(vertices.Length);
        foreach (var vertex in vertices)
        {
            if (occurrences.BagsOf(vertex) is [var first, ..])
            {
                tops.Add(((long)first << 32) + vertex);
            }

            for (var i = 0; i < furtherTops[vertex]?.Count; i++)
            {
                tops.Add(((long)furtherTops[vertex]![i] << 32) + vertex);
            }
        }

        tops.Sort();
        return tops;
    }
}
