using Htw.Sql.Binding;

namespace Htw.Sql.Writing;

/// <summary>A group of tables as the SELECT around it sees it. Each string is an expression of that SELECT.</summary>
internal sealed class Subquery(ulong tables, string alias)
{
    public ulong Tables => tables;

    public string Alias => alias;

    /// <summary>The FROM item.</summary>
    public string Source { get; set; } = "";

    public Dictionary<Column, string> Columns { get; } = [];

    public Dictionary<JoinClass, string> Classes { get; } = [];

    /// <summary>How many rows of the tables' join each row stands for, where an aggregate outside needs that.</summary>
    public string? Weight { get; set; }

    public Dictionary<Aggregate, Partial> Partials { get; } = [];
}

/// <summary>An aggregate over some of the rows: its sum, least or greatest value, and its count, as far as it needs them.</summary>
internal readonly record struct Partial(string? Value, string? Count);
