using Htw.Engine.Budgets;

namespace Htw.Engine.Search;

/// <summary>A part of the problem whose bounds the portfolio works on.</summary>
internal interface ISubproblem
{
    /// <summary>Once true, it stays so.</summary>
    bool IsSettled { get; }

    /// <summary>Whether the run's upper bound waits for it. The others get less time.</summary>
    bool IsUrgent { get; }

    /// <summary>Does what needs no search, and returns the tactics for the rest.</summary>
    Tactic[] Begin(SeededRandom random);
}
