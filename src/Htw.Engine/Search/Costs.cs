namespace Htw.Engine.Search;

/// <summary>
/// How the portfolio shares its time. A step is about a nanosecond of work, and is counted, not timed, so that a run on
/// one thread repeats exactly. A price multiplies a tactic's steps: at a price of 4 it gets a quarter of the time.
/// </summary>
internal static class Costs
{
    /// <summary>The first slice. A typical database query ends within it.</summary>
    public const long FirstSlice = 100_000;

    /// <summary>Long enough to hide the lock, and short enough for a better bound to redirect the others soon.</summary>
    public const long LongestSlice = 3_000_000;

    /// <summary>Between those, a slice is this part of what its front has had, so that turns stay few.</summary>
    public const int SlicesPerSpent = 8;

    /// <summary>A slice is charged at least this part of its length, so that an idle tactic cannot spin.</summary>
    public const int LeastChargedPart = 4;

    /// <summary>Starting a thread costs more than a problem of fewer steps can gain.</summary>
    public const double StepsBeforeThreads = 3_000_000;

    /// <summary>Each open front holds its tables, and only the widest few matter.</summary>
    public const int MostFrontsAtOnce = 4;

    /// <summary>A front that is not the widest can only raise the lower bound.</summary>
    public const double NotUrgentPrice = 10;

    /// <summary>What a tactic with nothing left to try reports for each step offered, so that it is seldom asked again.</summary>
    public const long IdleFactor = 100;

    /// <summary>Head starts let the exact search end a small query before the annealer, minors and windows are set up, in turn.</summary>
    public const double AnnealerDelay = 100_000, MinorDelay = 200_000, WindowDelay = 400_000;

    /// <summary>Setting up one exact search on a minor or a window.</summary>
    public const long SearchSetUp = 20_000;

    /// <summary>Blocks multiply so steeply with size that past this many vertices minors are the better bet.</summary>
    public const int ExactCheapSize = 96;

    /// <summary>The exact search's price rises by 1 for so many further vertices, and up to so much.</summary>
    public const double ExactSizePerPrice = 16, ExactMostPrice = 16;

    /// <summary>A search that has run out of memory waits for a new goal.</summary>
    public const double ExactGivenUpPrice = 1000;

    /// <summary>The longer the annealer goes without a gain, the likelier that the upper bound is right.</summary>
    public const double AnnealerMostPrice = 10;

    /// <summary>Its price starts to rise after so many steps for each pair of vertices: about its first rounds of cooling.</summary>
    public const double AnnealerPatiencePerPair = 1000;

    /// <summary>Once the minors that it needs are nearly the atom, the search of the atom itself is the better bet.</summary>
    public const double MinorMostPrice = 16;

    /// <summary>Up to this size a window is most of its atom, and the exact search does better.</summary>
    public const int WindowSmallAtom = 100;

    /// <summary>The price of windows on such an atom, and on a larger one.</summary>
    public const double WindowSmallPrice = 12, WindowPrice = 2;

    /// <summary>So many failures in a row double the price of windows, and it grows to at most so many times.</summary>
    public const double WindowPatience = 8, WindowMostFactor = 8;

    /// <summary>The recursion's decomposition, within 3k, cannot beat one that is already there.</summary>
    public const double RecursionOutdonePrice = 8;

    /// <summary>The recursion counts polls of its deadline, and does about this much between two.</summary>
    public const long RecursionStepsPerPoll = 5000;

    /// <summary>hw seldom exceeds ghw, so the exhaustive descent waits for the guided one, and gets less time.</summary>
    public const double DescentDelay = 200_000, DescentPrice = 3;
}
