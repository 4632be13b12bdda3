using Htw.Sql.Catalogs;

namespace Htw.Sql;

/// <summary>A column of a <see cref="CatalogTable"/>, with the statistics of <c>pg_stats</c>.</summary>
public sealed class CatalogColumn
{
    /// <summary>As PostgreSQL keeps it: in lower case, unless it was quoted.</summary>
    public required string Name { get; init; }

    /// <summary>As in <c>CREATE TABLE</c>: <c>integer</c>, <c>numeric(10,2)</c>. For an enum, <c>anyenum</c>.</summary>
    public string? Type { get; init; }

    /// <summary>Its collation, where that is not the database's.</summary>
    public string? Collation { get; init; }

    /// <summary>Whether it can hold no NULL.</summary>
    public bool NotNull { get; init; }

    /// <summary>How many different values it has, NULL apart.</summary>
    public double? Distinct { get; init; }

    /// <summary>The most rows that share one value.</summary>
    public double? MaxDegree { get; init; }

    /// <summary>The share of the rows in which it is NULL.</summary>
    public double NullFraction { get; init; }

    /// <summary>The most common values, as PostgreSQL prints them.</summary>
    public IReadOnlyList<string> CommonValues { get; init; } = [];

    /// <summary>The share of the rows that has each of those.</summary>
    public IReadOnlyList<double> CommonFrequencies { get; init; } = [];

    /// <summary>Ascending values that part the other rows into equal groups.</summary>
    public IReadOnlyList<string> Histogram { get; init; } = [];

    internal SqlType SqlType => field ??= SqlType.Of(Type, Collation);

    internal Distribution Distribution => field ??= new Distribution(this);
}
