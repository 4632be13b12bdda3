using System.Buffers;
using System.Diagnostics;
using System.Text;
using System.Text.Json;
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
        api.MapPost("plan", PlanAsync).WithName("Plan").WithSummary("Plan a join query")
            .WithDescription("The plan whose largest row bound is least, with its SQL. Time limits are those of /v1/solve.")
            .WithMetadata(new JsonBody(typeof(PlanRequest), Examples.Plan));
        api.MapPost("verify", VerifyAsync).WithName("Verify").WithSummary("Check anybody's decomposition")
            .WithDescription("An invalid decomposition is no error: the answer is 200, and lists its faults.")
            .WithMetadata(new JsonBody(typeof(VerifyRequest), Examples.Verify));
        return app;
    }

    private static Task<Verbatim<ResultSchema>> SolveAsync([AsParameters] Call call) =>
        call.RunAsync<WidthRequest, ResultSchema>((request, hypergraph, spent) =>
        {
            var question = request.Completed(DefaultSeconds, call.Options.Limits.InlineTimeLimitSeconds);
            var threads = Math.Min(question.Threads ?? call.Gate.Threads, Environment.ProcessorCount);
            return question.Answer(hypergraph, new Means(threads, call.Gate.MemoryBytes, spent, []), null, call.Aborted).Json;
        });

    private static Task<Verbatim<PlanSchema>> PlanAsync([AsParameters] Call call) =>
        call.RunAsync<PlanRequest, PlanSchema>((request, hypergraph, _) =>
        {
            // A body for /v1/solve is good here too, and is checked as it is there.
            var question = request.Completed(DefaultSeconds, call.Options.Limits.InlineTimeLimitSeconds);
            question.Validate(hypergraph);
            var options = new PlanOptions
            {
                TimeLimit = TimeSpan.FromSeconds(question.TimeLimitSeconds!.Value),
                Rows = request.Rows,
                Output = request.Output?.Contains(null!) is true ? throw new InvalidInputException("output must be a list of strings.") : request.Output,
                Seed = request.Seed ?? 0,
            };
            return JoinPlanner.Plan(hypergraph, options, call.Aborted).ToJson();
        });

    private static Task<Verbatim<VerificationSchema>> VerifyAsync([AsParameters] Call call) =>
        call.RunAsync<VerifyRequest, VerificationSchema>((request, hypergraph, _) =>
        {
            var given = request.Decomposition ?? throw new InvalidInputException("decomposition is required: JSON, or PACE or GML text.");
            var text = Encoding.UTF8.GetString(RequestReader.ContentOf(given, "decomposition"));
            var buffer = new ArrayBufferWriter<byte>();
            using (var json = new Utf8JsonWriter(buffer))
            {
                ResultJson.WriteVerification(json, DecompositionVerifier.Verify(hypergraph, text, request.Measure, call.Reader.Limits));
            }

            return Encoding.UTF8.GetString(buffer.WrittenSpan);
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
