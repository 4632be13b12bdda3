using Htw.Engine.Sets;

namespace Htw.Engine.Checking.LowerBounds.Searches;

/// <summary>An edge's <i>trace</i> is its intersection with a bag. A cover needs only the traces that lie in no other.</summary>
internal static class MaximalTraces
{
    /// <summary>Adds a trace to those from <paramref name="from"/> on, so that none of them lies in another.</summary>
    public static void Add<TSet>(List<TSet> traces, int from, TSet trace, CheckBudget budget)
        where TSet : unmanaged, IBitSet<TSet>
    {
        if (trace.IsEmpty)
        {
            return;
        }

        budget.Spend(traces.Count - from);
        for (var i = traces.Count - 1; i >= from; i--)
        {
            if (trace.IsSubsetOf(traces[i]))
            {
                return;
            }

            if (traces[i].IsSubsetOf(trace))
            {
                traces[i] = traces[^1];
                traces.RemoveAt(traces.Count - 1);
            }
        }

        traces.Add(trace);
    }
}
