using Htw.Api.Contracts;
using Htw.Api.Http;
using Htw.Api.OpenApi;
using Htw.Jobs.Storage;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Mvc;

namespace Htw.Api.Endpoints;

/// <summary><c>/v1/jobs</c>, and <c>/v1/separators</c>, which also makes a job.</summary>
internal static class JobsApi
{
    /// <summary>Counting a long queue for each job that joins it would slow a bulk submission.</summary>
    private const int DeepestPlaceOnSubmit = 1000;

    public static IEndpointRouteBuilder MapJobs(this IEndpointRouteBuilder app)
    {
        var api = app.MapGroup("/v1/jobs").WithTags("Jobs");
        api.MapPost("", SubmitAsync<WidthRequest>).WithName("SubmitJob").WithSummary("Submit a job")
            .WithDescription("A 202 means that the job is on disk, and that a worker will take it.")
            .WithMetadata(new JsonBody(typeof(WidthRequest), Examples.Width));
        api.MapGet("", ListAsync).WithName("ListJobs").WithSummary("List jobs, newest first, without their results");
        api.MapGet("{id}", GetAsync).WithName("GetJob").WithSummary("Read a job, or wait for it");
        api.MapDelete("{id}", DeleteAsync).WithName("DeleteJob").WithSummary("Delete a job that has ended")
            .WithDescription("409 while it is queued or running. Its hypergraph stays.");
        api.MapPost(
            "{id}/cancel", async (string id, Caller caller, JobDesk desk) => JobReply.Of(await desk.CancelAsync(caller, JobId(id))))
            .WithName("CancelJob").WithSummary("Stop a job, and keep its best result")
            .WithDescription("Answers with the ended job. One that had ended already stays as it is.");
        api.MapGet("{id}/events", (string id, [AsParameters] JobEvents events) => events.StreamAsync(JobId(id)))
            .WithName("GetJobEvents").WithSummary("Follow a job's status and bounds")
            .WithDescription("Server-sent events named status and bounds. The stream closes after the final status.")
            .Produces<string>(contentType: "text/event-stream");
        api.MapGet("{id}/decomposition", ExportAsync).WithName("GetDecomposition").WithSummary("Download a job's decomposition")
            .WithDescription("Of a job that still runs, the best one so far. 409 where there is none.")
            .Produces<string>(200, "text/plain", "application/json", "text/vnd.graphviz", "image/svg+xml");
        app.MapPost("/v1/separators", SubmitAsync<SeparatorRequest>).WithTags("Jobs").WithName("SubmitSeparatorJob")
            .WithSummary("Submit a job that looks for a separator of cover at most k")
            .WithMetadata(new JsonBody(typeof(SeparatorRequest), Examples.Separator));
        return app;
    }

    private static Guid JobId(string id) => Guid.TryParse(id, out var parsed) ? parsed : throw RefusedException.NoSuch("job", id);

    private static async Task<Accepted<JobReply>> SubmitAsync<TRequest>(
        HttpRequest http, [FromHeader(Name = "Idempotency-Key")] string? key, [AsParameters] Waiter waiter, RequestReader reader)
        where TRequest : Question, IHasHypergraph
    {
        var (caller, desk) = (waiter.Caller, waiter.Desk);
        var request = await reader.ReadAsync<TRequest>(http);
        var upload = await reader.ResolveAsync(caller, request);
        var job = await desk.SubmitAsync(caller, upload, isStored: request.HypergraphId is not null, request, key is "" ? null : key);
        var placed = await desk.WithPlacesAsync(caller, [await waiter.WaitAsync(job)], DeepestPlaceOnSubmit);
        return TypedResults.Accepted($"{http.PathBase}/v1/jobs/{job.Id}", JobReply.Of(placed[0]));
    }

    private static async Task<JobReply> GetAsync(string id, [AsParameters] Waiter waiter, JobStore jobs)
    {
        var job = await waiter.WaitAsync(await jobs.GetAsync(waiter.Caller, JobId(id)));
        return JobReply.Of((await waiter.Desk.WithPlacesAsync(waiter.Caller, [job]))[0]);
    }

    private static async Task<NoContent> DeleteAsync(string id, Caller caller, JobDesk desk)
    {
        await desk.DeleteAsync(caller, JobId(id));
        return TypedResults.NoContent();
    }

    private static async Task<ContentHttpResult> ExportAsync(string id, string? format, Caller caller, JobStore jobs, RequestReader reader)
    {
        var wanted = string.IsNullOrEmpty(format) ? DecompositionFormat.Json : Spelling.ParseFormat(format);
        var job = await jobs.GetWithResultAsync(caller, JobId(id));
        if (job is not { Kind: JobKind.Width, Result: { } json } || ResultJson.Parse(json) is not { Decomposition: { } decomposition } result)
        {
            throw new RefusedException(Refusal.Conflict, $"Job {id} has no decomposition{(job.HasEnded ? $": its verdict is {job.Verdict ?? "absent"}" : " yet")}.");
        }

        var upload = await reader.LoadAsync(caller, job.HypergraphId);
        var text = DecompositionWriter.Write(upload.Hypergraph, decomposition, result.Measure, wanted);
        return TypedResults.Text(text, wanted switch
        {
            DecompositionFormat.Json => "application/json; charset=utf-8",
            DecompositionFormat.Dot => "text/vnd.graphviz; charset=utf-8",
            DecompositionFormat.Svg => "image/svg+xml; charset=utf-8",
            _ => "text/plain; charset=utf-8",
        });
    }

    private static async Task<Page<JobReply>> ListAsync(
        string? status, string? hypergraphId, [AsParameters] Paging paging, JobStore jobs, JobDesk desk)
    {
        JobStatus? wanted = string.IsNullOrEmpty(status) ? null
            : Enum.GetValues<JobStatus>().Cast<JobStatus?>().FirstOrDefault(value => status.Equals($"{value}", StringComparison.OrdinalIgnoreCase))
            ?? throw new InvalidInputException("status must be queued, running, succeeded, failed or cancelled.");
        if (hypergraphId is not (null or "") && !Upload.IsId(hypergraphId))
        {
            return new([], null);
        }

        var ofHypergraph = hypergraphId is "" ? null : hypergraphId;
        var page = await paging.PageAsync((before, limit) => jobs.ListAsync(paging.Caller, wanted, ofHypergraph, before, limit));
        return new([.. (await desk.WithPlacesAsync(paging.Caller, page.Items)).Select(JobReply.Of)], page.NextCursor);
    }
}
