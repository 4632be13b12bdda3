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
    private const int DeepestPositionOnSubmit = 1000;

    public static IEndpointRouteBuilder MapJobs(this IEndpointRouteBuilder app)
    {
        var api = app.MapGroup("/v1/jobs").WithTags("Jobs");
        api.MapPost("", SubmitAsync<WidthRequest>).WithName("SubmitJob").WithSummary("Submit a job")
            .WithDescription("A 202 means that the job is on disk, and that a worker will take it.")
            .WithMetadata(new JsonBody(typeof(WidthRequest), Examples.Width)).Produces<JobReply>(202);
        api.MapGet("", ListAsync).WithName("ListJobs").WithSummary("List jobs, newest first, without their results");
        api.MapGet("{id}", GetAsync).WithName("GetJob").WithSummary("Read a job, or wait for it").Produces<JobReply>();
        api.MapDelete("{id}", DeleteAsync).WithName("DeleteJob").WithSummary("Delete a job that has ended")
            .WithDescription("409 while it is queued or running. Its hypergraph stays.");
        api.MapPost("{id}/cancel", CancelAsync).WithName("CancelJob").WithSummary("Stop a job, and keep its best result")
            .WithDescription("Answers with the ended job. One that had ended already stays as it is.").Produces<JobReply>();
        api.MapGet("{id}/events", StreamEventsAsync).WithName("GetJobEvents").WithSummary("Follow a job's status and bounds")
            .WithDescription("Server-sent events named status and bounds. The stream closes after the final status.")
            .Produces<string>(contentType: "text/event-stream");
        api.MapGet("{id}/decomposition", ExportAsync).WithName("GetDecomposition").WithSummary("Download a job's decomposition")
            .WithDescription("Of a job that still runs, the best one so far. 409 where there is none.")
            .Produces<string>(200, "text/plain", "application/json", "text/vnd.graphviz", "image/svg+xml");
        app.MapPost("/v1/separators", SubmitAsync<SeparatorRequest>).WithTags("Jobs").WithName("SubmitSeparatorJob")
            .WithSummary("Submit a job that looks for a separator of cover at most k")
            .WithMetadata(new JsonBody(typeof(SeparatorRequest), Examples.Separator)).Produces<JobReply>(202);
        return app;
    }

    /// <summary>The question with its defaults spelled out, and its time limit checked.</summary>
    public static Question Complete(Question question, HtwOptions options) => question.WithDefaults(
        Checks.TimeLimit(question.TimeLimitSeconds, Question.DefaultTimeLimitSeconds, options.Limits.TimeLimitSeconds));

    private static Guid JobId(string id) => Guid.TryParse(id, out var parsed) ? parsed : throw RefusedException.NoSuch("job", id);

    private static async Task SubmitAsync<TRequest>(
        [FromHeader(Name = "Idempotency-Key")] string? key, [AsParameters] WaitPreference wait, RequestReader reader,
        HypergraphLoader loader, JobService service, JobReplies replies)
        where TRequest : Question, IJobRequest
    {
        var (context, caller) = (wait.Context, wait.Caller);

        // A function of its own, so that the body can be collected during the wait.
        async Task<Job> StoreAsync()
        {
            var request = await reader.ReadAsync<TRequest>(context.Request);
            var source = await loader.FindAsync(caller, request);
            var question = Complete(request, wait.Options);
            var input = await loader.PrepareJobAsync(source, question, context.RequestAborted);
            return await service.SubmitAsync(
                new Submission(caller, input, question, Checks.Name(request.Name)) { IdempotencyKey = Checks.IdempotencyKey(key) });
        }

        var job = await wait.ApplyAsync(await StoreAsync(), service.WaitAsync);
        job = (await service.WithQueuePositionsAsync(caller, [job], DeepestPositionOnSubmit))[0];
        context.Response.StatusCode = StatusCodes.Status202Accepted;
        context.Response.Headers.Location = $"{context.Request.PathBase}/v1/jobs/{job.Id}";
        await replies.SendAsync(context, caller, job, brief: false);
    }

    private static async Task GetAsync(
        string id, [AsParameters] WaitPreference wait, bool? brief, JobStore jobs, JobService service, JobReplies replies)
    {
        var job = await wait.ApplyAsync(await jobs.GetAsync(wait.Caller, JobId(id)), service.WaitAsync);
        job = (await service.WithQueuePositionsAsync(wait.Caller, [job]))[0];
        await replies.SendAsync(wait.Context, wait.Caller, job, brief is true);
    }

    private static async Task CancelAsync(string id, HttpContext context, Caller caller, JobService service, JobReplies replies) =>
        await replies.SendAsync(context, caller, await service.CancelAsync(caller, JobId(id)), brief: false);

    private static async Task<NoContent> DeleteAsync(string id, Caller caller, JobService service)
    {
        await service.DeleteAsync(caller, JobId(id));
        return TypedResults.NoContent();
    }

    private static async Task ExportAsync(string id, string? format, HttpContext context, Caller caller, JobStore jobs, JobReplies replies)
    {
        var wanted = string.IsNullOrEmpty(format) ? DecompositionFormat.Json : Spelling.ParseFormat(format);
        await replies.SendDecompositionAsync(context, caller, await jobs.GetWithResultAsync(caller, JobId(id)), wanted);
    }

    /// <summary>
    /// The present state first, and then each change. Bounds go before the status, so that a final status is the last event.
    /// </summary>
    private static async Task StreamEventsAsync(string id, [AsParameters] EventStream events, JobStore jobs)
    {
        var jobId = (await jobs.GetWithoutResultAsync(events.Caller, JobId(id))).Id;
        Job? before = null;
        await events.RunAsync(jobId, pause: TimeSpan.Zero, async () =>
        {
            var job = await jobs.GetWithoutResultAsync(events.Caller, jobId);
            if (job.Bounds is { } bounds
                && (bounds.LowerBound, bounds.UpperBound) != (before?.Bounds?.LowerBound, before?.Bounds?.UpperBound))
            {
                await events.SendAsync("bounds", bounds);
            }

            if (job.Status != before?.Status)
            {
                await events.SendAsync("status", new { job.Status, Verdict = job.HasEnded ? job.Verdict : null, job.Error });
            }

            before = job;
            return job.HasEnded;
        });
    }

    private static async Task<Page<JobReply>> ListAsync(
        string? status, string? hypergraphId, [AsParameters] Paging paging, string? name, string? batchId, JobStore jobs,
        JobService service)
    {
        var (wanted, withoutBatches) = (ParseStatus(status), batchId == "none");
        Guid? batch = Guid.TryParse(batchId, out var parsed) ? parsed : null;
        if ((!string.IsNullOrEmpty(hypergraphId) && !HypergraphIds.IsId(hypergraphId))
            || (!string.IsNullOrEmpty(batchId) && batch is null && !withoutBatches))
        {
            return new([], null);
        }

        var filter = new JobFilter(wanted, hypergraphId is "" ? null : hypergraphId, Checks.Name(name), batch, withoutBatches);
        var page = await paging.PageAsync((before, limit) => jobs.ListAsync(paging.Caller, filter, before, limit));
        var placed = await service.WithQueuePositionsAsync(paging.Caller, page.Items);
        return new([.. placed.Select(job => JobReply.Of(job, result: null))], page.NextCursor);
    }

    private static JobStatus? ParseStatus(string? status) => status?.ToLowerInvariant() switch
    {
        null or "" => null,
        "queued" or "running" or "succeeded" or "failed" or "cancelled" => Enum.Parse<JobStatus>(status, ignoreCase: true),
        _ => throw new InvalidInputException("status must be queued, running, succeeded, failed or cancelled."),
    };
}
