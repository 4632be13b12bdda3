namespace Htw.Engine.Search;

/// <summary>The names under which the statistics list the phases and tactics of a run.</summary>
internal static class Phases
{
    public const string Resume = "resume";
    public const string Reduce = "reduce";
    public const string Split = "split";
    public const string FirstTrees = "first-trees";

    /// <summary>The lower bounds that need no search, and building the tactics.</summary>
    public const string SetUp = "set-up";

    /// <summary>Gluing the atoms' trees, naming them, and verifying the result.</summary>
    public const string Result = "result";
    public const string Certify = "certify";

    public const string ExactSearch = "exact-search";
    public const string Annealer = "annealer";
    public const string Windows = "windows";
    public const string Restarts = "restarts";
    public const string SparseAnnealer = "sparse-annealer";
    public const string Minors = "minors";
    public const string Routing = "routing";
    public const string LeastNeighbourhood = "least-neighbourhood";
    public const string GuidedDescent = "guided-descent";
    public const string ExhaustiveDescent = "exhaustive-descent";
    public const string Repair = "repair";
    public const string RegionAnnealer = "region-annealer";
    public const string TotalSize = "total-size";
    public const string Recursion = "recursion";

    /// <summary>The portfolio's own time, between the tactics' slices.</summary>
    public const string Schedule = "schedule";
}
