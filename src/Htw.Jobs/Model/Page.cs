using System.Globalization;

namespace Htw.Jobs.Model;

/// <summary>A part of a list, newest first.</summary>
/// <param name="Items">The entries.</param>
/// <param name="NextCursor">Pass it as <c>cursor</c> for the next page; null on the last.</param>
internal sealed record Page<T>(IReadOnlyList<T> Items, string? NextCursor)
{
    /// <summary>From a query for one row more than <paramref name="limit"/>.</summary>
    public static Page<T> Of(List<(long Sequence, T Item)> rows, int limit) => new(
        [.. rows.Take(limit).Select(row => row.Item)],
        rows.Count > limit ? rows[limit - 1].Sequence.ToString(CultureInfo.InvariantCulture) : null);
}
