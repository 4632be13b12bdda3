using System.Runtime.CompilerServices;
using Htw.Engine.Sets;

namespace Htw.Engine.Checking.LowerBounds.Searches;

/// <summary>
/// Decides whether hw is at most k. In the normal form of Gottlob, Leone and Scarcello, a component is decomposed by k edges
/// that cover its neighbours and reach into it, if all that they leave of it is decomposed in turn. Edges that are not needed for
/// that are left out: the whole choice can be made again a level down, where it leaves the same components.
/// </summary>
internal sealed class CoverDescent<TSet>(BitSetCore<TSet> core, BagTest<TSet> bagTest, int k, CheckBudget budget)
    where TSet : unmanaged, IBitSet<TSet>
{
    private static readonly int EntryBytes = 3 * (Unsafe.SizeOf<TSet>() + 16);

    private readonly Dictionary<TSet, bool> decomposed = [];

    public int Count => decomposed.Count;

    public bool Decomposes() => DecomposesAll(core.All);

    private bool DecomposesAll(TSet rest)
    {
        while (!rest.IsEmpty)
        {
            var (inside, border) = core.FirstComponent(rest);
            budget.Spend(inside.Count);
            if (!decomposed.TryGetValue(inside, out var answer))
            {
                decomposed[inside] = answer = Choose(inside, TracesOn(inside | border), border, default, k);
                budget.RequireRoomFor((long)decomposed.Count * EntryBytes);
            }

            if (!answer)
            {
                return false;
            }

            rest -= inside;
        }

        return true;
    }

    private TSet[] TracesOn(TSet closed)
    {
        var traces = new HashSet<TSet>();
        foreach (var edge in core.Edges)
        {
            traces.Add(edge & closed);
        }

        return [.. traces];
    }

    private bool Choose(TSet component, TSet[] traces, TSet uncovered, TSet union, int edgesLeft)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        if (uncovered.IsEmpty && union.Intersects(component))
        {
            return DecomposesAll(component - union);
        }

        if (edgesLeft == 0 || !bagTest.HasCover(uncovered, edgesLeft))
        {
            return false;
        }

        budget.Spend(traces.Length);
        var wanted = uncovered.IsEmpty ? component : TSet.Of(uncovered.First);
        foreach (var trace in traces)
        {
            if (trace.Intersects(wanted) && Choose(component, traces, uncovered - trace, union | trace, edgesLeft - 1))
            {
                return true;
            }
        }

        return false;
    }
}
