using Htw.Engine.Basics;
using Htw.Engine.Hypergraphs;

namespace Htw.Engine.Routing;

/// <summary>
/// Trees that serve one set of weights, and the load that they put on each edge, in integers. If a set X leaves no component
/// more than the spared weight, then in each tree the paths to all but that much of what it serves meet X. Each such path
/// touches a weight of 1 in any fractional cover of X. So that cover weighs at least the earnings over the largest load.
/// </summary>
internal sealed class RoutedTrees
{
    public const long UsualNumbers = 1_500_000;

    // Checking a witness may read so many incidences for each number that it may have.
    private const long VisitsPerNumber = 16;

    private readonly Incidence graph;
    private readonly int loadedEdges;
    private readonly Branch[] branches;
    private readonly int[] inOrder;
    private readonly (long Until, int Latest)[] touches;
    private readonly long[] loads;
    private readonly List<int[]> walks = [];
    private IntList touched;
    private IntList walk;
    private long clock = 1;
    private long twiceEarned;
    private long heaviest = 1;
    private int bestCount;

    /// <summary>
    /// Half of the total weight is spared, or <paramref name="spared"/> if that is more. Only the first <paramref name="loadedEdges"/>
    /// bear a load; the others merely connect.
    /// </summary>
    public RoutedTrees(Incidence graph, int[] weights, long spared = 0, int loadedEdges = int.MaxValue)
    {
        (this.graph, Weights, this.loadedEdges) = (graph, weights, loadedEdges);
        (branches, inOrder) = (new Branch[graph.VertexCount], new int[graph.VertexCount]);
        (touches, loads) = (new (long, int)[graph.EdgeCount], new long[graph.EdgeCount]);
        foreach (var weight in weights)
        {
            Total += weight;
        }

        TwiceSpared = Math.Max(Total, 2 * spared);
    }

    public int[] Weights { get; }

    public long Total { get; }

    public long TwiceSpared { get; }

    public int TreeCount => walks.Count;

    /// <summary>The numbers in all walks.</summary>
    public long Size { get; private set; }

    /// <summary>The incidences of all trees' vertices, which is what a check reads.</summary>
    public long Visits { get; private set; }

    /// <summary>The most numbers in all walks, as the witness must be written, stored and checked.</summary>
    public long MostNumbers { get; set; } = UsualNumbers;

    public bool IsWithinBudget => Size < MostNumbers && Visits < VisitsPerNumber * MostNumbers;

    /// <summary>The bound that the best beginning of the list of trees proves, as a fraction.</summary>
    public (long Numerator, long Denominator) Best { get; private set; } = (0, 1);

    public double Value => (double)Best.Numerator / Best.Denominator;

    /// <summary>The edges that the last tree touches.</summary>
    public ReadOnlySpan<int> Touched => touched.Span;

    /// <summary>The trees of <see cref="Best"/>: each is its vertices in depth-first order, with -j for a return by j levels.</summary>
    public int[][] BestWalks() => [.. walks[..bestCount]];

    /// <summary>The last tree's load on one of the <see cref="Touched"/> edges.</summary>
    public int LatestLoad(int edge) => touches[edge].Latest;

    /// <summary>Adds the paths that lead to a weight, unless they earn nothing.</summary>
    public void Add(PathTree tree)
    {
        touched.Count = walk.Count = 0;
        var reached = tree.Reached;
        Weigh(tree);
        if (reached.IsEmpty || 2L * branches[reached[0]].Weight <= TwiceSpared)
        {
            return;
        }

        var size = Number(tree);
        var depth = -1;
        foreach (var v in inOrder.AsSpan(0, size))
        {
            if (branches[v].Depth <= depth)
            {
                walk.Add(branches[v].Depth - 1 - depth);
            }

            walk.Add(v);
            depth = branches[v].Depth;
            Load(v);
        }

        foreach (var e in touched.Span)
        {
            heaviest = Math.Max(heaviest, loads[e] += touches[e].Latest);
        }

        clock += size + 1;
        Size += walk.Count;
        walks.Add(walk.Span.ToArray());
        twiceEarned += 2L * branches[reached[0]].Weight - TwiceSpared;
        if ((double)twiceEarned / (2 * heaviest) > Value)
        {
            (Best, bestCount) = ((twiceEarned, 2 * heaviest), walks.Count);
        }
    }

    private void Weigh(PathTree tree)
    {
        var reached = tree.Reached;
        foreach (var v in reached)
        {
            branches[v] = new Branch { Weight = Weights[v] };
        }

        for (var i = reached.Length - 1; i > 0; i--)
        {
            if (branches[reached[i]] is { Weight: > 0 } branch)
            {
                ref var above = ref branches[tree.Parent(reached[i])];
                above.Weight += branch.Weight;
                above.Below += branch.Below + 1;
            }
        }
    }

    /// <summary>Puts the vertices that lead to a weight in depth-first order, and returns their number.</summary>
    private int Number(PathTree tree)
    {
        var root = inOrder[0] = tree.Reached[0];
        foreach (var v in tree.Reached[1..])
        {
            ref var branch = ref branches[v];
            if (branch.Weight > 0)
            {
                ref var above = ref branches[tree.Parent(v)];
                (branch.Index, branch.Depth) = (above.Index + 1 + above.Numbered, above.Depth + 1);
                above.Numbered += branch.Below + 1;
                inOrder[branch.Index] = v;
            }
        }

        return branches[root].Below + 1;
    }

    /// <summary>A path counts once for an edge, so only the edge's topmost vertices add their subtrees.</summary>
    private void Load(int vertex)
    {
        var branch = branches[vertex];
        foreach (var e in graph.EdgesAt(vertex))
        {
            if (e >= loadedEdges)
            {
                break;
            }

            ref var touch = ref touches[e];
            if (touch.Until < clock)
            {
                touched.Add(e);
                touch.Latest = 0;
            }

            if (touch.Until < clock + branch.Index)
            {
                touch = (clock + branch.Index + branch.Below, touch.Latest + branch.Weight);
            }
        }

        Visits += graph.Degree(vertex);
    }

    private struct Branch
    {
        /// <summary>Of its subtree.</summary>
        public int Weight;

        /// <summary>The vertices below it, and how many of them have their indices.</summary>
        public int Below, Numbered;

        public int Index, Depth;
    }
}
