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
            .WithMetadata(new JsonBody(typeof(PlanRequest), Examples.Plan) { SecondExample = ("SQL with a catalog", Examples.SqlPlan) });
        return app;
    }

    private static async Task<RawJson<PlanSchema>> PlanAsync([AsParameters] InlineCall call)
    {
        var request = await call.Reader.ReadAsync<PlanRequest>(call.Http);
        if (request.Sql is not null && request is not { Hypergraph: null, HypergraphId: null, InputFormat: null })
        {
            throw new InvalidInputException("Give either sql or a hypergraph, and not both.");
        }

        return new(request.Sql is { } sql
            ? await call.Gate.RunAsync(() => PlanSql(call, request, sql), call.Aborted)
            : await call.WithFileAsync(request, (file, limits) =>
                file.ReadSql(limits) is { } sql ? PlanSql(call, request, sql) : PlanHypergraph(call, request, file.Read(limits))));
    }

    private static string PlanSql(InlineCall call, PlanRequest request, string sql) => request is { Rows: null, Output: null }
        ? SqlPlanner.Plan(sql, CatalogOf(request), OptionsOf(request, call.Complete(request)), call.Aborted).ToJson()
        : throw new InvalidInputException("SQL takes no rows or output: the catalog has the one, and the statement the other.");

    private static string PlanHypergraph(InlineCall call, PlanRequest request, Hypergraph hypergraph)
    {
        // A body for /v1/solve is good here too, and is checked as it is there.
        var question = call.Complete(request);
        question.Validate(hypergraph);
        return CatalogOf(request) is { } catalog
            ? SqlPlanner.Plan(hypergraph, catalog, OptionsOf(request, question), call.Aborted).ToJson()
            : JoinPlanner.Plan(hypergraph, OptionsOf(request, question), call.Aborted).ToJson();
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
        Output = WithoutNulls(request.Output, "output"),
        Seed = request.Seed ?? 0,
        AllowTies = request.AllowTies ?? false,
        ParameterTypes = WithoutNulls(request.ParameterTypes, "parameterTypes"),
    };

    private static string[]? WithoutNulls(string[]? list, string field) =>
        list?.Contains(null!) is true ? throw new InvalidInputException($"{field} must be a list of strings.") : list;
}
