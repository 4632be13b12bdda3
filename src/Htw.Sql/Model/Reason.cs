namespace Htw.Sql.Model;

/// <summary>Why a SELECT is rewritten, or stays as it is.</summary>
/// <param name="Code">One of the fixed words below.</param>
/// <param name="Text">A sentence for the user.</param>
internal sealed record Reason(string Code, string Text)
{
    public const string Rewritten = "rewritten";
    public const string Merged = "merged";
    public const string OneTable = "one-table";
    public const string EveryRow = "every-row";
    public const string NoGain = "no-gain";
    public const string StopsEarly = "stops-early";
    public const string Ties = "ties";
    public const string OrderMatters = "order-matters";
    public const string MayFail = "may-fail";
    public const string MayVary = "may-vary";
    public const string InexactSum = "inexact-sum";
    public const string Parameter = "parameter";
    public const string NoCatalog = "no-catalog";
    public const string Unsupported = "unsupported";
    public const string NotAQuery = "not-a-query";

    /// <param name="construct">As a noun: "a FULL JOIN".</param>
    public static Reason Has(string construct) => new(Unsupported, $"It has {construct}, which is not rewritten.");
}
