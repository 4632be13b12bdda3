using Htw.Sql.Costing;
using Htw.Sql.Model;

namespace Htw.Sql.Writing;

/// <summary>A grouped subquery of a rewrite, as the SELECT around it sees it. Each string is an expression of that SELECT.</summary>
internal sealed class GroupedInput(Step step, string alias)
{
    public Step Step => step;

    public string Alias => alias;

    /// <summary>The item of FROM.</summary>
    public string Source { get; set; } = "";

    public Dictionary<Column, string> Columns { get; } = [];

    public Dictionary<JoinClass, string> Classes { get; } = [];

    /// <summary>How many rows of the tables' join each row stands for, where something outside needs that. It is never NULL.</summary>
    public string? Weight { get; set; }

    public Dictionary<Aggregate, Partial> Partials { get; } = [];
}

/// <summary>An aggregate over some of the rows: its sum, least or greatest value, and its count, as far as it needs them.</summary>
internal readonly record struct Partial(string? Value, string? Count);
