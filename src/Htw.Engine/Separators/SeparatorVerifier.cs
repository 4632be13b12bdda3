using Htw.Engine.Covers;

namespace Htw.Engine.Separators;

/// <summary>
/// Checks a separator against the query as it was asked. It distrusts the oracles, and finds the components its own way.
/// </summary>
internal static class SeparatorVerifier
{
    /// <summary>One list is a set to balance; more are terminals.</summary>
    /// <exception cref="InvalidOperationException">The separator or its cover is wrong.</exception>
    public static void Require(SeparatorSpace space, int[][] lists, int[] separator, Cover cover)
    {
        var graph = space.Graph;
        var loads = separator.ToDictionary(v => v, _ => default(Rational));
        Rational total = 0;
        foreach (var (edge, weight) in cover.Edges.Zip(cover.Weights))
        {
            var isProper = weight > 0 && weight <= 1 && (weight.IsInteger || space.Covers.IsFractional);
            Require(isProper, "has an improper weight in its cover");
            total += weight;
            foreach (var v in graph.Edge(edge).ToArray().Where(loads.ContainsKey))
            {
                loads[v] += weight;
            }
        }

        Require(total == cover.Weight && total <= space.K && loads.Values.All(load => load >= 1), "is not covered within k");

        var leaders = Enumerable.Range(0, graph.VertexCount).ToArray();
        for (var e = 0; e < graph.EdgeCount; e++)
        {
            var first = -1;
            foreach (var v in graph.Edge(e))
            {
                if (!loads.ContainsKey(v))
                {
                    first = first < 0 ? Leader(v) : first;
                    leaders[Leader(v)] = first;
                }
            }
        }

        if (lists is [var set])
        {
            var whole = space.Weight(set);
            Require(set.Except(separator).GroupBy(Leader).All(part => 3 * space.Weight([.. part]) < 2 * whole), "is not balanced");
        }
        else
        {
            var reached = lists.SelectMany(list => list.Select(Leader).Distinct()).ToList();
            var avoidsTerminals = !lists.Any(list => list.Any(loads.ContainsKey));
            Require(avoidsTerminals && reached.Distinct().Count() == reached.Count, "does not separate the terminals");
        }

        int Leader(int v)
        {
            while (leaders[v] != v)
            {
                v = leaders[v] = leaders[leaders[v]];
            }

            return v;
        }
    }

    private static void Require(bool holds, string fault)
    {
        if (!holds)
        {
            throw new InvalidOperationException($"The separator that was found {fault}.");
        }
    }
}
