using Htw.Engine.Budgets;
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
                Seams.Add((node, Numbering.Apply(Numbers, Array.FindAll(tree.Bags[node], v => Numbers[v] >= 0))));
                continue;
            }

            isInside[node] = true;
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

    /// <summary>The top node of each subtree outside, and its seam in the region's numbers.</summary>
    public List<(int Node, int[] Vertices)> Seams { get; } = [];

    /// <summary>The whole tree, with the region replaced by a tree in the region's numbers whose parents come before their children.</summary>
    public BagTree Replace(BagTree fresh)
    {
        var tops = Numbering.Unset(Vertices.Length);
        for (var node = fresh.Bags.Length - 1; node >= 0; node--)
        {
            foreach (var v in fresh.Bags[node])
            {
                tops[v] = node;
            }
        }

        var (bags, indices) = (new List<int[]>(fresh.Renumbered(Vertices).Bags), new int[isInside.Length]);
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
        foreach (var (node, seam) in Seams)
        {
            parents[indices[node]] = seam.Aggregate(0, (holder, v) => Math.Max(holder, tops[v]));
        }

        return new BagTree([.. bags], parents);
    }
}
