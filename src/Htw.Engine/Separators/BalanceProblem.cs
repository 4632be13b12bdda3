namespace Htw.Engine.Separators;

/// <summary>A balanced separator: the terminals in each component must have a light cover. Terminals may be removed.</summary>
internal sealed class BalanceProblem : SeparatorProblem
{
    private const int CacheCapacity = 1 << 18;

    private readonly Dictionary<UInt128, bool> known = [];
    private readonly bool strict;

    /// <summary>Light is at most <paramref name="limit"/>, or below it if <paramref name="strict"/>.</summary>
    public BalanceProblem(SeparatorSpace space, int[] terminals, Rational limit, bool strict)
        : base(space, terminals)
    {
        LightCount = strict ? limit.Ceiling() - 1 : limit.Floor();
        (Limit, this.strict) = space.Covers.IsFractional ? (limit, strict) : (LightCount, false);
    }

    public Rational Limit { get; }

    /// <summary>The largest whole weight that is light. So many terminals are light wherever they lie.</summary>
    public int LightCount { get; }

    /// <summary>The paper's Definition 1: under two thirds of the set's weight.</summary>
    public static BalanceProblem TwoThirds(SeparatorSpace space, int[] set) =>
        new(space, set, space.Weight(set) * new Rational(2, 3), strict: true);

    /// <summary>At most half of the set's weight.</summary>
    public static BalanceProblem Half(SeparatorSpace space, int[] set) =>
        new(space, set, space.Weight(set) * new Rational(1, 2), strict: false);

    public override bool CanRemove(int vertex) => true;

    public override bool Forbids(ReadOnlySpan<int> terminals)
    {
        if (terminals.Length <= LightCount)
        {
            return false;
        }

        if (Terminals.Length > 128)
        {
            return IsHeavy(terminals);
        }

        UInt128 key = 0;
        foreach (var terminal in terminals)
        {
            key |= UInt128.One << TerminalIndex[terminal];
        }

        if (!known.TryGetValue(key, out var heavy))
        {
            if (known.Count == CacheCapacity)
            {
                known.Clear();
            }

            known[key] = heavy = IsHeavy(terminals);
        }

        return heavy;
    }

    private bool IsHeavy(ReadOnlySpan<int> terminals)
    {
        Work += 8L * terminals.Length * terminals.Length;
        return !(strict ? Space.Covers.Below(terminals, Limit) : Space.Covers.AtMost(terminals, Limit));
    }
}
