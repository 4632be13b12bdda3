using Htw.Sql.Model;
using Htw.Sql.Syntax;

namespace Htw.Sql.Costing;

/// <summary>A <see cref="Restriction"/> on a query's column, by its position.</summary>
internal sealed record PushedFilter(int Position, Node? Value, Estimate? Share);

/// <summary>What the rest of a statement asks of a query.</summary>
internal sealed record Demand
{
    /// <summary>All of its rows, once.</summary>
    public static Demand Whole { get; } = new();

    /// <summary>How often it is run. For a semi-join: how many rows look for a match in it.</summary>
    public double Calls { get; init; } = 1;

    /// <summary>Whether it matters only which rows there are, not how often each comes.</summary>
    public bool IgnoresDuplicates { get; init; }

    /// <summary>After how many rows the reader may stop.</summary>
    public double? Wanted { get; init; }

    /// <summary>The column in whose order it wants those rows, if it wants an order.</summary>
    public int? SortedBy { get; init; }

    /// <summary>The filters that PostgreSQL pushes into it.</summary>
    public IReadOnlyList<PushedFilter> Filters { get; init; } = [];

    /// <summary>Why the order of its rows must not change.</summary>
    public Reason? KeepsOrder { get; init; }

    /// <summary>The declared constraints by which the order is known not to matter.</summary>
    public IReadOnlyList<string> Assumed { get; init; } = [];

    /// <summary>A condition that can fail, and that PostgreSQL pushes into it.</summary>
    public Node? FailingFilter { get; init; }
}
