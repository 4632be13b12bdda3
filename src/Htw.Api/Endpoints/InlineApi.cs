using System.Diagnostics;
using Htw.Api.Contracts;
using Htw.Api.Http;
using Htw.Api.OpenApi;

namespace Htw.Api.Endpoints;

/// <summary>The routes that answer within the request: no queue, and nothing stored.</summary>
internal static class InlineApi
{
    private const double DefaultSeconds = 1;

    public static IEndpointRouteBuilder MapInline(this IEndpointRouteBuilder app)
    {
        var api = app.MapGroup("/v1").WithTags("Inline");
        api.MapPost("solve", SolveAsync).WithName("Solve").WithSummary("Find a width at once")
            .WithDescription("The time limit is 1 s by default and 5 s at most. An inline hypergraph needs no database.")
            .WithMetadata(new JsonBody(typeof(WidthRequest), Examples.Width));
        return app;
    }

    private static Task<Verbatim<ResultSchema>> SolveAsync([AsParameters] Call call) =>
        call.RunAsync<WidthRequest, ResultSchema>((request, hypergraph, spent) =>
        {
            var question = request.Completed(DefaultSeconds, call.Options.Limits.InlineTimeLimitSeconds);
            var threads = Math.Min(question.Threads ?? call.Gate.Threads, Environment.ProcessorCount);
            return question.Answer(hypergraph, new Means(threads, call.Gate.MemoryBytes, spent, []), null, call.Aborted).Json;
        });

    private sealed record Call(HttpRequest Http, RequestReader Reader, InlineGate Gate, HtwOptions Options, CancellationToken Aborted)
    {
        /// <summary>The body is read before a place is taken, so that a slow sender holds none.</summary>
        public async Task<Verbatim<TSchema>> RunAsync<TRequest, TSchema>(Func<TRequest, Hypergraph, TimeSpan, string> answer)
            where TRequest : IHasHypergraph
        {
            var request = await Reader.ReadAsync<TRequest>(Http);
            var stored = request.HypergraphId is null ? null : await Reader.ResolveAsync(request);
            return await Gate.RunAsync(
                async () =>
                {
                    var began = Stopwatch.GetTimestamp();
                    var upload = stored ?? await Reader.ResolveAsync(request);
                    return new Verbatim<TSchema>(answer(request, upload.Hypergraph, Stopwatch.GetElapsedTime(began)));
                },
                Aborted);
        }
    }
}
