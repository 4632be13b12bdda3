using System.Numerics;
using Htw.Sql.Binding;

namespace Htw.Sql.Costing;

/// <summary>
/// Dynamic programming over connected sets of tables, which grow by one branch of the decomposition or one table at a
/// time. Each set is kept both as it is and grouped, so a group is made only where it saves more than it costs: not
/// below a key, where it merges nothing, and not before a sharp filter has had its effect.
/// </summary>
internal sealed class StepSearch
{
    /// <summary>Up to this many tables, any connected set is a branch.</summary>
    private const int MostTablesForAllSets = 7;

    /// <summary>How many sets of one size are grown further, beside the branches.</summary>
    private const int Beam = 24;

    private readonly Query query;
    private readonly Placement placement;
    private readonly CostModel model;
    private readonly HashSet<ulong> branches;
    private readonly ulong[] neighbours;

    public StepSearch(Query query, Placement placement, CostModel model, HashSet<ulong> branches)
    {
        (this.query, this.placement, this.model, this.branches) = (query, placement, model, branches);
        neighbours = new ulong[query.Tables.Count];
        foreach (var link in query.Classes.Select(joined => joined.Tables))
        {
            Link(link);
        }

        query.Conjuncts.ForEach(conjunct => Link(conjunct.Tables));
        for (var rest = query.AllTables & ~Reachable(); rest != 0; rest &= ~Reachable())
        {
            Link(1 | (1UL << BitOperations.TrailingZeroCount(rest)));
        }
    }

    /// <summary>The way without groups that is best in the low world, which is near to what PostgreSQL believes.</summary>
    public Step Plain() => Run(new Estimate(1, 0), mayGroup: false);

    /// <summary>The way whose costs in the two worlds, times their weights, have the least sum.</summary>
    public Step Best(Estimate weights) => Run(weights, mayGroup: true);

    private Step Run(Estimate weights, bool mayGroup)
    {
        var count = query.Tables.Count;
        var levels = new List<Ways>[count + 1];
        var operands = new List<Ways>();
        var scans = query.Tables.Select(model.Scan);
        levels[1] = [.. scans.Select((scan, index) => new Ways(scan.Tables, neighbours[index], scan.Rows) { Joined = scan })];
        for (var size = 1; size < count; size++)
        {
            foreach (var ways in levels[size])
            {
                if (mayGroup && placement.CanGroup(ways.Tables))
                {
                    var most = model.GroupCount(ways.Tables, ways.Rows, out var hasOneKey);
                    ways.Grouped = most.High < ways.Joined.Rows.High ? model.Group(ways.Joined, most, hasOneKey) : null;
                }

                if (IsOperand(ways))
                {
                    operands.Add(ways);
                }
            }

            levels[size + 1] = Grow(levels, operands, size + 1, weights);
        }

        return levels[count][0].Joined;
    }

    private List<Ways> Grow(List<Ways>[] levels, List<Ways> operands, int size, Estimate weights)
    {
        var found = new Dictionary<ulong, Ways>();

        // A row that is passed on is probed with or hashed at least once more.
        var (carry, weighing) = size == query.Tables.Count ? (model.CostOfLastRow, model.CostOfWeight) : (Costs.Hash, 0);
        foreach (var right in operands)
        {
            foreach (var left in levels[size - BitOperations.PopCount(right.Tables)])
            {
                var isMirrored = left.Tables < right.Tables && IsOperand(left);
                if ((left.Tables & right.Tables) != 0 || (left.Neighbours & right.Tables) == 0 || isMirrored)
                {
                    continue;
                }

                var share = model.Meet(left.Tables, right.Tables);
                var tables = left.Tables | right.Tables;
                if (!found.TryGetValue(tables, out var ways))
                {
                    var rows = model.RowsOfJoin(left.Rows, right.Rows, share);
                    found[tables] = ways = new Ways(tables, left.Neighbours | right.Neighbours, rows);
                }

                Offer(ways, left.Joined, right.Joined, share);
                Offer(ways, left.Joined, right.Grouped, share);
                Offer(ways, left.Grouped, right.Joined, share);
                Offer(ways, left.Grouped, right.Grouped, share);
            }
        }

        var level = new List<Ways>(found.Values);
        if (level.Count > Beam && query.Tables.Count > MostTablesForAllSets)
        {
            level.Sort((a, b) => a.Score.CompareTo(b.Score));
            level = [.. level.Where((ways, rank) => rank < Beam || IsOperand(ways))];
        }

        return level;

        void Offer(Ways ways, Step? left, Step? right, Estimate share)
        {
            if (left is null || right is null)
            {
                return;
            }

            var (rows, cost) = model.Join(left, right, share);
            cost += left.HasGroup || right.HasGroup ? rows * weighing : 0;
            var weighed = (cost + (rows * carry)) * weights;
            if (ways.Joined is null || weighed.Low + weighed.High < ways.Score)
            {
                ways.Joined = Step.Join(left, right, rows, cost);
                ways.Score = weighed.Low + weighed.High;
            }
        }
    }

    private bool IsOperand(Ways ways) =>
        query.Tables.Count <= MostTablesForAllSets || BitOperations.IsPow2(ways.Tables) || branches.Contains(ways.Tables);

    private void Link(ulong tables)
    {
        for (var rest = tables; rest != 0; rest &= rest - 1)
        {
            neighbours[BitOperations.TrailingZeroCount(rest)] |= tables;
        }
    }

    /// <summary>The tables that the links so far connect to the first.</summary>
    private ulong Reachable()
    {
        var (reached, visited) = (1UL, 0UL);
        while (reached != visited)
        {
            var next = BitOperations.TrailingZeroCount(reached & ~visited);
            visited |= 1UL << next;
            reached |= neighbours[next];
        }

        return reached;
    }

    /// <summary>The best ways so far to compute one set of tables, whose join without any group has so many rows.</summary>
    private sealed class Ways(ulong tables, ulong neighbours, Estimate rows)
    {
        public ulong Tables => tables;

        public ulong Neighbours => neighbours;

        public Estimate Rows => rows;

        public Step Joined { get; set; } = null!;

        public Step? Grouped { get; set; }

        public double Score { get; set; }
    }
}
