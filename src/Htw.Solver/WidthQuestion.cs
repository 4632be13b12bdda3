using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Htw.Solver;

/// <summary>A question about a hypergraph's width.</summary>
internal record WidthQuestion : Question
{
    /// <summary>Stands in for any hypergraph, where only the question's own fields are checked.</summary>
    private static readonly Lazy<Hypergraph> OneVertex = new(() => HypergraphReader.Parse("R(a)."));

    /// <summary>The algorithm; by default auto, which gives the best bounds in the time given.</summary>
    public Algorithm? Algorithm { get; init; }

    /// <summary>Given: a hypergraph with a larger edge is refused.</summary>
    public int? Rank { get; init; }

    /// <summary>True: an independent check of the lower bound follows, with a time limit as long again. False by default.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public bool? Certify { get; init; }

    /// <summary>True: the result lists the time and the improvements of each phase. False by default.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public bool? Statistics { get; init; }

    internal override TimeSpan LongestRun => Certify is true ? 2 * SearchTime : SearchTime;

    internal override JobKind Kind => JobKind.Width;

    internal override bool Resumes => Algorithm is null or Engine.Algorithm.Auto;

    // The statistics of a run that began with the answer in hand would say nothing.
    internal override bool StartsFromOtherJobs => Resumes && Reuse is not false && Statistics is not true;

    /// <summary>The result with the best lower bound, given the best decomposition among them all.</summary>
    public static WidthResult? Merged(IReadOnlyList<WidthResult> results)
    {
        // Whether a bound is strict shows only in the verdict and k, so these stay with the witness.
        static bool IsStrict(WidthResult result) =>
            result is { Verdict: Verdict.No, K: { } k } && result.LowerBound == Widths.LimitOf(result.Measure, k);

        var lower = results.MaxBy(result => (result.LowerBound, IsStrict(result)));
        var upper = results.Where(result => result.Decomposition is not null).MinBy(result => (result.UpperBound, result.Log2TotalSize));
        return lower is null
            ? null
            : lower with { UpperBound = upper?.UpperBound, Decomposition = upper?.Decomposition, Log2TotalSize = upper?.Log2TotalSize };
    }

    // A flag that is false is left out, so that the question still matches those stored before there was such a flag.
    public override Question WithDefaults(double timeLimitSeconds) => (WidthQuestion)base.WithDefaults(timeLimitSeconds) with
    {
        Algorithm = Algorithm ?? default(Algorithm),
        Certify = Certify is true ? true : null,
        Statistics = Statistics is true ? true : null,
    };

    public override string ToJson() => JsonSerializer.Serialize(this, SolverJson.Default.WidthQuestion);

    public override void Validate(Hypergraph hypergraph)
    {
        ToQuery().Validate(hypergraph);
        if (Measure == Engine.Measure.Wtw)
        {
            hypergraph.RequireValidSizes();
        }
    }

    /// <summary>Checks all that does not depend on the hypergraph.</summary>
    public void ValidateFields() => Validate(OneVertex.Value);

    public override bool TryValidateByRank(int rank)
    {
        ValidateFields();
        return Rank is null || rank <= Rank;
    }

    public override SolverResult Answer(Hypergraph hypergraph, RunContext context, CancellationToken stop)
    {
        var earlier = Resumes ? context.Earlier : [];
        var query = ToQuery() with
        {
            TimeLimit = context.TimeLeft(SearchTime),
            Threads = context.Threads ?? Threads,
            MemoryLimitBytes = context.MemoryBytes,
            ResumeFrom = earlier.Count == 0
                ? null
                : Merged([.. earlier.Select(json => ResultJson.Parse(Encoding.UTF8.GetString(json.Span)))]),
        };
        var progress = context.Progress is { } target ? new ProgressRelay(this, target) : null;
        return ToSolverResult(WidthSolver.Solve(hypergraph, query, progress, stop));
    }

    // An approximation's width depends on its seed; the exact answer does not.
    protected override Question WithoutLimits() => (WidthQuestion)base.WithoutLimits() with { Rank = null, Seed = Resumes ? null : Seed };

    private Bounds BoundsOf(Rational lower, Rational? upper, TimeSpan elapsed)
    {
        var measure = Measure ?? default;
        return new(Widths.ToNumber(measure, lower), upper is { } width ? Widths.ToNumber(measure, width) : null, elapsed.TotalSeconds);
    }

    private SolverResult ToSolverResult(WidthResult result) => new(
        Encoding.UTF8.GetBytes(ResultJson.Serialize(result, GivenK)),
        Spelling.Of(result.Verdict),
        BoundsOf(result.LowerBound, result.UpperBound, result.Elapsed),
        result.LowerBoundCheck?.StatusName);

    private WidthQuery ToQuery() => new()
    {
        Measure = Measure ?? default,
        Algorithm = Algorithm ?? default,
        K = ParsedK,
        Rank = Rank,
        Oracle = Oracle ?? default,
        TimeLimit = SearchTime,
        Threads = Threads,
        Seed = Seed ?? 0,
        Certify = Certify is true,
        Statistics = Statistics is true,
    };

    private sealed class ProgressRelay(WidthQuestion question, IProgress<ProgressUpdate> target) : IProgress<WidthProgress>
    {
        public void Report(WidthProgress value) => target.Report(
            new ProgressUpdate(
                question.BoundsOf(value.LowerBound, value.UpperBound, value.Elapsed), () => question.ToSolverResult(value.ToResult())));
    }
}
