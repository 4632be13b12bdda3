namespace Htw.Engine.Search;

/// <summary>
/// How the portfolio shares its time. A step is about a nanosecond of work, and is counted, not timed, so that a run on
/// one thread repeats exactly. A price multiplies a tactic's steps: at a price of 4 it gets a quarter of the time.
/// </summary>
internal static class Tuning
{
    /// <summary>The first slice. A typical database query ends within it.</summary>
    public const long FirstSlice = 100_000;

    /// <summary>Long enough to hide the lock, and short enough for a better bound to redirect the others soon.</summary>
    public const long LongestSlice = 3_000_000;

    /// <summary>Between those, slice = the subproblem's steps so far / SlicesPerSpent, so that turns stay few.</summary>
    public const int SlicesPerSpent = 8;

    /// <summary>A slice is charged at least its length / LeastChargedPart, so that an idle tactic cannot spin.</summary>
    public const int LeastChargedPart = 4;

    /// <summary>Starting a thread costs more than a problem of fewer steps can gain.</summary>
    public const double StepsBeforeThreads = 3_000_000;

    /// <summary>Each open subproblem holds its tables, and only the widest few matter.</summary>
    public const int MostOpenSubproblems = 4;

    /// <summary>A subproblem stays open for at least so many steps, even if a wider one waits.</summary>
    public const double StepsBeforeSetAside = 50_000_000;

    /// <summary>A subproblem that is not the widest can only raise the lower bound.</summary>
    public const double NotUrgentPrice = 10;

    /// <summary>What a tactic with nothing left to try reports for each step offered, so that it is seldom asked again.</summary>
    public const long IdleFactor = 100;

    /// <summary>Head starts let the exact search end a small query before the annealer, minors and windows are set up, in turn.</summary>
    public const double AnnealerDelay = 100_000, MinorDelay = 200_000, WindowDelay = 400_000;

    /// <summary>Setting up one exact search on a minor or a window.</summary>
    public const long SearchSetUp = 20_000;

    /// <summary>Blocks multiply so steeply with size that past this many vertices minors are the better bet.</summary>
    public const int ExactCheapSize = 96;

    /// <summary>The exact search's price is (size - ExactCheapSize) / ExactSizePerPrice, from 1 to ExactMostPrice.</summary>
    public const double ExactSizePerPrice = 16, ExactMostPrice = 16;

    /// <summary>
    /// One block may hold a thread for so many steps, or for as many as the search has had. Then the search starts again.
    /// </summary>
    public const long ExactFirstPatience = 100_000_000;

    /// <summary>A search that has run out of memory waits for a new goal.</summary>
    public const double ExactGivenUpPrice = 1000;

    /// <summary>The longer the annealer goes without a gain, the likelier that the upper bound is right.</summary>
    public const double AnnealerMostPrice = 10;

    /// <summary>A factor on the annealer's price on a wide atom, where covers take longer than their steps tell.</summary>
    public const double AnnealerWidePrice = 2;

    /// <summary>
    /// The annealer's price starts to rise after so many steps for each pair of vertices: about its first rounds of cooling.
    /// </summary>
    public const double AnnealerPatiencePerPair = 1000;

    /// <summary>Once the minors that it needs are nearly the atom, the search of the atom itself is the better bet.</summary>
    public const double MinorMostPrice = 16;

    /// <summary>Up to this size a window is most of its atom, and the exact search does better.</summary>
    public const int WindowSmallAtom = 100;

    /// <summary>The price of windows on such an atom, and on a larger one.</summary>
    public const double WindowSmallPrice = 12, WindowPrice = 2;

    /// <summary>The price of windows is multiplied by 1 + failures / WindowPatience, at most by WindowMostFactor.</summary>
    public const double WindowPatience = 8, WindowMostFactor = 8;

    /// <summary>The recursion's first attempt may poll so often, and so often for each incidence: ample where it does not stall.</summary>
    public const long RecursionFirstPolls = 150_000;

    /// <inheritdoc cref="RecursionFirstPolls"/>
    public const double RecursionPollsPerIncidence = 2;

    /// <summary>In that attempt the oracle may give up on a part so often, which leaves room for a way round.</summary>
    public const int RecursionFirstRounds = 5;

    /// <summary>The recursion counts polls of its deadline, and does about this much between two.</summary>
    public const long RecursionStepsPerPoll = 5000;

