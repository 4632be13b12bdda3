using System.Globalization;
using Microsoft.AspNetCore.Mvc;

namespace Htw.Api.Http;

/// <summary>The query parameters of a list.</summary>
/// <param name="Limit">The most entries on the page: 1 to 1000, and 50 by default.</param>
/// <param name="Cursor">The <c>nextCursor</c> of the page before.</param>
internal sealed record Paging([FromQuery(Name = "limit")] int? Limit, [FromQuery(Name = "cursor")] string? Cursor)
{
    internal int Size => (Limit ?? 50) is >= 1 and <= 1000 and var size ? size : throw new InvalidInputException("limit must be from 1 to 1000.");

    internal long Before => string.IsNullOrEmpty(Cursor) ? long.MaxValue
        : long.TryParse(Cursor, NumberStyles.None, CultureInfo.InvariantCulture, out var before) ? before
        : throw new InvalidInputException("cursor must be the nextCursor of an earlier page.");
}
