using Htw.Engine.Sets;

namespace Htw.Engine.Certification.Deciders;

/// <summary>What edges hold of a bag. A cover needs only the traces that lie in no other.</summary>
internal static class Traces
{
    /// <summary>Adds a trace to those from <paramref name="from"/> on, so that none of them lies in another.</summary>
    public static void KeepIfMaximal<TSet>(List<TSet> traces, int from, TSet trace, Allowance allowance)
        where TSet : unmanaged, IBitSet<TSet>
    {
        if (trace.IsEmpty)
        {
            return;
        }

        allowance.Spend(traces.Count - from);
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
