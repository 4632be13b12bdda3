using Npgsql;

namespace Htw.Jobs.Storage;

/// <summary>Between column values and the model's.</summary>
internal static class Columns
{
    public static string Spelled<T>(this T value)
        where T : struct, Enum => value.ToString().ToLowerInvariant();

    public static T Named<T>(this NpgsqlDataReader row, int column)
        where T : struct, Enum => Enum.Parse<T>(row.GetString(column), ignoreCase: true);

    public static string? Text(this NpgsqlDataReader row, int column) => row.IsDBNull(column) ? null : row.GetString(column);

    /// <summary>Reads <c>content, format</c>.</summary>
    public static Input Input(this NpgsqlDataReader row, int column) => new(row.GetFieldValue<byte[]>(column), row.Text(column + 1));

    /// <summary>Reads <c>lower_bound, upper_bound, seconds</c>.</summary>
    public static Bounds? Bounds(this NpgsqlDataReader row, int column) =>
        row.IsDBNull(column) ? null : new(row.GetDouble(column), row.GetFieldValue<double?>(column + 1), row.GetDouble(column + 2));

    /// <summary>Reads <c>result, verdict, lower_bound, upper_bound, seconds</c>.</summary>
    public static Outcome? Outcome(this NpgsqlDataReader row, int column) =>
        row.IsDBNull(column) ? null : new(row.GetString(column), row.GetString(column + 1), row.Bounds(column + 2));

    /// <summary>The values for <c>result, verdict, lower_bound, upper_bound, seconds</c>.</summary>
    public static object?[] Of(Outcome? outcome) =>
        [outcome?.Json, outcome?.Verdict, outcome?.Bounds?.LowerBound, outcome?.Bounds?.UpperBound, outcome?.Bounds?.Seconds];
}
