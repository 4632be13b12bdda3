namespace Htw.Engine.Hypergraphs;

/// <summary>A tree decomposition over vertex numbers. The one root has parent -1; the nodes come in any order.</summary>
internal sealed record BagTree(int[][] Bags, int[] Parents)
{
    public int LargestBag => Bags.Max(bag => bag.Length);

    /// <summary>The nodes in breadth-first order, so that a parent comes before its children.</summary>
    public int[] TopDown()
    {
        // Slot 0 of firstChild stands for the root's missing parent.
        var firstChild = new int[Parents.Length + 1];
        var nextSibling = new int[Parents.Length];
        Array.Fill(firstChild, -1);
        for (var node = Parents.Length - 1; node >= 0; node--)
        {
            nextSibling[node] = firstChild[Parents[node] + 1];
            firstChild[Parents[node] + 1] = node;
        }

        var order = new int[Parents.Length];
        var count = 0;
        for (var done = -1; done < count; done++)
        {
            for (var child = firstChild[done < 0 ? 0 : order[done] + 1]; child >= 0; child = nextSibling[child])
            {
                order[count++] = child;
            }
        }

        return count == order.Length ? order : throw new InvalidOperationException("The bags do not form a tree.");
    }

    /// <summary>The same tree, rooted at a bag that holds <paramref name="clique"/>.</summary>
    public BagTree RootedAt(int[] clique)
    {
        var node = 0;
        while (!Holds(Bags[node], clique))
        {
            node++;
        }

        return RootedAt(node);
    }

    public BagTree RootedAt(int node)
    {
        var parents = (int[])Parents.Clone();
        for (var child = -1; node >= 0;)
        {
            (parents[node], child, node) = (child, node, Parents[node]);
        }

        return this with { Parents = parents };
    }

    /// <summary>The same tree, with vertex v renumbered to <paramref name="numbers"/>[v].</summary>
    public BagTree Renumbered(int[] numbers)
    {
        var bags = new int[Bags.Length][];
        for (var node = 0; node < bags.Length; node++)
        {
            bags[node] = Numbering.Apply(numbers, Bags[node]);
        }

        return this with { Bags = bags };
    }

    private static bool Holds(int[] bag, int[] vertices)
    {
        foreach (var v in vertices)
        {
            if (Array.IndexOf(bag, v) < 0)
            {
                return false;
            }
        }

        return true;
    }
}
