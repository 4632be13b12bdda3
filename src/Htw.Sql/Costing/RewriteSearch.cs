using Htw.Sql.Model;
using Htw.Sql.Normalizing;
using Htw.Sql.Syntax;

namespace Htw.Sql.Costing;

/// <summary>Lists the rewrites of a join: all of its aggregates from one tree, or the DISTINCT ones from trees of their own.</summary>
/// <param name="estimates">The join.</param>
/// <param name="calls">How often a rewrite of it is run.</param>
/// <param name="choose">Picks the tree for some aggregates.</param>
internal sealed class RewriteSearch(JoinEstimate estimates, double calls, Func<StepSearch, Step> choose)
{
    /// <summary>Each part repeats the SELECT's text and its planning.</summary>
    private const int MostParts = 12;

    private readonly Join join = estimates.Join;

    public IEnumerable<Rewrite> Candidates()
    {
        var whole = PartFor(join.Aggregates);
        yield return new Rewrite([whole], [], []);

        // Aggregates over the same tables need the same tree. Those that it finishes in a branch may as well stay.
        var apart = join.Aggregates
            .Where(aggregate => aggregate.IsDistinct && (aggregate.Bit & whole.Root.Finished) == 0)
            .GroupBy(aggregate => aggregate.Tables)
            .Select(family => family.ToList())
            .ToList();
        var rest = join.Aggregates.Except(apart.SelectMany(family => family)).ToList();
        var assumed = new List<string>();
        if (apart.Count + Math.Min(1, rest.Count) is < 2 or > MostParts || DistinctAggregates.MergeKeys(join, assumed) is not { } keys)
        {
            yield break;
        }

        var parts = apart.ConvertAll(PartFor);
        yield return new Rewrite(rest.Count == 0 ? parts : [PartFor(rest), .. parts], keys, assumed);
        if (rest.Count > 0 && parts.Count > 1)
        {
            yield return new Rewrite([PartFor([.. rest, .. apart[0]]), .. parts.Skip(1)], keys, assumed);
        }
    }

    /// <summary>The time of one run. A subquery that several parts read is run for each.</summary>
    public Estimate CostOf(Rewrite rewrite)
    {
        Estimate cost = 0;
        var read = 0UL;
        foreach (var (model, root) in rewrite.Parts)
        {
            cost += model.Total(root);
            if (rewrite.Parts.Count > 1)
            {
                cost += Estimate.Sum(RunAgain(model.Placement, read).Select(query => estimates.Estimator.Of(query).Cost));
                cost += (model.ResultRows(root.Rows) * (Costs.Group + Costs.Hash)) + (Costs.Subquery / calls);
                read |= root.Tables;
            }
        }

        return cost;
    }

    /// <summary>The subqueries that a part runs though earlier parts, which read these tables, have run them.</summary>
    private IEnumerable<Query> RunAgain(Placement placement, ulong read)
    {
        var tables = join.Tables.Where(table => (table.Mask & placement.Tables & read) != 0 && table.With is null);
        var conjuncts = read == 0 ? [] : placement.Conjuncts;
        return tables.Select(table => table.Query)
            .Concat(conjuncts.Select(conjunct => conjunct.Node.Find(node => node.Form == Form.Subquery)?.Query))
            .OfType<Query>();
    }

    private RewritePart PartFor(List<Aggregate> aggregates)
    {
        var model = new CostModel(estimates, new Placement(join, aggregates), calls);
        return new RewritePart(model, choose(new StepSearch(model)));
    }
}
