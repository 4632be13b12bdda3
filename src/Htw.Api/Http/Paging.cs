using Htw.Jobs.Storage;
using Microsoft.AspNetCore.Mvc;

namespace Htw.Api.Http;

/// <summary>The query parameters of a list.</summary>
/// <param name="Limit">The most entries on the page: 1 to 1000. By default 50, or 1000 for a batch's results.</param>
/// <param name="Cursor">The <c>nextCursor</c> of the page before.</param>
/// <param name="Caller">Who asks.</param>
/// <param name="Pager">Reads and writes cursors.</param>
internal sealed record Paging(
    [FromQuery(Name = "limit")] int? Limit, [FromQuery(Name = "cursor")] string? Cursor, Caller Caller, Pager Pager)
{
    private const int DefaultSize = 50;

    public int SizeOr(int byDefault) =>
        (Limit ?? byDefault) is >= 1 and <= 1000 and var size ? size : throw new InvalidInputException("limit must be from 1 to 1000.");

    public Task<Page<T>> PageAsync<T>(Func<long, int, Task<List<(long Sequence, T Item)>>> list) =>
        Pager.PageAsync(Caller, Cursor, SizeOr(DefaultSize), list);
}
