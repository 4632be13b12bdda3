using System.Text.Json;
using Htw.Api.Http;

namespace Htw.Api.Contracts;

/// <summary>Marks the types that clients send. They allow no unknown field, unlike replies, which may gain some.</summary>
internal interface IRequest;

/// <summary>A request that holds a hypergraph, or names a stored one.</summary>
internal interface IHasHypergraph : IRequest
{
    string? HypergraphId { get; }

    JsonElement? Hypergraph { get; }

    string? InputFormat { get; }
}

/// <summary>A request that makes a job.</summary>
internal interface IJobRequest : IHasHypergraph
{
    string? Name { get; }
}

/// <summary>A question about a width, with its hypergraph.</summary>
/// <param name="HypergraphId">The id of a stored hypergraph. Give this or <c>hypergraph</c>.</param>
/// <param name="Hypergraph">The hypergraph itself: a file's text, or a JSON hypergraph.</param>
/// <param name="InputFormat">The format of <c>hypergraph</c>, as for an upload; by default it is detected.</param>
/// <param name="Name">Your own label for the job.</param>
/// <param name="Start">A decomposition or a whole result to search on from, as /v1/verify takes it. Only its tree is used.</param>
internal sealed record WidthRequest(string? HypergraphId, JsonElement? Hypergraph, string? InputFormat, string? Name, JsonElement? Start)
    : WidthQuestion, IJobRequest
{
    public override Question WithDefaults(double timeLimitSeconds) => base.WithDefaults(timeLimitSeconds) with
    {
        StartFile = Start is { } start ? HypergraphLoader.ContentOf(start, "start") : null,
    };
}

/// <summary>A question for a separator, with its hypergraph. Here k is required, and measure is ghw or fhw.</summary>
/// <param name="HypergraphId">The id of a stored hypergraph. Give this or <c>hypergraph</c>.</param>
/// <param name="Hypergraph">The hypergraph itself: a file's text, or a JSON hypergraph.</param>
/// <param name="InputFormat">The format of <c>hypergraph</c>, as for an upload; by default it is detected.</param>
/// <param name="Name">Your own label for the job.</param>
internal sealed record SeparatorRequest(string? HypergraphId, JsonElement? Hypergraph, string? InputFormat, string? Name)
    : SeparatorQuestion, IJobRequest;

/// <summary>A join query to plan. Of the fields shared with /v1/solve, only timeLimitSeconds, seed and rank have an effect.</summary>
/// <param name="HypergraphId">The id of a stored query. Give this or <c>hypergraph</c>.</param>
/// <param name="Hypergraph">The query itself: a rule, another file's text, or a JSON hypergraph.</param>
/// <param name="InputFormat">The format of <c>hypergraph</c>, as for an upload; by default it is detected.</param>
/// <param name="Rows">Row counts by relation, which replace the query's own.</param>
/// <param name="Output">The output variables, which replace the query's own.</param>
/// <param name="Sql">One PostgreSQL statement, in place of a hypergraph.</param>
/// <param name="Catalog">The tables and their statistics, as <c>htw catalog</c> writes them. A rewrite needs it.</param>
/// <param name="AllowTies">True: a LIMIT may be rewritten although its ORDER BY leaves ties, so other tied rows may come back.</param>
/// <param name="ParameterTypes">The type names of $1, $2 and so on, where the statement has parameters.</param>
internal sealed record PlanRequest(
    string? HypergraphId, JsonElement? Hypergraph, string? InputFormat, Dictionary<string, double>? Rows, string[]? Output, string? Sql,
    JsonElement? Catalog, bool? AllowTies, string[]? ParameterTypes)
    : WidthQuestion, IHasHypergraph;

/// <summary>A decomposition to check.</summary>
/// <param name="HypergraphId">The id of a stored hypergraph. Give this or <c>hypergraph</c>.</param>
/// <param name="Hypergraph">The hypergraph itself: a file's text, or a JSON hypergraph.</param>
/// <param name="InputFormat">The format of <c>hypergraph</c>, as for an upload; by default it is detected.</param>
/// <param name="Measure">Whose conditions to check; by default the measure that the decomposition implies.</param>
/// <param name="Decomposition">A decomposition or a whole result as JSON, or the text of a PACE, .td, order or GML file.</param>
/// <param name="Certify">True: also check the lower bound of a whole result.</param>
/// <param name="TimeLimitSeconds">For that check: by default the most that an inline call may have.</param>
internal sealed record VerifyRequest(
    string? HypergraphId, JsonElement? Hypergraph, string? InputFormat, Measure? Measure, JsonElement? Decomposition, bool? Certify,
    double? TimeLimitSeconds)
    : IHasHypergraph;
