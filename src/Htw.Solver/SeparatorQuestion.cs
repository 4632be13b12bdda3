using System.Text.Json;

namespace Htw.Solver;

/// <summary>An edge's share in a cover, as a number and as an exact fraction.</summary>
internal sealed record CoverEdgeSchema(string Edge, double Weight, string Exact);

/// <summary>The result of a separator job.</summary>
internal sealed record SeparatorAnswer(
    Measure Measure, JsonElement? K, string Verdict, IReadOnlyList<string>? Separator, CoverEdgeSchema[]? Cover, double? Weight,
    string? InputFormat, double Seconds);

/// <summary>Asks for a separator whose cover weighs at most k.</summary>
internal record SeparatorQuestion : Question
{
    /// <summary>Two or three disjoint lists of vertices to separate from one another. Give this or <c>balance</c>.</summary>
    public string[][]? Terminals { get; init; }

    /// <summary>The vertices to split evenly.</summary>
    public string[]? Balance { get; init; }

    internal override JobKind Kind => JobKind.Separator;

    public override string ToJson() => JsonSerializer.Serialize(this, SolverJson.Default.SeparatorQuestion);

    public override void Validate(Hypergraph hypergraph) => ToQuery().Validate(hypergraph);

    public override SolverResult Answer(Hypergraph hypergraph, RunContext context, CancellationToken stop)
    {
        var result = SeparatorSolver.Solve(hypergraph, ToQuery() with { TimeLimit = context.TimeLeft(SearchTime) }, stop);
        var cover = result.Cover?.Select(share => new CoverEdgeSchema(share.Edge, share.Weight.ToDouble(), share.Weight.ToString()));
        var answer = new SeparatorAnswer(
            result.Measure, K, Spelling.Of(result.Verdict), result.Separator, cover?.ToArray(), result.Weight?.ToDouble(),
            hypergraph.Format, result.Elapsed.TotalSeconds);
        return new SolverResult(
            JsonSerializer.SerializeToUtf8Bytes(answer, SolverJson.Default.SeparatorAnswer), answer.Verdict, Bounds: null);
    }

    private SeparatorQuery ToQuery() => new()
    {
        Terminals = Terminals,
        Balance = Balance,
        Measure = Measure ?? default,
        K = ParsedK ?? throw new InvalidInputException("k is required: the most that the separator's cover may weigh."),
        Oracle = Oracle ?? default,
        TimeLimit = SearchTime,
        Seed = Seed ?? 0,
    };
}
