using System.Text.Json.Nodes;
using Htw.Api.Http;
using Microsoft.AspNetCore.Authorization;
using Microsoft.OpenApi;
using Swashbuckle.AspNetCore.SwaggerGen;

namespace Htw.Api.OpenApi;

/// <summary>Adds what the handlers' signatures do not show: bodies, examples, problems and the key.</summary>
internal sealed class OperationDetails : IOperationFilter
{
    public void Apply(OpenApiOperation operation, OperationFilterContext context)
    {
        var metadata = context.ApiDescription.ActionDescriptor.EndpointMetadata;
        operation.RequestBody = metadata.Select(item => BodyOf(item, context)).FirstOrDefault(body => body is not null);
        operation.Responses!["default"] = new OpenApiResponse
        {
            Description = "A problem, whose detail names the cause.",
            Content = Content(
                Problems.ContentType, context.SchemaGenerator.GenerateSchema(typeof(Problem), context.SchemaRepository), null),
        };
        if (!metadata.OfType<IAllowAnonymous>().Any())
        {
            operation.Security = [new() { [new OpenApiSecuritySchemeReference(ApiDescription.KeyScheme, context.Document)] = [] }];
        }

        var isOfHypergraphs = context.ApiDescription.RelativePath!.StartsWith("v1/hypergraphs", StringComparison.Ordinal);
        var isOfBatches = context.ApiDescription.RelativePath.StartsWith("v1/batches", StringComparison.Ordinal);
        foreach (var parameter in operation.Parameters?.OfType<OpenApiParameter>() ?? [])
        {
            (parameter.Description, parameter.Example) = parameter.Name switch
            {
                "id" when isOfHypergraphs => ("The hypergraph's id. The example is that of the upload's example.", Examples.TriangleId),
                "id" when isOfBatches => ("The id that POST /v1/batches gave.", null),
                "id" => ("The id that POST /v1/jobs gave.", null),
                "Prefer" => ("wait=N holds the reply until the job or batch ends or N seconds pass.", "wait=10"),
                "Idempotency-Key" => ("A POST that is sent again with the same key gives the same job or batch.", null),
                "status" => ("queued, running, succeeded, failed or cancelled.", null),
                "hypergraphId" => ("Only the jobs of this hypergraph.", null),
                "inputFormat" => ($"By default it is detected. One of {string.Join(", ", InputFormat.All)}.", null),
                "name" when isOfHypergraphs => ("Your own label; by default the name of a multipart file.", null),
                "name" => ("Only those whose name holds this text, in either case.", null),
                "batchId" => ("Only the jobs of this batch; or with none, only those of no batch.", null),
                "brief" => ("True: the result's decomposition and witness are left out.", null),
                "format" when isOfBatches => ("json (the default), or csv for all items as one table.", null),
                "format" => ("json (the default), pace, td, order, gml, dot or svg.", "pace"),
                _ => (parameter.Description, (JsonNode?)null),
            };
        }
    }

    private static OpenApiRequestBody? BodyOf(object metadata, OperationFilterContext context) => metadata switch
    {
        JsonBody json => new() { Required = true, Content = ContentOf(json, context) },
        FileBody file => new() { Required = true, Content = ContentOf(file) },
        _ => null,
    };

    private static Dictionary<string, OpenApiMediaType> ContentOf(JsonBody body, OperationFilterContext context)
    {
        var schema = context.SchemaGenerator.GenerateSchema(body.Type, context.SchemaRepository);
        if (body.SecondExample is not var (title, json))
        {
            return Content("application/json", schema, JsonNode.Parse(body.Example));
        }

        var examples = new Dictionary<string, IOpenApiExample>
        {
            ["A rule"] = new OpenApiExample { Value = JsonNode.Parse(body.Example) },
            [title] = new OpenApiExample { Value = JsonNode.Parse(json) },
        };
        return new() { ["application/json"] = new() { Schema = schema, Examples = examples } };
    }

    /// <summary>Swagger UI offers a text box for the first type, and a file picker for the second.</summary>
    private static Dictionary<string, OpenApiMediaType> ContentOf(FileBody body) => new()
    {
        ["text/plain"] = new() { Schema = new OpenApiSchema { Type = JsonSchemaType.String }, Example = body.Example },
        ["application/octet-stream"] = new() { Schema = new OpenApiSchema { Type = JsonSchemaType.String, Format = "binary" } },
    };

    private static Dictionary<string, OpenApiMediaType> Content(string type, IOpenApiSchema schema, JsonNode? example) =>
        new() { [type] = new() { Schema = schema, Example = example } };
}
