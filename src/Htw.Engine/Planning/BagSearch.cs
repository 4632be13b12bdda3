using Htw.Engine.Budgets;
using Htw.Engine.Hypergraphs;
using Htw.Engine.Reductions;
using Htw.Engine.Sets;

namespace Htw.Engine.Planning;

/// <summary>
/// Finds the bags of a decomposition whose largest AGM bound is least. Dropping ears, splitting at cliques and merging
/// twins are sound for any monotone measure as long as they only shape the tree, so every bag is costed whole, against
/// all of the query's relations. What the solver calls atoms are pieces here, as a query has atoms of its own.
/// </summary>
internal sealed class BagSearch(AgmCovers covers, SeededRandom random, Deadline deadline)
{
    // Up to this size the reductions take so little time that even a search that is out of time has them.
    private const int LargestAlwaysReduced = 2000;

    private readonly List<int[]> bags = [];

    /// <summary>Proved of the logarithm of any decomposition's largest bound.</summary>
    public double LowerBound { get; private set; }

    /// <summary>The bags, each ascending. Without <paramref name="minimize"/>, the first good ones will do.</summary>
    public List<int[]> Run(Incidence shape, bool minimize)
    {
        var patience = shape.Size <= LargestAlwaysReduced ? Deadline.Never : deadline;
        var unplaced = Numbering.Identity(shape.VertexCount);
        try
        {
            var forest = new JoinForest(shape, patience);
            AddEars(shape, forest);
            if (!forest.IsAcyclic)
            {
                var kernel = forest.Kernel();
                unplaced = kernel.Vertices;
                AddPieces(AtomSplitter.Split(kernel, random, patience), minimize);
            }
        }
        catch (OperationCanceledException)
        {
            bags.Add([.. unplaced.Order()]);
        }

        return bags;
    }

    /// <summary>An edge that lost a vertex is a bag. Some bag of every decomposition holds it, so it is a lower bound too.</summary>
    private void AddEars(Incidence shape, JoinForest forest)
    {
        for (var edge = 0; edge < shape.EdgeCount; edge++)
        {
            if (forest.Rest(edge).Length < shape.Edge(edge).Length)
            {
                bags.Add(shape.Edge(edge).ToArray());
                Array.Sort(bags[^1]);
                LowerBound = Math.Max(LowerBound, covers.ProvedLog2Bound(bags[^1]));
            }
        }
    }

    private void AddPieces(List<AtomGraph> pieces, bool minimize)
    {
        var planners = new List<(AtomGraph Piece, IPiecePlanner Planner)>();
        foreach (var piece in pieces)
        {
            if (piece.Graph.VertexCount > SetSizes.Largest)
            {
                Add(piece, piece.FirstTree);
            }
            else
            {
                planners.Add(
                    (piece, SetSizes.Run<Starter, IPiecePlanner>(piece.Graph.VertexCount, new Starter(piece, covers, random, deadline))));
            }
        }

        // The widest piece goes first: what it proves may spare the others their search.
        planners.Sort((a, b) => b.Planner.Width.CompareTo(a.Planner.Width));
        var width = LowerBound;
        foreach (var (_, planner) in planners)
        {
            LowerBound = minimize && planner.Width > LowerBound ? Math.Max(LowerBound, planner.Minimize(LowerBound)) : LowerBound;
            width = Math.Max(width, planner.Width);
        }

        foreach (var (piece, planner) in planners)
        {
            Add(piece, planner.Choose(width));
        }
    }

    private void Add(AtomGraph piece, BagTree tree)
    {
        foreach (var bag in tree.Bags)
        {
            bags.Add([.. bag.SelectMany(piece.TwinsOf)]);
            Array.Sort(bags[^1]);
        }
    }

    private readonly struct Starter(AtomGraph piece, AgmCovers covers, SeededRandom random, Deadline deadline) : ISetUser<IPiecePlanner>
    {
        public IPiecePlanner With<TSet>()
            where TSet : unmanaged, IBitSet<TSet> => new PiecePlanner<TSet>(piece, covers, random, deadline);
    }
}
