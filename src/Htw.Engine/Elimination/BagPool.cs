using Htw.Engine.Hypergraphs;
using Htw.Engine.Sets;

namespace Htw.Engine.Elimination;

/// <summary>
/// Recombines the bags of many decompositions of a connected graph: the dynamic program of Bouchitté and Todinca, over
/// the pooled bags only (Tamaki's heuristic for treewidth). Bags of minimal triangulations fit together best.
/// </summary>
internal sealed class BagPool<TSet>(DenseGraph<TSet> graph)
    where TSet : unmanaged, IBitSet<TSet>
{
    private readonly SetTable<TSet> bags = new();
    private readonly List<double> costs = [];
    private readonly SetTable<TSet> blocks = new();

    // For each size of block, the ways to build one. Their children are listed in `children`.
    private readonly List<Option>?[] options = new List<Option>?[graph.VertexCount + 1];
    private readonly List<int> children = [];

    public int Count => bags.Count;

    /// <summary>The work of one <see cref="Best"/>.</summary>
    public int Size => children.Count + blocks.Count;

    public bool Contains(TSet bag) => bags.Find(bag) >= 0;

    public void Add(TSet bag, double cost)
    {
        var number = bags.Add(bag);
        if (number < costs.Count)
        {
            return;
        }

        costs.Add(cost);
        var parts = new List<TSet>();
        var outlets = new List<TSet>();
        for (var rest = graph.All - bag; !rest.IsEmpty; rest -= parts[^1])
        {
            parts.Add(graph.Component(rest.First, rest, out var outlet));
            if (!outlets.Contains(outlet) && !outlet.Equals(bag))
            {
                outlets.Add(outlet);
            }
        }

        AddOption(graph.All, number, parts);
        foreach (var outlet in outlets)
        {
            var block = graph.Component((bag - outlet).First, graph.All - outlet, out _);
            if (bag.IsSubsetOf(block | outlet))
            {
                AddOption(block, number, parts);
            }
        }
    }

    /// <summary>
    /// The decomposition of pooled bags whose dearest bag is cheapest, with ties going to a small sum of costs. Widths up to
    /// <paramref name="floor"/> tie.
    /// </summary>
    public BagTree? Best(out double width, double floor = 0)
    {
        var widths = new double[blocks.Count];
        var sums = new double[blocks.Count];
        var choices = new int[blocks.Count];
        Array.Fill(widths, double.PositiveInfinity);
        foreach (var ofSize in options)
        {
            for (var i = 0; i < ofSize?.Count; i++)
            {
                var (block, bag, from, to) = ofSize[i];
                double widest = Math.Max(floor, costs[bag]), sum = costs[bag];
                for (var child = from; child < to; child++)
                {
                    widest = Math.Max(widest, widths[children[child]]);
                    sum += sums[children[child]];
                }

                if (widest < widths[block] || (widest == widths[block] && sum < sums[block]))
                {
                    (widths[block], sums[block], choices[block]) = (widest, sum, bag);
                }
            }
        }

        width = Count == 0 ? double.PositiveInfinity : widths[blocks.Find(graph.All)];
        return double.IsFinite(width) ? graph.Unfold(block => bags[choices[blocks.Find(block)]] & (block | graph.Boundary(block))) : null;
    }

    private void AddOption(TSet block, int bag, List<TSet> parts)
    {
        var from = children.Count;
        foreach (var part in parts)
        {
            if (part.Intersects(block))
            {
                children.Add(blocks.Add(part));
            }
        }

        (options[block.Count] ??= []).Add(new Option(blocks.Add(block), bag, from, children.Count));
    }

    private readonly record struct Option(int Block, int Bag, int From, int To);
}
