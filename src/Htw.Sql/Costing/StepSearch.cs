using System.Numerics;
using Htw.Sql.Model;

namespace Htw.Sql.Costing;

/// <summary>
/// Dynamic programming over connected sets of tables, which grow by a table, a nest or a branch of the decomposition at a
/// time. Each set is kept both as it is and grouped, so a group is made only where it saves more than it costs: not
/// below a key, where it merges nothing, and not before a sharp filter has had its effect.
/// </summary>
internal sealed class StepSearch
{
    /// <summary>Up to this many tables, any connected set is a branch.</summary>
    private const int MostTablesForAllSets = 7;

    /// <summary>How many sets of one size in one nest are grown further, beside the branches.</summary>
    private const int Beam = 24;

    /// <summary>Of those in a cyclic join, how many of the groups with the fewest rows count as branches too.</summary>
    private const int GroupedBranches = 12;

    private readonly CostModel model;
    private readonly Join join;
    private readonly ulong allTables;
    private readonly ulong[] neighbours;
    private readonly HashSet<ulong>? branches;
    private readonly bool isCyclic;

    // What the present run looks for.
    private Estimate weights;
    private Random? random;

    public StepSearch(CostModel model)
    {
        (this.model, join, allTables) = (model, model.Placement.Join, model.Placement.Tables);
        neighbours = new ulong[join.Tables.Count];
        model.Placement.Classes.ForEach(joined => Link(joined.Tables));
        model.Placement.Conjuncts.ForEach(conjunct => Link(conjunct.Tables & conjunct.Nest.Own));
        foreach (var nest in join.Nests)
        {
            var first = nest.Own & (~nest.Own + 1);
            for (var rest = nest.Own & ~Reachable(first); rest != 0; rest &= ~Reachable(first))
            {
                Link(first | (rest & (~rest + 1)));
            }
        }

        if (BitOperations.PopCount(allTables) > MostTablesForAllSets)
        {
            branches = [.. model.Estimates.Estimator.BranchesOf(join), .. join.Nests.Select(nest => nest.All & allTables)];

            // A forest of tables and classes has fewer links than nodes.
            var classes = model.Estimates.Classes;
            isCyclic = classes.Sum(joined => BitOperations.PopCount(joined.Tables)) >= join.Tables.Count + classes.Length;
        }
    }

    /// <summary>The way without groups that is best in the low world, which is near to what PostgreSQL believes.</summary>
    public Step Plain() => Run(new Estimate(1, 0), null, mayGroup: false);

    /// <summary>The way whose costs in the two worlds, times their weights, have the least sum.</summary>
    public Step Best(Estimate worldWeights) => Run(worldWeights, null, mayGroup: true);

    /// <summary>Any valid way, which the tests compare with the plain statement.</summary>
    public Step Any(Random source) => Run(1, source, mayGroup: true);

    private Step Run(Estimate worldWeights, Random? source, bool mayGroup)
    {
        (weights, random) = (worldWeights, source);
        var count = BitOperations.PopCount(allTables);
        var levels = new List<Ways>[count + 1];
        var operands = new List<Ways>();
        levels[1] =
        [
            .. join.Tables.Where(table => (table.Mask & allTables) != 0).Select(model.Scan).Select(
                scan => new Ways(scan.Tables, neighbours[BitOperations.TrailingZeroCount(scan.Tables)], scan.Rows, 0) { Joined = scan }),
        ];
        for (var size = 1; size < count; size++)
        {
            foreach (var ways in levels[size])
            {
                var grouped = mayGroup ? model.Group(ways.Joined, ways.Rows) : null;
                var pays = random is not null || grouped?.Rows.High < ways.Joined.Rows.High || grouped?.Finished > ways.Joined.Finished;
                ways.Grouped = pays ? grouped : null;
                ways.IsOperand = IsBranch(ways);
            }

            foreach (var ways in isCyclic && size > 1 ? Smallest(levels[size]) : [])
            {
                ways.IsOperand = true;
            }

            operands.AddRange(levels[size].Where(ways => ways.IsOperand));
            levels[size + 1] = Prune(Grow(levels, operands, size + 1));
        }

        return levels[count][0].Joined;
    }

    private static IEnumerable<Ways> Smallest(List<Ways> level) =>
        level.Where(ways => ways.Grouped is not null).OrderBy(ways => ways.Grouped!.Rows.High).Take(GroupedBranches);

