namespace Htw.Solver;

/// <summary>
/// Asks for a width. <paramref name="Earlier"/> are results as JSON, for the same hypergraph and measure, to go on from.
/// </summary>
internal sealed record WidthOrder(WidthQuery Query, string? GivenK, IReadOnlyList<string> Earlier) : Order(GivenK)
{
    public static WidthOrder Read(BinaryReader reader) => new(
        new WidthQuery
        {
            Measure = (Measure)reader.ReadInt32(),
            Algorithm = (Algorithm)reader.ReadInt32(),
            K = reader.ReadText() is { } k ? Spelling.ParseK(k) : null,
            Rank = (int?)reader.ReadNumber(),
            Oracle = (SeparatorOracle)reader.ReadInt32(),
            TimeLimit = new TimeSpan(reader.ReadInt64()),
            Threads = (int?)reader.ReadNumber(),
            Seed = reader.ReadInt32(),
            MemoryLimitBytes = (long?)reader.ReadNumber(),
            Certify = reader.ReadBoolean(),
        },
        reader.ReadText(),
        reader.ReadTexts()!);

    /// <summary>The result with the best lower bound, given the best decomposition among them all.</summary>
    public static WidthResult? Merged(IReadOnlyList<WidthResult> results)
    {
        // Whether a bound is strict shows only in the verdict and k, so these stay with the witness.
        var lower = results.MaxBy(result => (result.LowerBound, IsStrict: result.Verdict == Verdict.No && result.LowerBound == result.K));
        var upper = results.Where(result => result.Decomposition is not null).MinBy(result => result.UpperBound);
        return lower is null ? null : lower with { UpperBound = upper?.UpperBound, Decomposition = upper?.Decomposition };
    }

    public override void Write(BinaryWriter writer)
    {
        writer.Write((int)Query.Measure);
        writer.Write((int)Query.Algorithm);
        writer.WriteText(Query.K?.ToString());
        writer.WriteNumber(Query.Rank);
        writer.Write((int)Query.Oracle);
        writer.Write(Query.TimeLimit.Ticks);
        writer.WriteNumber(Query.Threads);
        writer.Write(Query.Seed);
        writer.WriteNumber(Query.MemoryLimitBytes);
        writer.Write(Query.Certify);
        writer.WriteText(GivenK);
        writer.WriteTexts(Earlier);
    }

    public override Outcome Answer(Hypergraph hypergraph, TimeSpan spent, IProgress<Advance>? progress, CancellationToken stop)
    {
        var query = Query with
        {
            TimeLimit = TimeLeft(Query.TimeLimit, spent),
            ResumeFrom = Earlier.Count == 0 ? null : Merged([.. Earlier.Select(ResultJson.Parse)]),
        };
        return OutcomeOf(WidthSolver.Solve(hypergraph, query, progress is null ? null : new Relay(this, progress), stop));
    }

    private static Bounds BoundsOf(Rational lower, Rational? upper, TimeSpan elapsed) =>
        new(lower.ToDouble(), upper?.ToDouble(), elapsed.TotalSeconds);

    private Outcome OutcomeOf(WidthResult result) => new(
        ResultJson.Serialize(result, GivenK),
        Spelling.Of(result.Verdict),
        BoundsOf(result.LowerBound, result.UpperBound, result.Elapsed),
        result.LowerBoundCheck?.StatusName);

    private sealed class Relay(WidthOrder order, IProgress<Advance> target) : IProgress<WidthProgress>
    {
        public void Report(WidthProgress value) =>
            target.Report(
                new Advance(BoundsOf(value.LowerBound, value.UpperBound, value.Elapsed), () => order.OutcomeOf(value.ToResult())));
    }
}
