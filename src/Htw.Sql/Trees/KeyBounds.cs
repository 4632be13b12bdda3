using Htw.Engine.Budgets;
using Htw.Engine.Hypergraphs;
using Htw.Engine.Planning;

namespace Htw.Sql.Trees;

/// <summary>
/// Row bounds that use keys, distinct counts and degrees (after Abo Khamis, Ngo and Suciu). Each fact bounds the join's
/// projection onto some vertices, and so onto all that keys determine from those. A fractional cover by such sets bounds
/// a bag as AGM's does. Only the relations at and below the bag are used, so the bound holds once its children are joined in.
/// </summary>
internal sealed class KeyBounds(Hypergraph names, RelationFacts[] relations)
{
    /// <summary>The size of a mask.</summary>
    public const int MostVertices = 128;

    public JoinPlan Tighten(JoinPlan plan)
    {
        if (plan.MaxRowBound == 0
            || Array.TrueForAll(relations, facts => facts.Keys.Count + facts.Values.Count + facts.Degrees.Count == 0))
        {
            return plan;
        }

        var bags = plan.Bags.ToArray();
        var masks = Array.ConvertAll(
            bags,
            bag => bag.Vertices.Aggregate(UInt128.Zero, (mask, name) => mask | RelationFacts.Bit(names.FindVertex(name))));
        var whole = new ulong[bags.Length];
        for (var id = bags.Length - 1; id >= 0; id--)
        {
            var seen = new UInt128[relations.Length];
            foreach (var edge in bags[id].Relations.Select(names.FindEdge))
            {
                seen[edge] = relations[edge].Vertices & masks[id];
                whole[id] |= seen[edge] == relations[edge].Vertices ? 1UL << edge : 0;
            }

            for (var edge = 0; edge < seen.Length; edge++)
            {
                seen[edge] = (whole[id] & (1UL << edge)) != 0 ? relations[edge].Vertices : seen[edge];
            }

            whole[bags[id].Parent ?? id] |= whole[id];
            if (Bound(masks[id], seen) is var bound && bound < bags[id].RowBound * (1 - AgmBound.Tolerance))
            {
                bags[id] = bags[id].BoundByCatalog(bound);
            }
        }

        var largest = bags.Max(bag => bag.RowBound);
        var isOptimal = largest <= 1 || Array.Exists(bags, bag => bag.RowBound == largest && IsUnavoidable(masks[bag.Id], largest));
        return plan with { Bags = bags, Verdict = isOptimal ? Verdict.Optimal : Verdict.Bounded };
    }

    private static bool Holds(UInt128 set, UInt128 part) => (part & ~set) == 0;

    private static int[] Members(UInt128 set)
    {
        var members = new int[(int)UInt128.PopCount(set)];
        for (var i = 0; i < members.Length; i++, set &= set - 1)
        {
            members[i] = (int)UInt128.TrailingZeroCount(set);
        }

        return members;
    }

    /// <summary>
    /// Some bag of every plan holds a clique, and no bag's bound is below the clique's under all the relations. Chains
    /// of degrees are found greedily, so with those nothing is claimed.
    /// </summary>
    private bool IsUnavoidable(UInt128 bag, double bound)
    {
        bool SeesAll(UInt128 vertex) =>
            Holds(
                relations.Aggregate(UInt128.Zero, (beside, facts) => Holds(facts.Vertices, vertex) ? beside | facts.Vertices : beside),
                bag);
        return Array.TrueForAll(relations, facts => facts.Degrees.Count == 0)
            && Array.TrueForAll(Members(bag), vertex => SeesAll(RelationFacts.Bit(vertex)))
            && Bound(bag, Array.ConvertAll(relations, facts => facts.Vertices)) >= bound * (1 - AgmBound.Tolerance);
    }

    /// <summary>The bound of a bag in the join of the relations, each projected onto what is <paramref name="seen"/> of it.</summary>
    private double Bound(UInt128 bag, UInt128[] seen)
    {
        var sets = new List<(UInt128 Vertices, double Rows)>();
        var given = UInt128.Zero;
        for (var edge = 0; edge < seen.Length; edge++)
        {
            if (seen[edge] != 0)
            {
                sets.Add((seen[edge], relations[edge].Rows));
                foreach (var (vertex, count) in relations[edge].Values)
                {
                    given |= count == 1 ? vertex & seen[edge] : 0;
                    sets.Add((vertex & seen[edge], count));
                }
            }
        }

        sets.Add((0, 1));
        var cheapest = new Dictionary<UInt128, double>();
        foreach (var start in sets)
        {
            for ((UInt128 Vertices, double Rows)? set = (Closed(start.Vertices | given, seen), start.Rows);
                set is var (vertices, rows);
                set = Extended(vertices, rows, seen))
            {
                cheapest[vertices & bag] = Math.Min(rows, cheapest.GetValueOrDefault(vertices & bag, double.MaxValue));
            }
        }

        cheapest.Remove(0);
        var members = Members(bag);
        var edges = cheapest.Keys.Select(set => Array.ConvertAll(Members(set), vertex => Array.IndexOf(members, vertex))).ToList();
        var covers = new AgmCovers(new Incidence(members.Length, edges), [.. cheapest.Values], Deadline.Never);
        return covers.Bound([.. Enumerable.Range(0, members.Length)]).Rows;
    }

    private UInt128 Closed(UInt128 set, UInt128[] seen)
    {
        for (var before = ~set; before != set;)
        {
            before = set;
            for (var edge = 0; edge < seen.Length; edge++)
            {
                foreach (var key in relations[edge].Keys)
                {
                    set |= Holds(set & seen[edge], key) ? seen[edge] : 0;
                }
            }
        }

        return set;
    }

    /// <summary>The set with one more relation, reached by the least degree.</summary>
    private (UInt128 Vertices, double Rows)? Extended(UInt128 set, double rows, UInt128[] seen)
    {
        var (next, least) = (-1, double.PositiveInfinity);
        for (var edge = 0; edge < seen.Length; edge++)
        {
            foreach (var (vertex, degree) in relations[edge].Degrees)
            {
                (next, least) = degree < least && Holds(set & seen[edge], vertex) && !Holds(set, seen[edge])
                    ? (edge, degree)
                    : (next, least);
            }
        }

        return next < 0 ? null : (Closed(set | seen[next], seen), rows * least);
    }
}
