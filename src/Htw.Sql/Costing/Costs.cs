namespace Htw.Sql.Costing;

/// <summary>
/// What PostgreSQL spends on a row, in nanoseconds with the tables in memory, and what a rewrite must be expected to
/// gain.
/// </summary>
internal static class Costs
{
    public const double Second = 1e9;

    public const double Scan = 60;
    public const double Filter = 15;
    public const double Build = 130;
    public const double Probe = 70;
    public const double Emit = 45;

    /// <summary>A descent of an index, and then each row that it finds.</summary>
    public const double Lookup = 1200;
    public const double Fetch = 250;

    /// <summary>A row that is added to the only group, or to one of many; and each group.</summary>
    public const double Add = 25;
    public const double Hash = 120;
    public const double Group = 400;

    /// <summary>A row that a DISTINCT aggregate sorts, and each group that it sets up a sort for.</summary>
    public const double Distinct = 110;
    public const double DistinctGroup = 500;

    /// <summary>Scaling a row's value by a count, in numerics.</summary>
    public const double Scale = 200;

    /// <summary>
    /// Parallel workers share a plain join, but each of them repeats a subquery's work, which so counts this many times.
    /// </summary>
    public const double Serial = 1.6;

    /// <summary>Planning a subquery, and setting up its table.</summary>
    public const double Subquery = 200_000;

    /// <summary>Starting a subquery again, for another row of an outer SELECT.</summary>
    public const double Restart = 3000;

    /// <summary>A plan that streams its rows in an index's order takes this many times as long for each.</summary>
    public const double Streaming = 2;

    /// <summary>In the high world, the plain statement must take this many times as long as the rewrite, and this much longer.</summary>
    public const double LeastGain = 1.8;
    public const double LeastSaving = 2_000_000;

    /// <summary>In the low world, the rewrite may take this many times as long as the plain statement, and this much longer.</summary>
    public const double MostLoss = 1.2;
    public const double Slack = 8_000_000;
}
