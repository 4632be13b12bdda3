using Htw.Engine.Search;

namespace Htw.Engine.LowerBounds;

/// <summary>A lower bound that needs no search. It is tried once on each atom, before any tactic.</summary>
internal interface IQuickRule
{
    /// <summary>Reports to <paramref name="bounds"/> what it can prove.</summary>
    void Apply(AtomBounds bounds);
}

/// <summary>The list of quick rules, the cheapest first.</summary>
internal static class QuickRules
{
    private static readonly IQuickRule[] All =
    [
        new Clique(),
        new ChordlessCycle(),
        new Connectivity(),
    ];

    public static void Apply(AtomBounds bounds)
    {
        foreach (var rule in All)
        {
            if (!bounds.IsSettled)
            {
                rule.Apply(bounds);
            }
        }
    }
}
