using Htw.Engine.Hypergraphs;
using Htw.Engine.Tests.Support;

namespace Htw.Engine.Tests.Separators;

/// <summary>Separators from their definitions. Sets are masks over the vertex numbers.</summary>
internal sealed class SeparatorsByForce(Incidence graph, Measure measure)
{
    private readonly int[] edges = [.. Enumerable.Range(0, graph.EdgeCount).Select(e => BruteForce.Mask(graph.Edge(e).ToArray()))];
    private readonly BruteForce covers = new(graph, measure);

    public IEnumerable<int> AllSets => Enumerable.Range(0, 1 << graph.VertexCount);

    public Rational Cover(int set) => covers.Cover(set);

    /// <summary>Whether a set within k passes the test. The sets within k are closed downwards, so they are grown one vertex at a time.</summary>
    public bool Exists(Rational k, Func<int, bool> passes, int set = 0, int from = 0) => Cover(set) <= k
        && (passes(set) || Enumerable.Range(from, graph.VertexCount - from).Any(v => Exists(k, passes, set | (1 << v), v + 1)));

    public bool Separates(int separator, params int[] sides) => sides.All(
        side => (side & separator) == 0 && sides.All(other => other == side || (Reach(side, separator) & other) == 0));

    public bool Balances(int separator, int set, bool half) => BruteForce.Members(set & ~separator)
        .Select(v => Cover(Reach(1 << v, separator) & set))
        .All(weight => half ? 2 * weight <= Cover(set) : 3 * weight < 2 * Cover(set));

    private int Reach(int reached, int separator)
    {
        var more = edges.Where(edge => (edge & reached) != 0).Aggregate(reached, (all, edge) => all | (edge & ~separator));
        return more == reached ? reached : Reach(more, separator);
    }
}
