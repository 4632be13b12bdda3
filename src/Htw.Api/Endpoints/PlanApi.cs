using System.Text.Json;
using Htw.Api.Contracts;
using Htw.Api.OpenApi;
using Htw.Sql;

namespace Htw.Api.Endpoints;

/// <summary><c>/v1/plan</c>: for a rule or another hypergraph, or for a statement of SQL.</summary>
internal static class PlanApi
{
    public static IEndpointRouteBuilder MapPlan(this IEndpointRouteBuilder app)
    {
        app.MapPost("/v1/plan", PlanAsync).WithTags("Inline").WithName("Plan").WithSummary("Plan a join query")
            .WithDescription(
                "The plan whose largest row bound is least, with its SQL. With sql and a catalog, a statement that returns the same rows. "
                + "Time limits are those of /v1/solve.")
            .WithMetadata(new JsonBody(typeof(PlanRequest), Examples.Plan));
        return app;
    }

    private static async Task<Verbatim<PlanSchema>> PlanAsync([AsParameters] InlineCall call)
    {
        var request = await call.Reader.ReadAsync<PlanRequest>(call.Http);
        if (request.Sql is not null && request is not { Hypergraph: null, HypergraphId: null, InputFormat: null })
        {
            throw new InvalidInputException("Give either sql or a hypergraph, and not both.");
        }

        var input = request.Sql is null ? await call.Reader.InputOfAsync(call.Caller, request) : null;
        return await call.InPlaceAsync<PlanSchema>(async () =>
        {
            var question = call.Complete(request);
            var (options, catalog) = (OptionsOf(request, question), CatalogOf(request));
            if ((request.Sql ?? input!.ReadSql(call.Reader.LimitsFor(request.HypergraphId))) is { } sql)
            {
                return request is { Rows: null, Output: null }
                    ? SqlPlanner.Plan(sql, catalog, options, call.Aborted).ToJson()
                    : throw new InvalidInputException(
                        "SQL takes no rows or output: the catalog has the one, and the statement the other.");
            }

            // A body for /v1/solve is good here too, and is checked as it is there.
            var hypergraph = (await call.Reader.ParseAsync(input!, request.HypergraphId)).Hypergraph;
            question.Validate(hypergraph);
            return catalog is null
                ? JoinPlanner.Plan(hypergraph, options, call.Aborted).ToJson()
                : SqlPlanner.Plan(hypergraph, catalog, options, call.Aborted).ToJson();
        });
    }

    private static Catalog? CatalogOf(PlanRequest request) => request.Catalog switch
    {
        null => null,
        { ValueKind: JsonValueKind.Object } catalog => Catalog.Parse(catalog),
        _ => throw new InvalidInputException("catalog must be a JSON object, such as htw catalog writes."),
    };

    private static PlanOptions OptionsOf(PlanRequest request, Question question) => new()
    {
        TimeLimit = TimeSpan.FromSeconds(question.TimeLimitSeconds!.Value),
        Rows = request.Rows,
        Output = request.Output?.Contains(null!) is true
            ? throw new InvalidInputException("output must be a list of strings.")
            : request.Output,
        Seed = request.Seed ?? 0,
    };
}
