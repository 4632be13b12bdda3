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
    public static IEndpointRouteBuilder MapJobs(this IEndpointRouteBuilder app)
    {
        var api = app.MapGroup("/v1/jobs").WithTags("Jobs");
        api.MapPost("", SubmitAsync<WidthRequest>).WithName("SubmitJob").WithSummary("Submit a job")
            .WithDescription("A 202 means that the job is on disk, and that a worker will take it.")
            .WithMetadata(new JsonBody(typeof(WidthRequest), Examples.Width));
        api.MapGet("", ListAsync).WithName("ListJobs").WithSummary("List jobs, newest first, without their results");
        api.MapGet("{id}", GetAsync).WithName("GetJob").WithSummary("Read a job, or wait for it");
        api.MapPost("{id}/cancel", async (string id, JobDesk desk) => JobReply.Of(await desk.CancelAsync(JobId(id))))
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
        HttpRequest http, [FromHeader(Name = "Idempotency-Key")] string? key, [AsParameters] Waiter waiter, RequestReader reader, JobDesk desk)
        where TRequest : Question, IHasHypergraph
    {
        var request = await reader.ReadAsync<TRequest>(http);
        var job = await desk.SubmitAsync(await reader.ResolveAsync(request), isStored: request.HypergraphId is not null, request, key is "" ? null : key);
        return TypedResults.Accepted($"/v1/jobs/{job.Id}", JobReply.Of(await waiter.WaitAsync(job)));
    }

    private static async Task<JobReply> GetAsync(string id, [AsParameters] Waiter waiter, JobStore jobs) =>
        JobReply.Of(await waiter.WaitAsync(await jobs.GetAsync(JobId(id))));

    private static async Task<ContentHttpResult> ExportAsync(string id, string? format, JobStore jobs, RequestReader reader)
    {
        var wanted = string.IsNullOrEmpty(format) ? DecompositionFormat.Json : Spelling.ParseFormat(format);
        var job = await jobs.GetWithResultAsync(JobId(id));
        if (job is not { Kind: JobKind.Width, Result: { } json } || ResultJson.Parse(json) is not { Decomposition: { } decomposition } result)
        {
            throw new RefusedException(Refusal.Conflict, $"Job {id} has no decomposition{(job.HasEnded ? $": its verdict is {job.Verdict ?? "absent"}" : " yet")}.");
        }

        var text = DecompositionWriter.Write((await reader.LoadAsync(job.HypergraphId)).Hypergraph, decomposition, result.Measure, wanted);
        return TypedResults.Text(text, wanted switch
        {
            DecompositionFormat.Json => "application/json; charset=utf-8",
            DecompositionFormat.Dot => "text/vnd.graphviz; charset=utf-8",
            DecompositionFormat.Svg => "image/svg+xml; charset=utf-8",
            _ => "text/plain; charset=utf-8",
        });
    }

    private static async Task<Page<JobReply>> ListAsync(string? status, string? hypergraphId, [AsParameters] Paging paging, JobStore jobs)
    {
        JobStatus? wanted = string.IsNullOrEmpty(status) ? null
            : Enum.GetValues<JobStatus>().Cast<JobStatus?>().FirstOrDefault(value => status.Equals($"{value}", StringComparison.OrdinalIgnoreCase))
            ?? throw new InvalidInputException("status must be queued, running, succeeded, failed or cancelled.");
        if (hypergraphId is not (null or "") && !Upload.IsId(hypergraphId))
        {
            return new([], null);
        }

        var page = await jobs.ListAsync(wanted, hypergraphId is "" ? null : hypergraphId, paging.Before, paging.Size);
        return new([.. page.Items.Select(JobReply.Of)], page.NextCursor);
    }
}
