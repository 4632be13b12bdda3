using Npgsql;

namespace Htw.Jobs.Storage;

/// <summary>Converts between column values and the model's. Several columns are always read from left to right.</summary>
internal static class Columns
{
    /// <summary>A file or a result up to this size comes with its row. A larger one is read apart, within a budget.</summary>
    public const int SmallBytes = 256 << 10;

    public static string Spelled<T>(this T value)
        where T : struct, Enum => value.ToString().ToLowerInvariant();

    public static T Named<T>(this NpgsqlDataReader row, int column)
        where T : struct, Enum => Enum.Parse<T>(row.GetString(column), ignoreCase: true);

    public static string? Text(this NpgsqlDataReader row, int column) => row.IsDBNull(column) ? null : row.GetString(column);

    public static byte[]? Bytes(this NpgsqlDataReader row, int column) => row.IsDBNull(column) ? null : row.GetFieldValue<byte[]>(column);

    /// <summary>Two columns: a value's size, and the value itself if it is small. PostgreSQL knows the size without reading it.</summary>
    public static string SizeAndSmall(string value) =>
        $"octet_length({value}), CASE WHEN octet_length({value}) <= {SmallBytes} THEN {value} END";

    /// <summary>Reads <c>content, format</c>.</summary>
    public static HypergraphFile? File(this NpgsqlDataReader row, int column) =>
        row.Bytes(column) is { } content ? new(content, row.Text(column + 1)) : null;

    /// <summary>Reads <c>lower_bound, upper_bound, seconds</c>.</summary>
    public static Bounds? Bounds(this NpgsqlDataReader row, int column) =>
        row.IsDBNull(column) ? null : new(row.GetDouble(column), row.GetFieldValue<double?>(column + 1), row.GetDouble(column + 2));

    /// <summary>Reads <c>live_bounds</c>.</summary>
    public static Bounds? LiveBounds(this NpgsqlDataReader row, int column) =>
        !row.IsDBNull(column) && row.GetFieldValue<double?[]>(column) is [{ } lower, var upper, { } seconds]
            ? new(lower, upper, seconds)
            : null;

    /// <summary>Reads <c>result, verdict, lower_bound, upper_bound, seconds</c>.</summary>
    public static SolverResult? SolverResult(this NpgsqlDataReader row, int column) =>
        row.Bytes(column) is { } json ? new(json, row.GetString(column + 1), row.Bounds(column + 2)) : null;

    /// <summary>The values for <c>result, verdict, lower_bound, upper_bound, seconds</c>.</summary>
    public static object?[] Of(SolverResult? result) =>
    [
        result is null ? null : new Utf8Text(result.Json), result?.Verdict,
        result?.Bounds?.LowerBound, result?.Bounds?.UpperBound, result?.Bounds?.Seconds,
    ];
}
