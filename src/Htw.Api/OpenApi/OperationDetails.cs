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
            Content = Content(Problems.ContentType, context.SchemaGenerator.GenerateSchema(typeof(Problem), context.SchemaRepository), null),
        };
        if (!metadata.OfType<IAllowAnonymous>().Any())
        {
            operation.Security = [new() { [new OpenApiSecuritySchemeReference(ApiDescription.KeyScheme, context.Document)] = [] }];
        }

        var isOfHypergraphs = context.ApiDescription.RelativePath!.StartsWith("v1/hypergraphs", StringComparison.Ordinal);
        foreach (var parameter in operation.Parameters?.OfType<OpenApiParameter>() ?? [])
        {
            (parameter.Description, parameter.Example) = parameter.Name switch
            {
                "id" when isOfHypergraphs => ("The hypergraph's id. The example is that of the upload's example.", Examples.TriangleId),
                "id" => ("The id that POST /v1/jobs gave.", null),
                "Prefer" => ("wait=N holds the reply until the job ends or N seconds pass.", "wait=10"),
                "Idempotency-Key" => ("A POST that is sent again with the same key gives the same job.", null),
                "status" => ("queued, running, succeeded, failed or cancelled.", null),
                "hypergraphId" => ("Only the jobs of this hypergraph.", null),
                "inputFormat" => ($"By default it is detected. One of {string.Join(", ", InputFormat.All)}.", null),
                "format" => ("json (the default), pace, gml, dot or svg.", "pace"),
                _ => (parameter.Description, (JsonNode?)null),
            };
        }
    }

    private static OpenApiRequestBody? BodyOf(object metadata, OperationFilterContext context) => metadata switch
    {
        JsonBody json => new()
        {
            Required = true,
            Content = Content("application/json", context.SchemaGenerator.GenerateSchema(json.Type, context.SchemaRepository), JsonNode.Parse(json.Example)),
        },
        FileBody file => new() { Required = true, Content = Content("text/plain", new OpenApiSchema { Type = JsonSchemaType.String }, file.Example) },
        _ => null,
    };

    private static Dictionary<string, OpenApiMediaType> Content(string type, IOpenApiSchema schema, JsonNode? example) =>
        new() { [type] = new() { Schema = schema, Example = example } };
}
