using System.Diagnostics;
using Htw.Jobs.Storage;

namespace Htw.Jobs.Sharing;

/// <summary>
/// One worker's trade with the others of a shared job. Decompositions and witnesses travel apart, each only when it is better than
/// what the other side has. A pause in proportion to its size follows each, but one that settles the question never waits.
/// </summary>
/// <remarks>One call at a time.</remarks>
internal sealed class FindingExchange(Guid job, FindingStore store)
{
    private const double BytesPerSecond = 512 << 10;

    // A score is the lower bound, or minus the width, or else one of these.
    private const double Absent = double.NegativeInfinity;
    private const double Settling = double.PositiveInfinity;

    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly Channel decompositions = new(ResultPart.Decomposition);
    private readonly Channel witnesses = new(ResultPart.Witness);

    private Channel[] Channels => [decompositions, witnesses];

    /// <summary>The pause after so many bytes have gone to the database or come from it.</summary>
    public static TimeSpan PauseAfter(int bytes) => TimeSpan.FromSeconds(bytes / BytesPerSecond);

    /// <summary>Whether something is known to be worth sending or receiving now.</summary>
    public bool IsDue(SolverResult? own) =>
        Array.Exists(Channels, channel => MaySend(channel, own) || channel.Stored > WantedAbove(channel, own));

    /// <summary>The others' findings that are better than <paramref name="own"/>, have not been received yet, and are due.</summary>
    public Task<List<ReadOnlyMemory<byte>>> ReceiveDueAsync(SolverResult? own) => ReceiveAsync(channel => WantedAbove(channel, own));

    /// <summary>All findings that are better than <paramref name="own"/>.</summary>
    public Task<List<ReadOnlyMemory<byte>>> ReceiveAllAsync(SolverResult? own) => ReceiveAsync(channel => ScoreOf(own, channel.Part));

    /// <summary>Stores those parts of <paramref name="own"/> that are better than the stored ones, and are due.</summary>
    public async Task SendDueAsync(SolverResult? own)
    {
        foreach (var channel in Channels.Where(channel => MaySend(channel, own)))
        {
            var other = channel.Part == ResultPart.Witness ? ResultPart.Decomposition : ResultPart.Witness;
            var finding = new Finding(channel.Part, ScoreOf(own, channel.Part), ResultParts.Without(own!.Json.Span, other));
            await store.WriteAsync(job, finding);
            (channel.Stored, channel.NextSend) = (finding.Score, clock.Elapsed + PauseAfter(finding.Result!.Length));
        }
    }

    /// <summary>As <see cref="SendDueAsync"/>, without regard to the pauses. For the end of a run.</summary>
    public async Task SendAllAsync(SolverResult? own)
    {
        // This fetches the scores alone.
        await ReceiveAsync(_ => Settling);
        decompositions.NextSend = witnesses.NextSend = TimeSpan.Zero;
        await SendDueAsync(own);
    }

    private static double ScoreOf(SolverResult? result, ResultPart part) => (part, result?.Verdict) switch
    {
        (ResultPart.Decomposition, "optimal" or "yes") or (ResultPart.Witness, "optimal" or "no") => Settling,
        (ResultPart.Decomposition, _) => -result?.Bounds?.UpperBound ?? Absent,
        _ => result?.Bounds?.LowerBound ?? Absent,
    };

    private bool MaySend(Channel channel, SolverResult? own) =>
        ScoreOf(own, channel.Part) is var score && score > channel.Stored && (score == Settling || clock.Elapsed >= channel.NextSend);

    private double WantedAbove(Channel channel, SolverResult? own)
    {
        var held = Math.Max(channel.Received, ScoreOf(own, channel.Part));
        return clock.Elapsed >= channel.NextReceive ? held : Math.Max(held, double.MaxValue);
    }

    private async Task<List<ReadOnlyMemory<byte>>> ReceiveAsync(Func<Channel, double> above)
    {
        List<ReadOnlyMemory<byte>> results = [];
        foreach (var finding in await store.ReadAsync(job, above(decompositions), above(witnesses)))
        {
            var channel = finding.Part == ResultPart.Witness ? witnesses : decompositions;
            channel.Stored = finding.Score;
            if (finding.Result is { } result)
            {
                (channel.Received, channel.NextReceive) = (finding.Score, clock.Elapsed + PauseAfter(result.Length));
                results.Add(result);
            }
        }

        return results;
    }

    /// <summary>The state of the trade in one part.</summary>
    private sealed record Channel(ResultPart Part)
    {
        /// <summary>The score in the database, when it was last seen.</summary>
        public double Stored { get; set; } = Absent;

        public double Received { get; set; } = Absent;

        public TimeSpan NextSend { get; set; }

        public TimeSpan NextReceive { get; set; }
    }
}
