namespace Htw.Sql;

/// <summary>A table or a view of a <see cref="Catalog"/>.</summary>
public sealed class CatalogTable
{
    private Dictionary<string, int> positions = [];

    /// <summary>As PostgreSQL keeps it: in lower case, unless it was quoted.</summary>
    public required string Name { get; init; }

    /// <summary>Its schema.</summary>
    public string? Schema { get; init; }

    /// <summary>Whether the name alone finds it on the <c>search_path</c>.</summary>
    public bool IsVisible { get; init; } = true;

    /// <summary>
    /// Whether reading it runs code that may fail or vary, as a view with expressions does. Without a
    /// <see cref="Definition"/>, a SELECT that reads it stays as it is.
    /// </summary>
    public bool IsOpaque { get; init; }

    /// <summary>Whether the distinct counts come from a sample, so that no row bound may rest on them.</summary>
    public bool IsSampled { get; init; }

    /// <summary>The row count.</summary>
    public double? Rows { get; init; }

    /// <summary>Sets of columns in which no two rows agree, NULLs apart. A rewrite may rely on them, and then says so.</summary>
    public IReadOnlyList<IReadOnlyList<string>> Keys { get; init; } = [];

    /// <summary>The columns of each index. Null where that is not known, and then every column is taken to have one.</summary>
    public IReadOnlyList<IReadOnlyList<string>>? Indexes { get; init; }

    /// <summary>The columns, in the table's order.</summary>
    public IReadOnlyList<CatalogColumn> Columns { get; init; } = [];

    /// <summary>For a view whose query may stand in its place: that query, as <c>pg_get_viewdef</c> prints it.</summary>
    public string? Definition { get; init; }

    /// <summary>
    /// The user's functions that take a row of this table, and so can be written like a column: <c>t.f</c> is <c>f(t)</c>.
    /// Null where that is not known.
    /// </summary>
    public IReadOnlyList<string>? ComputedFields { get; init; }

    /// <summary>A column's position, or -1.</summary>
    internal int PositionOf(string column) => positions.GetValueOrDefault(column, -1);

    internal bool IsKey(string column) => Keys.Any(key => key is [var only] && only == column);

    internal bool IsIndexed(string column) => Indexes is null || Indexes.Concat(Keys).Any(index => index[0] == column);

    internal void Check()
    {
        Require(Name is { Length: > 0 } && !Name.Contains('\0', StringComparison.Ordinal), "its name must not be empty or hold a NUL");
        Require(IsCount(Rows), "rows must be a finite number of at least 0");
        var columns = new Dictionary<string, int>(Columns.Count);
        foreach (var column in Columns)
        {
            Require(
                column.Name is { Length: > 0 } && columns.TryAdd(column.Name, columns.Count),
                $"the column name '{column.Name}' is empty or there twice");
            Require(IsCount(column.Distinct) && IsCount(column.MaxDegree), $"distinct and maxDegree of {column.Name} must be at least 0");
            Require(
                column.CommonFrequencies.Append(column.NullFraction).All(share => share is >= 0 and <= 1),
                $"nullFraction and commonFrequencies of {column.Name} must be between 0 and 1");
            Require(
                column.CommonValues.Count == column.CommonFrequencies.Count,
                $"each common value of {column.Name} needs one frequency");
        }

        foreach (var key in Keys.Concat(Indexes ?? []))
        {
            Require(key.Count > 0, "a key or an index needs a column");
            Require(columns.Count == 0 || key.All(columns.ContainsKey), $"({string.Join(", ", key)}) is not among its columns");
        }

        positions = columns;
    }

    private static bool IsCount(double? count) => count is null or (>= 0 and <= double.MaxValue);

    private void Require(bool holds, string rule)
    {
        if (!holds)
        {
            throw new InvalidInputException($"In the catalog's table '{Name}', {rule}.");
        }
    }
}
