using Htw.Sql.Model;

namespace Htw.Sql.Costing;

/// <summary>
/// A way to compute the join of some tables: read one, join two steps, or group a step by what the rest of the query
/// needs of it. Only the groups reach the statement; within each, PostgreSQL orders the joins.
/// </summary>
internal sealed class Step
{
    public required ulong Tables { get; init; }

    /// <summary>The nest in which they are joined: that of the tables which are never NULL here.</summary>
    public required Nest Nest { get; init; }

    /// <summary>What is joined or grouped.</summary>
    public Step? Left { get; init; }

    /// <summary>It is left-joined if it is of another nest.</summary>
    public Step? Right { get; init; }

    public Estimate Rows { get; init; }

    public Estimate Cost { get; init; }

    /// <summary>The part of the cost that is spent in groups.</summary>
    public Estimate SerialCost { get; init; }

    /// <summary>The tables whose heavy values still stand for many of the rows.</summary>
    public ulong Repeating { get; init; }

    /// <summary>The DISTINCT aggregates that its groups have computed.</summary>
    public ulong Finished { get; init; }

    public bool IsGroup => Left is not null && Right is null;

    public bool HasGroup => SerialCost.High > 0;

    /// <summary>Its tables and its outermost groups, in an order in which each is joined to earlier ones.</summary>
    public IEnumerable<Step> Inputs => Right is null ? [this] : Left!.Inputs.Concat(Right.Inputs);
}
