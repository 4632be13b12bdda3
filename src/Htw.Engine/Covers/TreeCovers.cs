using Htw.Engine.Budgets;
using Htw.Engine.Hypergraphs;

namespace Htw.Engine.Covers;

/// <summary>
/// Covers all bags of a large decomposition. Each starts from its parent's cover, and only the bags that set the width get a
/// longer search. One thread uses it.
/// </summary>
internal sealed class TreeCovers(Incidence graph, Deadline deadline, SeededRandom random)
{
    private const int WalksPerEdge = 2, SwapsPerEdge = 10;

    // Covers of so few edges are settled by branching, which costs less than to be unsure of them.
    private const int LargestBranched = 6;

    // An exact fractional cover of a larger bag takes too long, for the little that it gains.
    private const int LargestFractional = 120;

    // A larger cover has slack enough for the walks alone.
    private const int LargestPolishedEarly = 32;
    private const int MostSwaps = 400;
    private const double PolishedShare = 0.75;

    private readonly CoverWalk walk = new(graph, random);
    private readonly WeightedCoverSearch weighted = new(graph, random);
    private readonly bool[] inBag = new bool[graph.VertexCount];
    private readonly List<int> departed = [];
    private CoverSolver? integral;
    private CoverSolver? fractional;
    private long otherSteps;

    /// <summary>Whether the bags that set the width get a short branching, however large their covers.</summary>
    public bool AlwaysBranches { get; init; }

    public long Steps => 4 * (walk.Visits + weighted.Visits) + otherSteps;

    /// <summary>A bag's cover is no larger than the number of its groups, if the tree was built on a <paramref name="grouping"/>.</summary>
    public CoveredTree Cover(BagTree tree, Grouping? grouping = null)
    {
        var covers = new Cover[tree.Bags.Length];
        var widest = 0;
        foreach (var node in tree.TopDown())
        {
            deadline.ThrowIfPassed();
            var (bag, parent) = (tree.Bags[node], tree.Parents[node]);
            if (parent >= 0 && 2 * bag.Length > tree.Bags[parent].Length)
            {
                walk.Cover(bag, covers[parent].Edges, Departed(tree.Bags[parent], bag));
            }
            else
            {
                walk.Cover(bag);
            }

            if (grouping?.CoverOf(bag) is { } hosts && hosts.Length < walk.Size)
            {
                walk.Cover(bag, hosts);
            }

            // A bag near the widest so far is polished at once, so that those below it inherit a good cover.
            var enough = (int)(PolishedShare * widest);
            var edges = walk.Size > enough && walk.Size <= LargestPolishedEarly && parent >= 0 && walk.Size > covers[parent].Edges.Length
                ? Polish(bag, walk.Edges(), Math.Max(enough, covers[parent].Edges.Length))
                : walk.Edges().ToArray();
            (covers[node], widest) = (Covers.Cover.Integral(edges), Math.Max(widest, edges.Length));
            otherSteps += 200;
        }

        return Narrow(new CoveredTree(tree, covers), Polished);
    }

    /// <summary>A longer search for a smaller cover of one bag, which ends once the size is <paramref name="enough"/>.</summary>
    public int[] Polish(ReadOnlySpan<int> bag, ReadOnlySpan<int> cover, int enough)
    {
        walk.Cover(bag, cover);
        walk.Polish(WalksPerEdge, enough);
        var edges = walk.Edges().ToArray();

        // In a graph a cover is a matching, which the walks nearly always complete.
        return edges.Length <= enough || graph.Rank <= 2
            ? edges
            : weighted.Improve(bag, edges, Math.Min(SwapsPerEdge * edges.Length, MostSwaps), enough);
    }

    /// <summary>
    /// Gives the widest bags their least fractional covers, unless the width cannot get below <paramref name="toBeat"/>.
    /// </summary>
    public CoveredTree Relax(CoveredTree tree, Rational toBeat)
    {
        fractional ??= new CoverSolver(graph, Measure.Fhw, deadline);
        return Narrow(tree with { Covers = [.. tree.Covers] }, (bag, cover, width) =>
        {
            if (bag.Length > LargestFractional || width >= toBeat)
            {
                return cover;
            }

            otherSteps += 5000 + 100L * bag.Length * bag.Length;
            return fractional.Good(bag);
        });
    }

    /// <summary>Improves the covers in place, the heaviest first, until one of them is left as the width.</summary>
    private CoveredTree Narrow(CoveredTree tree, Func<int[], Cover, Rational, Cover> improve)
    {
        var keys = Array.ConvertAll(tree.Covers, cover => -cover.Weight.ToDouble());
        var heaviestFirst = Numbering.Identity(keys.Length);
        Array.Sort(keys, heaviestFirst);
        Rational width = 0;
        foreach (var node in heaviestFirst)
        {
            if (tree.Covers[node].Weight <= width || deadline.HasPassed)
            {
                break;
            }

            var cover = improve(tree.Tree.Bags[node], tree.Covers[node], width);
            tree.Covers[node] = cover.Weight < tree.Covers[node].Weight ? cover : tree.Covers[node];
            width = Rational.Max(width, tree.Covers[node].Weight);
        }

        return tree;
    }

    private Cover Polished(int[] bag, Cover cover, Rational width)
    {
        var edges = Polish(bag, cover.Edges, width.Floor());
        if (edges.Length <= width)
        {
            return Covers.Cover.Integral(edges);
        }

        // A cover that was mended from bag to bag can be far from one that is chosen afresh.
        integral ??= new CoverSolver(graph, Measure.Ghw, deadline);
        var fresh = edges.Length <= LargestBranched || AlwaysBranches ? integral.Good(bag) : integral.Greedy(bag);
        otherSteps += 200L * bag.Length;
        return fresh.Weight < edges.Length ? fresh : Covers.Cover.Integral(edges);
    }

    private ReadOnlySpan<int> Departed(int[] before, int[] after)
    {
        departed.Clear();
        foreach (var v in after)
        {
            inBag[v] = true;
        }

        foreach (var v in before)
        {
            if (!inBag[v])
            {
                departed.Add(v);
            }
        }

        foreach (var v in after)
        {
            inBag[v] = false;
        }

        return System.Runtime.InteropServices.CollectionsMarshal.AsSpan(departed);
    }
}
