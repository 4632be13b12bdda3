using System.Buffers;
using System.Text;
using System.Text.Json;
using Htw.Api.Contracts;
using Htw.Api.Http;
using Htw.Api.OpenApi;

namespace Htw.Api.Endpoints;

/// <summary>Solve and verify, which answer within the request: no queue, and nothing stored.</summary>
internal static class InlineApi
{
    public static IEndpointRouteBuilder MapInline(this IEndpointRouteBuilder app)
    {
        var api = app.MapGroup("/v1").WithTags("Inline");
        api.MapPost("solve", SolveAsync).WithName("Solve").WithSummary("Find a width at once")
            .WithDescription("The time limit is 1 s by default and 5 s at most. An inline hypergraph needs no database.")
            .WithMetadata(new JsonBody(typeof(WidthRequest), Examples.Width));
        api.MapPost("verify", VerifyAsync).WithName("Verify").WithSummary("Check anybody's decomposition")
            .WithDescription("An invalid decomposition is no error: the answer is 200, and lists its faults.")
            .WithMetadata(new JsonBody(typeof(VerifyRequest), Examples.Verify));
        return app;
    }

    private static Task<RawJson<ResultSchema>> SolveAsync([AsParameters] InlineCall call) =>
        call.RunAsync<WidthRequest, ResultSchema>((request, hypergraph, spent) =>
        {
            var question = call.Complete(request);
            var threads = Math.Min(question.Threads ?? call.Gate.Threads, Environment.ProcessorCount);
            return question.Answer(hypergraph, new RunContext(threads, call.Gate.MemoryBytes) { ReadingTime = spent }, call.Aborted).Json;
        });

    private static Task<RawJson<VerificationSchema>> VerifyAsync([AsParameters] InlineCall call) =>
        call.RunAsync<VerifyRequest, VerificationSchema>((request, hypergraph, _) =>
        {
            var given = request.Decomposition ?? throw new InvalidInputException("decomposition is required: JSON, or PACE or GML text.");
            var text = Encoding.UTF8.GetString(HypergraphLoader.ContentOf(given, "decomposition"));
            var (limits, mostSeconds) = (call.Loader.Limits, call.Options.Limits.InlineTimeLimitSeconds);
            var check = new CertifyOptions
            {
                TimeLimit = TimeSpan.FromSeconds(Checks.TimeLimit(request.TimeLimitSeconds, mostSeconds, mostSeconds)),
                MemoryLimitBytes = call.Gate.MemoryBytes,
            };
            var buffer = new ArrayBufferWriter<byte>();
            using (var json = new Utf8JsonWriter(buffer))
            {
                if (request.Certify is true)
                {
                    ResultJson.WriteVerification(
                        json, ResultVerifier.Verify(hypergraph, text, request.Measure, limits, check, call.Aborted));
                }
                else
                {
                    ResultJson.WriteVerification(json, DecompositionVerifier.Verify(hypergraph, text, request.Measure, limits));
                }
            }

            return buffer.WrittenMemory;
        });
}
