namespace Htw.Engine.Search;

/// <summary>
/// One way to tighten a subproblem's bounds, a slice of work at a time. Work is counted in steps, not seconds, so that a run
/// on one thread repeats exactly.
/// </summary>
/// <param name="name">One of the <see cref="Phases"/>.</param>
internal abstract class Tactic(string name)
{
    public string Name => name;

    /// <summary>The steps spent, each at its price. The tactic that has spent least goes next.</summary>
    public double Spent { get; set; }

    /// <summary>A factor on its price, for a subproblem that it does not suit.</summary>
    public double PriceFactor { get; set; } = 1;

    public long LastSteps { get; private set; }

    /// <summary>How many threads are in it now.</summary>
    public int Workers { get; set; }

    /// <summary>Whether several threads may work in it at once.</summary>
    public virtual bool IsShared => false;

    public bool IsAvailable => Workers == 0 || IsShared;

    public double CurrentPrice => Price * PriceFactor;

    /// <summary>Above 1 where it is less likely than the others to pay.</summary>
    protected virtual double Price => 1;

    /// <summary>Works for about <paramref name="steps"/>, and returns the cost. Throws at the deadline.</summary>
    public double Run(long steps) => Math.Max(LastSteps = Work(steps), steps / Tuning.LeastChargedPart) * CurrentPrice;

    /// <summary>Returns the steps spent.</summary>
    protected abstract long Work(long steps);
}
