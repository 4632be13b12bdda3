using System.Text.Json;
using System.Text.Json.Serialization;

namespace Htw.Jobs.Model;

/// <summary>A question about a hypergraph's width.</summary>
internal record WidthQuestion : Question
{
    /// <summary>The algorithm; by default auto, which gives the best bounds in the time given.</summary>
    public Algorithm? Algorithm { get; init; }

    /// <summary>Given: a hypergraph with a larger edge is refused.</summary>
    public int? Rank { get; init; }

    /// <summary>True: an independent check of the lower bound follows, with a time limit as long again. False by default.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public bool? Certify { get; init; }

    internal override TimeSpan LongestRun => Certify is true ? 2 * SearchTime : SearchTime;

    internal override JobKind Kind => JobKind.Width;

    internal override bool Resumes => Algorithm is null or Engine.Algorithm.Auto;

    // Without certify, a question is stored as it was before there was that field, and so still matches those.
    public override Question Completed(double defaultSeconds, double mostSeconds) =>
        (WidthQuestion)base.Completed(defaultSeconds, mostSeconds) with
        {
            Algorithm = Algorithm ?? default(Algorithm),
            Certify = Certify is true ? true : null,
        };

    public override string ToJson() => JsonSerializer.Serialize(this, Json.Options);

    public override void Validate(Hypergraph hypergraph) => ToQuery().Validate(hypergraph);

    public override Order ToOrder(Means means) => new WidthOrder(
        ToQuery() with { Threads = means.Threads ?? Threads, MemoryLimitBytes = means.MemoryBytes },
        GivenK,
        Resumes ? [.. means.Earlier.Select(outcome => outcome.Json)] : []);

    // An approximation's width depends on its seed; the exact answer does not.
    protected override Question Essence() => (WidthQuestion)base.Essence() with { Rank = null, Seed = Resumes ? null : Seed };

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
    };
}
