using Htw.Engine.Hypergraphs;
using Htw.Engine.Solving;

namespace Htw.Engine.Planning;

/// <summary>Finds the bags of a decomposition, and a lower bound on the logarithm of any decomposition's largest AGM bound.</summary>
internal static class BagSearch
{
    public static (List<int[]> Bags, double LowerBound) Run(Incidence shape, AgmCovers covers, int seed, Deadline deadline)
    {
        var ears = new Ears(shape);
        var lower = 0.0;
        foreach (var bag in ears.Bags)
        {
            var estimates = covers.Estimates;
            var cost = covers.Log2Bound(bag);
            lower = covers.Estimates == estimates ? Math.Max(lower, cost) : lower;
        }

        if (ears.Core.Count > 0)
        {
            ears.Bags.Add([.. ears.Core.SelectMany(edge => edge).Distinct().Order()]);
        }

        return (ears.Bags, lower);
    }
}