    private List<Ways> Grow(List<Ways>[] levels, List<Ways> operands, int size)
    {
        var found = new Dictionary<ulong, Ways>();
        foreach (var right in operands)
        {
            var nest = right.Joined.Nest;
            var isWholeNest = right.Tables == (nest.All & allTables);
            foreach (var left in levels[size - BitOperations.PopCount(right.Tables)])
            {
                var isLeftJoin = left.Joined.Nest != nest;
                var canJoin = (left.Tables & right.Tables) == 0 && (isLeftJoin
                    ? isWholeNest && left.Joined.Nest == nest.Parent && (nest.Needs & ~left.Tables) == 0
                    : (left.Neighbours & right.Tables) != 0 && !(left.Tables < right.Tables && left.IsOperand));
                if (!canJoin)
                {
                    continue;
                }

                model.Meet(left.Tables, left.Absent, right.Tables, isLeftJoin);
                var tables = left.Tables | right.Tables;
                if (!found.TryGetValue(tables, out var ways))
                {
                    var (rows, isRare) = model.RowsOfJoin(left.Rows, right.Rows, right.Tables);
                    var absent = left.Absent | (isRare ? right.Tables : right.Absent);
                    found[tables] = ways = new Ways(tables, left.Neighbours | right.Neighbours, rows, absent);
                }

                Offer(ways, left.Joined, right.Joined);
                Offer(ways, left.Joined, right.Grouped);
                Offer(ways, left.Grouped, right.Joined);
                Offer(ways, left.Grouped, right.Grouped);
            }
        }

        return [.. found.Values];
    }

    private List<Ways> Prune(List<Ways> level)
    {
        if (branches is null || level.Count <= Beam)
        {
            return level;
        }

        level.Sort((a, b) => a.Score.CompareTo(b.Score));
        return [.. level.GroupBy(ways => ways.Joined.Nest).SelectMany(nest => nest.Where((ways, rank) => rank < Beam || IsBranch(ways)))];
    }

    private void Offer(Ways ways, Step? left, Step? right)
    {
        if (left is null || right is null)
        {
            return;
        }

        // A row that is passed on is probed with or hashed at least once more.
        var (rows, cost, repeating) = model.Join(left, right);
        var (isLast, finished) = (ways.Tables == allTables, left.Finished | right.Finished);
        cost += isLast && (left.HasGroup || right.HasGroup) ? rows * model.CostOfWeight : 0;
        var weighed = (cost + (rows * ((isLast ? model.CostOfLastRow : Costs.Hash) + model.CostOfDistincts(finished)))) * weights;
        var score = random?.NextDouble() ?? (weighed.Low + weighed.High);
        if (ways.Joined is null || score < ways.Score)
        {
            ways.Score = score;
            ways.Joined = new Step
            {
                Tables = ways.Tables,
                Nest = left.Nest,
                Left = left,
                Right = right,
                Rows = rows,
                Cost = cost,
                SerialCost = left.SerialCost + right.SerialCost,
                Repeating = repeating,
                Finished = finished,
            };
        }
    }

    private bool IsBranch(Ways ways) => branches is null || BitOperations.IsPow2(ways.Tables) || branches.Contains(ways.Tables);

    private void Link(ulong tables)
    {
        for (var rest = tables; rest != 0; rest &= rest - 1)
        {
            neighbours[BitOperations.TrailingZeroCount(rest)] |= tables;
        }
    }

    /// <summary>The tables that the links so far connect to the given one.</summary>
    private ulong Reachable(ulong first)
    {
        var (reached, visited) = (first, 0UL);
        while (reached != visited)
        {
            var next = BitOperations.TrailingZeroCount(reached & ~visited);
            visited |= 1UL << next;
            reached |= neighbours[next];
        }

        return reached;
    }

    /// <summary>The best ways so far to compute one set of tables.</summary>
    /// <param name="tables">The set.</param>
    /// <param name="neighbours">The tables that can be inner-joined to it.</param>
    /// <param name="rows">The rows of its join without any group.</param>
    /// <param name="absent">Its tables that are NULL in most of those.</param>
    private sealed class Ways(ulong tables, ulong neighbours, Estimate rows, ulong absent)
    {
        public ulong Tables => tables;

        public ulong Neighbours => neighbours;

        public Estimate Rows => rows;

        public ulong Absent => absent;

        public Step Joined { get; set; } = null!;

        public Step? Grouped { get; set; }

        /// <summary>Whether other sets may grow by it.</summary>
        public bool IsOperand { get; set; }

        public double Score { get; set; }
    }
}
