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
