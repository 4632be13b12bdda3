using System.Diagnostics;
using Htw.Api.Contracts;
using Htw.Api.Http;

namespace Htw.Api.Endpoints;

/// <summary>What the inline routes share. The body is read before a slot is taken, so that a slow sender holds none.</summary>
internal sealed record InlineCall(
    HttpRequest Http, Caller Caller, RequestReader Reader, HypergraphLoader Loader, InlineGate Gate, HtwOptions Options,
    CancellationToken Aborted)
{
    private const double DefaultSeconds = 1;

    public Question Complete(Question question) => question.MostWorkers == 1
        ? question.WithDefaults(Checks.TimeLimit(question.TimeLimitSeconds, DefaultSeconds, Options.Limits.InlineTimeLimitSeconds))
        : throw new InvalidInputException("workers is for jobs. An inline call runs on no worker.");

    /// <summary><paramref name="answer"/> gets the request, its hypergraph, and the time that reading that took.</summary>
    public async Task<RawJson<TSchema>> RunAsync<TRequest, TSchema>(Func<TRequest, Hypergraph, TimeSpan, ReadOnlyMemory<byte>> answer)
        where TRequest : IHasHypergraph
    {
        var request = await Reader.ReadAsync<TRequest>(Http);
        return new(await WithFileAsync(request, (file, limits) =>
        {
            var began = Stopwatch.GetTimestamp();
            var hypergraph = file.Read(limits);
            return answer(request, hypergraph, Stopwatch.GetElapsedTime(began));
        }));
    }

    /// <summary>Runs <paramref name="work"/> on the request's file, in a slot. Memory comes first, so that no slot idles for it.</summary>
    public async Task<T> WithFileAsync<T>(IHasHypergraph request, Func<HypergraphFile, InputLimits?, T> work) => await Loader.WithFileAsync(
        await Loader.FindAsync(Caller, request), (file, limits) => Gate.RunAsync(() => work(file, limits), Aborted), Aborted);
}
