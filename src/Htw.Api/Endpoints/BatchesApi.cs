using System.Globalization;
using Htw.Api.Contracts;
using Htw.Api.Http;
using Htw.Api.OpenApi;
using Htw.Jobs.Storage;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Mvc;

namespace Htw.Api.Endpoints;

/// <summary><c>/v1/batches</c>.</summary>
internal static class BatchesApi
{
    private const int ResultsPerPage = 1000;

    public static IEndpointRouteBuilder MapBatches(this IEndpointRouteBuilder app)
    {
        var api = app.MapGroup("/v1/batches").WithTags("Batches");
        api.MapPost("", SubmitAsync).WithName("SubmitBatch").WithSummary("Ask one question about many hypergraphs")
            .WithDescription(
                "The batch is stored whole or not at all. A bad item is refused with its cause, and stops no other. "
                + "The body may also be multipart files, with the other fields in the query string.")
            .WithMetadata(new JsonBody(typeof(BatchRequest), Examples.Batch));
        api.MapGet("", ListAsync).WithName("ListBatches").WithSummary("List batches, newest first");
        api.MapGet("{id}", GetAsync).WithName("GetBatch").WithSummary("Read a batch's counts, or wait for it");
        api.MapGet("{id}/results", GetResultsAsync).WithName("GetBatchResults").WithSummary("List a batch's items, in the order given")
            .Produces<Page<BatchResult>>(200, "application/json", "text/csv");
        api.MapGet("{id}/events", StreamEventsAsync).WithName("GetBatchEvents").WithSummary("Follow a batch's items as they end")
            .WithDescription("Server-sent events: job for each item that has ended, and then status, with the batch.")
            .Produces<string>(contentType: "text/event-stream");
        api.MapPost("{id}/cancel", CancelAsync).WithName("CancelBatch").WithSummary("Stop a batch's jobs, and keep their best results");
        api.MapDelete("{id}", DeleteAsync).WithName("DeleteBatch").WithSummary("Delete a batch that has ended, and its jobs")
            .WithDescription("409 while one of its jobs is queued or running. Their hypergraphs stay.");
        return app;
    }

    private static Guid BatchId(string id) => Guid.TryParse(id, out var parsed) ? parsed : throw RefusedException.NoSuch("batch", id);

    private static async Task<Accepted<BatchReply>> SubmitAsync(
        [FromHeader(Name = "Idempotency-Key")] string? key, [AsParameters] WaitPreference wait, BatchReader reader, BatchService service)
    {
        var http = wait.Context.Request;
        var batch = await wait.ApplyAsync(await reader.SubmitAsync(http, wait.Caller, key), service.WaitAsync);
        return TypedResults.Accepted($"{http.PathBase}/v1/batches/{batch.Id}", BatchReply.Of(batch));
    }

    private static async Task<Page<BatchReply>> ListAsync([AsParameters] Paging paging, string? name, BatchStore batches)
    {
        var page = await paging.PageAsync((before, limit) => batches.ListAsync(paging.Caller, Checks.Name(name), before, limit));
        return new([.. page.Items.Select(BatchReply.Of)], page.NextCursor);
    }

    private static async Task<BatchReply> GetAsync(
        string id, [AsParameters] WaitPreference wait, BatchStore batches, BatchService service) =>
        BatchReply.Of(await wait.ApplyAsync(await batches.GetAsync(wait.Caller, BatchId(id)), service.WaitAsync));

    private static async Task<BatchReply> CancelAsync(string id, Caller caller, BatchService service) =>
        BatchReply.Of(await service.CancelAsync(caller, BatchId(id)));

    private static async Task<NoContent> DeleteAsync(string id, Caller caller, BatchService service)
    {
        await service.DeleteAsync(caller, BatchId(id));
        return TypedResults.NoContent();
    }

    private static async Task GetResultsAsync(
        string id, string? format, [AsParameters] Paging paging, HttpResponse response, BatchStore batches)
    {
        var batch = await batches.GetAsync(paging.Caller, BatchId(id));
        switch (format?.ToLowerInvariant())
        {
            case null or "" or "json":
                await response.WriteAsJsonAsync(await ReadPageAsync(batch, paging, batches), ApiJson.Options);
                break;
            case "csv":
                await WriteCsvAsync(batch, response, batches);
                break;
            default:
                throw new InvalidInputException("format must be json or csv.");
        }
    }

    /// <summary>Here a cursor is the index of the page's first item, which says nothing of other keys.</summary>
    private static async Task<Page<BatchResult>> ReadPageAsync(JobBatch batch, Paging paging, BatchStore batches)
    {
        var (size, first) = (paging.SizeOr(ResultsPerPage), 0);
        if (!string.IsNullOrEmpty(paging.Cursor)
            && !int.TryParse(paging.Cursor, NumberStyles.None, CultureInfo.InvariantCulture, out first))
        {
            throw Pager.BadCursor();
        }

        var rows = await batches.ListResultsAsync(batch, first, size + 1);
        return new([.. rows.Take(size)], rows.Count > size ? rows[size].Index.ToString(CultureInfo.InvariantCulture) : null);
    }

    private static async Task WriteCsvAsync(JobBatch batch, HttpResponse response, BatchStore batches)
    {
        var rows = await batches.ListResultsAsync(batch, first: 0, ResultsPerPage);
        response.ContentType = "text/csv; charset=utf-8";
        await response.WriteAsync(BatchCsv.Header);
        while (rows.Count > 0)
        {
            await response.WriteAsync(BatchCsv.Rows(rows));
            rows = await batches.ListResultsAsync(batch, rows[^1].Index + 1, ResultsPerPage);
        }
    }

    private static async Task StreamEventsAsync(string id, [AsParameters] EventStream events, BatchStore batches)
    {
        var batchId = (await batches.GetAsync(events.Caller, BatchId(id))).Id;
        List<int> sent = [];
        await events.RunAsync(batchId, 2 * BatchService.CountingPause, async () =>
        {
            // The batch is read first: if it has ended, the items that are read next are all final.
            var batch = await batches.GetAsync(events.Caller, batchId);
            foreach (var item in await batches.ListEndedAsync(batch, [.. sent]))
            {
                await events.SendAsync("job", item);
                sent.Add(item.Index);
            }

            if (batch.HasEnded)
            {
                await events.SendAsync("status", BatchReply.Of(batch));
            }

            return batch.HasEnded;
        });
    }
}
