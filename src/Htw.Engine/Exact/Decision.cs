using Htw.Engine.Budgets;
using Htw.Engine.Hypergraphs;
using Htw.Engine.Measures;
using Htw.Engine.Results;
using Htw.Engine.Sets;

namespace Htw.Engine.Exact;

/// <summary>The exact search for one connected hypergraph and threshold, on the set type and the joiner that suit it.</summary>
internal abstract class Decision
{
    public abstract int BlockCount { get; }

    /// <inheritdoc cref="BlockSearch{TSet}.WaitingPart"/>
    public abstract double WaitingPart { get; }

    public static Decision For(Incidence graph, MeasurePolicy policy, Threshold threshold, SearchLimits limits) =>
        SetSizes.Run<SizedDecision, Decision>(SizeOf(graph, policy), new SizedDecision(graph, policy, threshold, limits));

    /// <summary>The number of members in the search's sets.</summary>
    public static int SizeOf(Incidence graph, MeasurePolicy policy) => IsDual(graph, policy) ? graph.EdgeCount : graph.VertexCount;

    public static bool IsDual(Incidence graph, MeasurePolicy policy) =>
        policy.Allows(Rules.StrictBrambles) && graph.MaxDegree == 2 && graph.Size == 2 * graph.VertexCount;

    /// <summary>Each thread needs its own.</summary>
    public abstract Joiner NewWorker();

    /// <summary>Once a worker has reported <see cref="SearchOutcome.Found"/>.</summary>
    public abstract BagTree Decomposition();

    private readonly struct SizedDecision(Incidence graph, MeasurePolicy policy, Threshold threshold, SearchLimits limits) : ISetUser<Decision>
    {
        public Decision With<TSet>()
            where TSet : unmanaged, IBitSet<TSet> =>
            IsDual(graph, policy)
                ? new OnEdges<TSet>(graph, threshold.Whole, limits)
                : new OnVertices<TSet>(graph, policy, threshold, limits);
    }

    private sealed class OnVertices<TSet>(Incidence graph, MeasurePolicy policy, Threshold threshold, SearchLimits limits) : Decision
        where TSet : unmanaged, IBitSet<TSet>
    {
        private readonly BlockSearch<TSet> search = new(new DenseGraph<TSet>(graph), limits);

        public override int BlockCount => search.BlockCount;

        public override double WaitingPart => search.WaitingPart;

        public override Joiner NewWorker() => search.NewWorker(policy.NewBagMeasure(graph, search.Graph, threshold, limits));

        public override BagTree Decomposition() => search.Decomposition();
    }

    private sealed class OnEdges<TSet> : Decision
        where TSet : unmanaged, IBitSet<TSet>
    {
        private readonly Incidence graph;
        private readonly int k;
        private readonly Deadline deadline;
        private readonly BlockSearch<TSet> search;

        public OnEdges(Incidence graph, int k, SearchLimits limits)
        {
            (this.graph, this.k, deadline) = (graph, k, limits.Deadline);
            var links = new TSet[graph.VertexCount];
            for (var v = 0; v < links.Length; v++)
            {
                links[v] = BitSets.From<TSet>(graph.EdgesAt(v));
            }

            var root = 0;
            for (var e = 1; e < graph.EdgeCount; e++)
            {
                root = graph.Edge(e).Length < graph.Edge(root).Length ? e : root;
            }

            search = new BlockSearch<TSet>(new DenseGraph<TSet>(graph.EdgeCount, links), limits, TSet.Of(root));
        }

        public override int BlockCount => search.BlockCount;

        public override double WaitingPart => search.WaitingPart;

        public override Joiner NewWorker() => new DualJoiner<TSet>(search, k, deadline);

        /// <summary>Each bag of nodes becomes the bag of all their links.</summary>
        public override BagTree Decomposition()
        {
            var tree = search.Decomposition();
            var lastBag = Numbering.Unset(graph.VertexCount);
            var members = new List<int>();
            for (var node = 0; node < tree.Bags.Length; node++)
            {
                members.Clear();
                foreach (var e in tree.Bags[node])
                {
                    foreach (var v in graph.Edge(e))
                    {
                        if (lastBag[v] != node)
                        {
                            lastBag[v] = node;
                            members.Add(v);
                        }
                    }
                }

                tree.Bags[node] = [.. members];
            }

            return tree;
        }
    }
}
