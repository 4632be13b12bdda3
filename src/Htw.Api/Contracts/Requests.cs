using System.Text.Json;

namespace Htw.Api.Contracts;

/// <summary>A request that holds a hypergraph, or names a stored one.</summary>
internal interface IHasHypergraph
{
    string? HypergraphId { get; }

    JsonElement? Hypergraph { get; }
}

/// <summary>A question about a width, with its hypergraph.</summary>
/// <param name="HypergraphId">The id of a stored hypergraph. Give this or <c>hypergraph</c>.</param>
/// <param name="Hypergraph">The hypergraph itself: a file's text, or a JSON hypergraph.</param>
internal sealed record WidthRequest(string? HypergraphId, JsonElement? Hypergraph) : WidthQuestion, IHasHypergraph;

/// <summary>A question for a separator, with its hypergraph. Here k is required, and measure is ghw or fhw.</summary>
/// <param name="HypergraphId">The id of a stored hypergraph. Give this or <c>hypergraph</c>.</param>
/// <param name="Hypergraph">The hypergraph itself: a file's text, or a JSON hypergraph.</param>
internal sealed record SeparatorRequest(string? HypergraphId, JsonElement? Hypergraph) : SeparatorQuestion, IHasHypergraph;

/// <summary>A join query to plan. Of the fields shared with /v1/solve, only timeLimitSeconds, seed and rank have an effect.</summary>
/// <param name="HypergraphId">The id of a stored query. Give this or <c>hypergraph</c>.</param>
/// <param name="Hypergraph">The query itself: a rule, another file's text, or a JSON hypergraph.</param>
/// <param name="Rows">Row counts by relation, which replace the query's own.</param>
/// <param name="Output">The output variables, which replace the query's own.</param>
internal sealed record PlanRequest(string? HypergraphId, JsonElement? Hypergraph, Dictionary<string, double>? Rows, string[]? Output)
    : WidthQuestion, IHasHypergraph;

/// <summary>A decomposition to check.</summary>
/// <param name="HypergraphId">The id of a stored hypergraph. Give this or <c>hypergraph</c>.</param>
/// <param name="Hypergraph">The hypergraph itself: a file's text, or a JSON hypergraph.</param>
/// <param name="Measure">Whose conditions to check; by default the measure that the decomposition implies.</param>
/// <param name="Decomposition">A decomposition or a whole result as JSON, or the text of a PACE or GML file.</param>
internal sealed record VerifyRequest(string? HypergraphId, JsonElement? Hypergraph, Measure? Measure, JsonElement? Decomposition) : IHasHypergraph;
