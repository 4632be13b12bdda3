using System.Text.Json;

namespace Htw.Jobs.Model;

/// <summary>Asks for a separator whose cover weighs at most k.</summary>
internal record SeparatorQuestion : Question
{
    /// <summary>Two or three disjoint lists of vertices to part from one another. Give this or <c>balance</c>.</summary>
    public string[][]? Terminals { get; init; }

    /// <summary>The vertices to split evenly.</summary>
    public string[]? Balance { get; init; }

    internal override JobKind Kind => JobKind.Separator;

    public override string ToJson() => JsonSerializer.Serialize(this, Json.Options);

    public override void Validate(Hypergraph hypergraph) => ToQuery().Validate(hypergraph);

    public override Order ToOrder(Means means) => new SeparatorOrder(ToQuery(), GivenK);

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
