using Htw.Engine.Budgets;
using Htw.Engine.Covers;
using Htw.Engine.Hypergraphs;
using Htw.Engine.Results;

namespace Htw.Engine.Measures;

/// <summary>Weighs bags by their covers: small trees by branching or the simplex, and large ones by local search.</summary>
internal sealed class CoverWeigher(Incidence graph, Measure measure, Deadline deadline, SeededRandom random) : Weigher
{
    private const int LargestAlwaysSearched = 32;

    // Branching settles a cover of up to about so many edges quickly. Wider trees, and those of more vertices, get local search.
    private const int WidestBranched = 12, LargestBranched = 1024;

    private CoverSolver? solver;
    private TreeCovers? localSearch;

    public override long Steps => (localSearch?.Steps ?? 0) + (solver?.Steps ?? 0);

    public TreeCovers LocalSearch => localSearch ??= new TreeCovers(graph, deadline, random);

    private CoverSolver Solver => solver ??= new CoverSolver(graph, measure, deadline);

    private bool IsFractional => Cover.IsFractionalFor(measure);

    public override Rational Least(int[] bag) => Solver.Weight(bag);

    public override Rational Good(int[] bag) => Solver.Good(bag).Weight;

    public override Cover OfEdge(int edge) => Cover.Integral([edge]);

    public override CoveredTree Compact(CoveredTree tree) => Compaction.Apply(graph, tree);

    public override CoveredTree Weigh(BagTree tree, Threshold? met) =>
        graph.VertexCount > LargestBranched || (met is null && IsWide(tree)) ? WeighLarge(tree, met) : WeighSmall(tree, met);

    public override CoveredTree WeighQuickly(BagTree tree, Grouping? grouping) => LocalSearch.Cover(tree, grouping);

    public override CoveredTree Refine(CoveredTree tree, Rational toBeat) => IsFractional ? LocalSearch.Relax(tree, toBeat) : tree;

    /// <summary>The bag is greedily covered. It meets the special condition too.</summary>
    public override CoveredTree SingleBag()
    {
        var all = Numbering.Identity(graph.VertexCount);
        return new CoveredTree(new BagTree([all], [-1]), [Solver.Greedy(all)]);
    }

    private CoveredTree WeighSmall(BagTree tree, Threshold? met)
    {
        var covers = new Cover[tree.Bags.Length];
        var largestFirst = Numbering.Identity(covers.Length);
        Array.Sort(largestFirst, (a, b) => tree.Bags[b].Length - tree.Bags[a].Length);
        Rational width = 0;
        foreach (var node in largestFirst)
        {
            // A large bag that does not set the width is not worth a search.
            deadline.ThrowIfPassed();
            var bag = tree.Bags[node];
            var cover = bag.Length > LargestAlwaysSearched && Solver.Greedy(bag) is var greedy && greedy.Weight <= width
                ? greedy
                : Solver.Good(bag);
            covers[node] = met?.Admits(cover.Weight) == false ? Solver.Meeting(bag, met.Value) : cover;
            width = Rational.Max(width, covers[node].Weight);
        }

        return new CoveredTree(tree, covers);
    }

    private bool IsWide(BagTree tree)
    {
        var largest = tree.Bags[0];
        foreach (var bag in tree.Bags)
        {
            largest = bag.Length > largest.Length ? bag : largest;
        }

        return largest.Length > LargestAlwaysSearched && Solver.Greedy(largest).Edges.Length > WidestBranched;
    }

    private CoveredTree WeighLarge(BagTree tree, Threshold? met)
    {
        var search = new TreeCovers(graph, deadline, random) { AlwaysBranches = graph.VertexCount <= LargestBranched };
        var covered = search.Cover(tree);
        covered = IsFractional ? search.Relax(covered, graph.VertexCount) : covered;
        for (var node = 0; met is { } threshold && node < tree.Bags.Length; node++)
        {
            if (!threshold.Admits(covered.Covers[node].Weight))
            {
                deadline.ThrowIfPassed();
                covered.Covers[node] = Solver.Meeting(tree.Bags[node], threshold);
            }
        }

        return covered;
    }
}
