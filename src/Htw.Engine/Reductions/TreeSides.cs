using Htw.Engine.Hypergraphs;

namespace Htw.Engine.Reductions;

/// <summary>For the link above each node of a rooted decomposition: its separator, and the side on which each other vertex lies.</summary>
internal sealed class TreeSides
{
    private readonly BagTree tree;

    // The nodes are numbered so that a subtree is the range of `sizes` numbers from its root's `starts`.
    private readonly int[] starts;
    private readonly int[] sizes;

    // For each vertex, the highest node that holds it.
    private readonly int[] tops;

    public TreeSides(BagTree tree, int vertexCount)
    {
        (this.tree, starts, sizes, tops) = (tree, new int[tree.Bags.Length], new int[tree.Bags.Length], Numbering.Unset(vertexCount));
        var topDown = tree.TopDown();
        for (var i = topDown.Length - 1; i >= 0; i--)
        {
            sizes[topDown[i]]++;
            if (i > 0)
            {
                sizes[tree.Parents[topDown[i]]] += sizes[topDown[i]];
            }
        }

        var nextStart = new int[topDown.Length];
        foreach (var node in topDown)
        {
            if (tree.Parents[node] is >= 0 and var parent)
            {
                starts[node] = nextStart[parent];
                nextStart[parent] += sizes[node];
            }

            nextStart[node] = starts[node] + 1;
            foreach (var v in tree.Bags[node])
            {
                tops[v] = tops[v] < 0 ? node : tops[v];
            }
        }
    }

    /// <summary>The vertices that the node's bag shares with its parent's.</summary>
    public int[] Separator(int node) => Array.FindAll(tree.Bags[node], v => tops[v] != node);

    /// <summary>Whether the node is an only child that holds all of its parent's bag, so that the link above the parent serves better.</summary>
    public bool HoldsWholeParent(int node, int[] separator) =>
        sizes[tree.Parents[node]] == sizes[node] + 1 && separator.Length == tree.Bags[tree.Parents[node]].Length;

    /// <summary>Whether only the node's subtree holds the vertex.</summary>
    public bool IsBelow(int vertex, int node) => (uint)(starts[tops[vertex]] - starts[node]) < sizes[node];
}
