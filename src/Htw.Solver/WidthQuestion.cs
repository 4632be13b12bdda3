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

    /// <summary>For jobs: up to so many workers share the search, each with a seed of its own. 1 by default.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public int? Workers { get; init; }

    internal override int MostWorkers => Workers ?? 1;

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

        var lower = results.MaxBy(result => (result.Witness is not null, result.LowerBound, IsStrict(result)));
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
        Workers = Workers is 1 ? null : Workers,
    };

    public override string ToJson() => JsonSerializer.Serialize(this, SolverJson.Default.WidthQuestion);

    public override void Validate(Hypergraph hypergraph)
    {
        RequireValidWorkersAndStart();
        ToQuery().Validate(hypergraph);
        _ = ReadStart(hypergraph);
    }

    /// <summary>Checks all that does not depend on the hypergraph.</summary>
    public void ValidateFields()
    {
        RequireValidWorkersAndStart();
        ToQuery().Validate(OneVertex.Value);
    }

    public override bool TryValidateByRank(int rank)
    {
        ValidateFields();
        return StartFile is null && (Rank is null || rank <= Rank);
    }

    public override SolverResult Answer(Hypergraph hypergraph, RunContext context, CancellationToken stop)
    {
        WidthResult[] earlier = Resumes ? [.. context.Earlier.Select(ResultParts.Parse)] : [];
        var query = ToQuery() with
        {
            Threads = context.Threads ?? Threads,
            MemoryLimitBytes = context.MemoryBytes,
            ResumeFrom = Merged(earlier),
        };
        if (context.OnlyMerges)
        {
            // The engine verifies the merged bounds and gives the verdict, with no time to search.
            var merged = WidthSolver.Solve(hypergraph, query with { TimeLimit = TimeSpan.FromMicroseconds(1) }, progress: null, stop);
            var own = earlier[0];
            return ToSolverResult(merged with { Elapsed = own.Elapsed, Statistics = own.Statistics, Warnings = own.Warnings });
        }

        query = query with
        {
            TimeLimit = context.TimeLeft(SearchTime),
            Start = ReadStart(hypergraph),
            Control = Resumes && (Threads is null || MostWorkers > 1) ? context.Control : null,
        };
        var progress = context.Progress is { } target ? new ProgressRelay(this, target) : null;
        return ToSolverResult(WidthSolver.Solve(hypergraph, query, progress, stop));
    }

    // An approximation's width depends on its seed; the exact answer does not.
    protected override Question WithoutLimits() =>
        (WidthQuestion)base.WithoutLimits() with { Rank = null, Seed = Resumes ? null : Seed, Workers = null };

    private Decomposition? ReadStart(Hypergraph hypergraph)
    {
        try
        {
            return StartFile is null ? null : DecompositionReader.Parse(hypergraph, Encoding.UTF8.GetString(StartFile), Measure ?? default);
        }
        catch (InvalidInputException fault)
        {
            throw new InvalidInputException($"start cannot be used. {fault.Message}");
        }
    }

    private void RequireValidWorkersAndStart()
    {
        var fault = this switch
        {
            { Workers: < 1 } => "workers must be at least 1.",
            { Workers: > 1, Resumes: false } => "workers is for the algorithm auto. An approximation runs on one worker.",
            { StartFile: not null, Resumes: false } => "start is for the algorithm auto. The approximations build their own tree.",
            _ => null,
        };
        if (fault is not null)
        {
            throw new InvalidInputException(fault);
        }
    }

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
