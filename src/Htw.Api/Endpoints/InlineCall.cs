using System.Diagnostics;
using Htw.Api.Contracts;
using Htw.Api.Http;

namespace Htw.Api.Endpoints;

/// <summary>
/// What the inline routes share. The body and a stored file are fetched before a place is taken, so that a slow sender holds none.
/// </summary>
internal sealed record InlineCall(
    HttpRequest Http, Caller Caller, RequestReader Reader, InlineGate Gate, HtwOptions Options, CancellationToken Aborted)
{
    private const double DefaultSeconds = 1;

    public Question Complete(Question question) => question.Completed(DefaultSeconds, Options.Limits.InlineTimeLimitSeconds);

    /// <summary><paramref name="answer"/> gets the request, its hypergraph, and the time that reading that took.</summary>
    public async Task<Verbatim<TSchema>> RunAsync<TRequest, TSchema>(Func<TRequest, Hypergraph, TimeSpan, string> answer)
        where TRequest : IHasHypergraph
    {
        var request = await Reader.ReadAsync<TRequest>(Http);
        var input = await Reader.InputOfAsync(Caller, request);
        return await InPlaceAsync<TSchema>(async () =>
        {
            var began = Stopwatch.GetTimestamp();
            var upload = await Reader.ParseAsync(input, request.HypergraphId);
            return answer(request, upload.Hypergraph, Stopwatch.GetElapsedTime(began));
        });
    }

    public async Task<Verbatim<TSchema>> InPlaceAsync<TSchema>(Func<Task<string>> answer) => new(await Gate.RunAsync(answer, Aborted));
}