    /// <summary>hw seldom exceeds ghw, so the exhaustive descent waits for the guided one, and gets less time.</summary>
    public const double DescentDelay = 200_000, DescentPrice = 3;

    /// <summary>The price of restarts is RestartPrice + failures in a row / RestartPatience, at most RestartMostPrice.</summary>
    public const double RestartPrice = 0.7, RestartPatience = 8, RestartMostPrice = 6;

    /// <summary>The steps of failed restarts / RestartStepPatience are added too, because on a huge atom a few take all the time.</summary>
    public const double RestartStepPatience = 1_000_000_000;

    /// <summary>The sparse annealer's price starts to rise after so many steps without a gain.</summary>
    public const double SparseAnnealerPatience = 300_000_000;

    /// <summary>
    /// The wider a tree, the more the region annealer gains. Its price is RegionAnnealerWidth / width, from this least to 1.
    /// </summary>
    public const double RegionAnnealerWidth = 20, RegionAnnealerLeastPrice = 0.3;

    /// <summary>
    /// That price is multiplied by 1 + rounds without a gain / RegionAnnealerPatience; on a wide atom at most by this factor.
    /// </summary>
    public const double RegionAnnealerPatience = 25, RegionAnnealerMostFactor = 4;

    /// <summary>It waits so many steps for each incidence, until the restarts have a first tree, unless the run was given one.</summary>
    public const double RegionAnnealerDelay = 2000;

    /// <summary>On a narrow atom, counting groups is a poor guide to covers, and it costs so many times more.</summary>
    public const double RegionAnnealerNarrowFactor = 4;

    /// <summary>Routing is the only strong lower bound on a wide atom, so it is cheap.</summary>
    public const double RoutingPrice = 0.6;

    /// <summary>Routing's price is divided by (upper / lower / RoutingUsualGap)², from 1 to RoutingMostNeed.</summary>
    public const double RoutingUsualGap = 3, RoutingMostNeed = 1.8;

    /// <summary>Where another rule is ahead, routing's price is multiplied by (that bound / its own)^RoutingBehindPower.</summary>
    public const double RoutingBehindPower = 5;

    /// <summary>
    /// Routing's price starts to rise after RoutingPatience steps without a gain, by a factor of at most RoutingMostFactor.
    /// </summary>
    public const double RoutingPatience = 300_000_000, RoutingMostFactor = 10;

    /// <summary>One pass shows most of what least neighbourhoods can prove. Each that gains nothing adds to the price.</summary>
    public const double NeighbourhoodPrice = 4, NeighbourhoodMostPrice = 60;

    /// <summary>Past both this many vertices and the policy's widest exact width, the exact methods seldom close an atom.</summary>
    public const int FarSize = 150;

    /// <summary>On such an atom, the factor on the price of an exact method that the sparse ones have passed.</summary>
    public const double OutclassedPrice = 12;

    /// <summary>
    /// On any other atom that fits a bitset, the sparse methods wait SparseDelay steps, and cost SparseFactor times more.
    /// </summary>
    public const double SparseDelay = 60_000_000, SparseFactor = 24;

    /// <summary>Up to SparseSmallSize vertices they soon show all that they can do, and cost SparseSmallFactor times more.</summary>
    public const double SparseSmallSize = 120, SparseSmallFactor = 150;

    /// <summary>
    /// Wide bags need more and dearer moves, so the sparse annealer's price is multiplied by width / SparseAnnealerWidth.
    /// </summary>
    public const double SparseAnnealerWidth = 50;

    /// <summary>Enforcing the special condition costs so much for each bag and for each of its vertices.</summary>
    public const long RepairStepsPerBag = 2000, RepairStepsPerMember = 100;

    /// <summary>The n-th repair of one tree is less likely to gain, and costs n times as much, at most RepairMostFactor times.</summary>
    public const int RepairMostFactor = 6;

    /// <summary>The price of repairs on an input that the descents can close.</summary>
    public const double RepairSmallPrice = 20;

    /// <summary>For wtw, the share of the time that the width may take. The rest is for the sum of the tables.</summary>
    public const double WidthShare = 0.7;

    /// <summary>Among so many atoms, most need only get down to another's lower bound, which windows do soonest.</summary>
    public const int ManyAtoms = 1000;
}
