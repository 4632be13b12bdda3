using System.Text.Json;

namespace Htw.Jobs.Model;

/// <summary>A question about a hypergraph's width.</summary>
internal record WidthQuestion : Question
{
    /// <summary>The algorithm; by default auto, which gives the best bounds in the time given.</summary>
    public Algorithm? Algorithm { get; init; }

    /// <summary>Given: a hypergraph with a larger edge is refused.</summary>
    public int? Rank { get; init; }

    internal override JobKind Kind => JobKind.Width;

    internal override bool Resumes => Algorithm is null or Engine.Algorithm.Auto;

    public override Question Completed(double defaultSeconds, double mostSeconds) =>
        (WidthQuestion)base.Completed(defaultSeconds, mostSeconds) with { Algorithm = Algorithm ?? default(Algorithm) };

    public override string ToJson() => JsonSerializer.Serialize(this, Json.Options);

    public override void Validate(Hypergraph hypergraph) => ToQuery(TimeSpan.Zero).Validate(hypergraph);

    public override Outcome Answer(Hypergraph hypergraph, Means means, IProgress<Func<Outcome>>? progress, CancellationToken stop)
    {
        var query = ToQuery(means.Spent) with
        {
            Threads = means.Threads ?? Threads,
            MemoryLimitBytes = means.MemoryBytes,
            ResumeFrom = Resumes ? Merged(means.Earlier) : null,
        };
        return OutcomeOf(WidthSolver.Solve(hypergraph, query, progress is null ? null : new Relay(this, progress), stop));
    }

    // An approximation's width depends on its seed; the exact answer does not.
    protected override Question Essence() => (WidthQuestion)base.Essence() with { Rank = null, Seed = Resumes ? null : Seed };

    /// <summary>The best decomposition among the results, with the best lower bound among them.</summary>
    private static WidthResult? Merged(IReadOnlyList<Outcome> outcomes)
    {
        var results = outcomes.Select(outcome => ResultJson.Parse(outcome.Json)).ToList();
        return results.MaxBy(result => result.LowerBound) is { } lower
            ? (results.MinBy(result => result.UpperBound) ?? lower) with { LowerBound = lower.LowerBound, Witness = lower.Witness }
            : null;
    }

    private WidthQuery ToQuery(TimeSpan spent) => new()
    {
        Measure = Measure ?? default,
        Algorithm = Algorithm ?? default,
        K = ParsedK,
        Rank = Rank,
        Oracle = Oracle ?? default,
        TimeLimit = TimeLeft(spent),
        Threads = Threads,
        Seed = Seed ?? 0,
    };

    private Outcome OutcomeOf(WidthResult result) => new(
        ResultJson.Serialize(result, GivenK),
        Spelling.Of(result.Verdict),
        new Bounds(result.LowerBound.ToDouble(), result.UpperBound?.ToDouble(), result.Elapsed.TotalSeconds));

    private sealed class Relay(WidthQuestion question, IProgress<Func<Outcome>> target) : IProgress<WidthProgress>
    {
        public void Report(WidthProgress value) => target.Report(() => question.OutcomeOf(value.ToResult()));
    }
}
