using Htw.Engine.Basics;
using Htw.Engine.Budgets;
using Htw.Engine.Covers;
using Htw.Engine.Hypergraphs;

namespace Htw.Engine.Elimination;

/// <summary>
/// A subtree of a decomposition around one bag, whose vertices are decomposed anew while the rest of the tree stays. Each
/// subtree outside hangs on by a seam, the vertices that it shares with the region, which must stay together in some bag.
/// </summary>
internal sealed class TreeRegion
{
    private readonly BagTree tree;
    private readonly bool[] isInside;

    // The top node of each subtree outside, and its seam in the region's numbers.
    private readonly List<(int Node, int[] Vertices)> seams = [];

    /// <summary>Grows from the centre by the heaviest bags first, give or take some noise, to about so many vertices.</summary>
    public TreeRegion(BagTree whole, double[] bagWeights, int centre, int mostVertices, int vertexCount, SeededRandom random)
    {
        const double Noise = 0.2;
        (tree, isInside, Numbers) = (whole.RootedAt(centre), new bool[whole.Bags.Length], Numbering.Unset(vertexCount));
        var (firstChild, nextSibling) = (Numbering.Unset(isInside.Length), new int[isInside.Length]);
        for (var node = 0; node < isInside.Length; node++)
        {
            if (tree.Parents[node] is >= 0 and var parent)
            {
                (nextSibling[node], firstChild[parent]) = (firstChild[parent], node);
            }
        }

        var (vertices, frontier) = (new List<int>(), new PriorityQueue<int, double>([(centre, 0)]));
        while (frontier.TryDequeue(out var node, out _))
        {
            var added = Array.FindAll(tree.Bags[node], v => Numbers[v] < 0);
            if (node != centre && vertices.Count + added.Length > mostVertices)
            {
                seams.Add((node, Numbering.Apply(Numbers, Array.FindAll(tree.Bags[node], v => Numbers[v] >= 0))));
                continue;
            }

            isInside[node] = true;
            Nodes.Add(node);
            random.Shuffle(added);
            foreach (var v in added)
            {
                Numbers[v] = vertices.Count;
                vertices.Add(v);
            }

            for (var child = firstChild[node]; child >= 0; child = nextSibling[child])
            {
                frontier.Enqueue(child, -bagWeights[child] * (1 + Noise * random.NextDouble()));
            }
        }

        Vertices = [.. vertices];
    }

    /// <summary>The region's vertices from the centre down. Eliminated from the last to the first, they stay within the old bags.</summary>
    public int[] Vertices { get; }

    /// <summary>Each vertex's index in <see cref="Vertices"/>, or -1.</summary>
    public int[] Numbers { get; }

    /// <summary>The nodes of the tree that are inside.</summary>
    public List<int> Nodes { get; } = [];

    /// <summary>What the edges have of the region, where that is two vertices or more.</summary>
    public Subgraph Traces(Incidence graph)
    {
        var (seen, members, traces, sources) = (new Marks(graph.EdgeCount), default(IntList), new List<int[]>(), new List<int>());
        foreach (var vertex in Vertices)
        {
            foreach (var e in graph.EdgesAt(vertex))
            {
                members.Count = 0;
                foreach (var v in seen.Add(e) ? graph.Edge(e) : [])
                {
                    if (Numbers[v] >= 0)
                    {
                        members.Add(Numbers[v]);
                    }
                }

                if (members.Count > 1)
                {
                    traces.Add(members.Span.ToArray());
                    sources.Add(e);
                }
            }
        }

        return new Subgraph(new Incidence(Vertices.Length, traces), Vertices, [.. sources]);
    }

    /// <summary>The <see cref="Traces"/> and the seams. Any decomposition of these can take the region's place.</summary>
    public Incidence Torso(Incidence traces) => new(Vertices.Length,
    [
        .. Enumerable.Range(0, traces.EdgeCount).Select(e => traces.Edge(e).ToArray()),
        .. seams.Select(seam => seam.Vertices),
        .. Enumerable.Range(0, Vertices.Length).Where(v => traces.Degree(v) == 0).Select(int[] (v) => [v]),
    ]);

    /// <summary>The whole tree, with the region replaced. Both trees are in the atom's numbers, and the fresh nodes come first.</summary>
    public BagTree Replace(BagTree fresh)
    {
        var (topDown, firstPlaces) = (fresh.TopDown(), new int[Vertices.Length]);
        for (var place = topDown.Length - 1; place >= 0; place--)
        {
            foreach (var v in fresh.Bags[topDown[place]])
            {
                firstPlaces[Numbers[v]] = place;
            }
        }

        var (bags, indices) = (new List<int[]>(fresh.Bags), new int[isInside.Length]);
        for (var node = 0; node < isInside.Length; node++)
        {
            if (!isInside[node])
            {
                indices[node] = bags.Count;
                bags.Add(tree.Bags[node]);
            }
        }

        var parents = new int[bags.Count];
        fresh.Parents.CopyTo(parents, 0);
        for (var node = 0; node < isInside.Length; node++)
        {
            if (!isInside[node])
            {
                parents[indices[node]] = indices[tree.Parents[node]];
            }
        }

        // Of the highest bags of a seam's vertices, the lowest holds them all.
        foreach (var (node, seam) in seams)
        {
            parents[indices[node]] = topDown[seam.Aggregate(0, (lowest, v) => Math.Max(lowest, firstPlaces[v]))];
        }

        return new BagTree([.. bags], parents);
    }

    /// <summary>The same with covers. The bags outside keep theirs.</summary>
    public CoveredTree Replace(CoveredTree fresh, Cover[] covers) =>
        new(Replace(fresh.Tree), [.. fresh.Covers, .. covers.Where((_, node) => !isInside[node])]);
}
