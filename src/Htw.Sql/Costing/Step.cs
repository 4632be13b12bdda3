namespace Htw.Sql.Costing;

/// <summary>
/// A way to compute the join of some tables: read one, join two steps, or group a step by what the rest of the query
/// needs of it. Only the groups reach the statement; within each, PostgreSQL orders the joins.
/// </summary>
internal sealed class Step
{
    public required ulong Tables { get; init; }

    /// <summary>What is joined or grouped.</summary>
    public Step? Left { get; init; }

    public Step? Right { get; init; }

    public Estimate Rows { get; init; }

    public Estimate Cost { get; init; }

    /// <summary>The part of the cost that is spent in groups.</summary>
    public Estimate SerialCost { get; init; }

    /// <summary>The tables whose heavy values still stand for many of the rows.</summary>
    public ulong Repeating { get; init; }

    public bool IsGroup => Left is not null && Right is null;

    public bool HasGroup => SerialCost.High > 0;

    /// <summary>The outermost groups in it.</summary>
    public IEnumerable<Step> Groups => IsGroup ? [this] : Left is null ? [] : Left.Groups.Concat(Right!.Groups);

    public static Step Join(Step left, Step right, Estimate rows, Estimate cost) => new()
    {
        Tables = left.Tables | right.Tables,
        Left = left,
        Right = right,
        Rows = rows,
        Cost = cost,
        SerialCost = left.SerialCost + right.SerialCost,
        Repeating = left.Repeating | right.Repeating,
    };
}
