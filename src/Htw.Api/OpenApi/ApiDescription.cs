using System.Text.Json;
using Htw.Api.Contracts;
using Microsoft.OpenApi;
using Swashbuckle.AspNetCore.SwaggerGen;

namespace Htw.Api.OpenApi;

/// <summary>The OpenAPI document and Swagger UI.</summary>
internal static class ApiDescription
{
    public const string KeyScheme = "key";

    public static IServiceCollection AddApiDescription(this IServiceCollection services) => services
        .AddEndpointsApiExplorer()
        .AddSingleton<ISerializerDataContractResolver, Contracts>()
        .AddSwaggerGen(swagger =>
        {
            swagger.SwaggerDoc("v1", new OpenApiInfo
            {
                Title = "Htw",
                Version = "v1",
                Description = "Tree decompositions of hypergraphs: hypertree widths, treewidth, table size, separators and join plans.",
            });
            swagger.AddSecurityDefinition(KeyScheme, new OpenApiSecurityScheme
            {
                Type = SecuritySchemeType.Http,
                Scheme = "bearer",
                Description = "A key from the operator. Needed only where the service has keys.",
            });
            swagger.IncludeXmlComments(typeof(ApiDescription).Assembly);
            swagger.IncludeXmlComments(typeof(Question).Assembly);
            swagger.IncludeXmlComments(typeof(Job).Assembly);
            swagger.SupportNonNullableReferenceTypes();
            swagger.UseAllOfToExtendReferenceSchemas();
            swagger.CustomSchemaIds(NameOf);
            swagger.OperationFilter<OperationDetails>();
            swagger.SchemaFilter<OpenSchemas>();
        });

    public static void UseApiDescription(this IApplicationBuilder app) => app.UseSwagger().UseSwaggerUI(ui =>
    {
        ui.DocumentTitle = "Htw API";
        ui.SwaggerEndpoint("v1/swagger.json", "Htw");
        ui.EnableTryItOutByDefault();
    });

    private static string NameOf(Type type) => type.IsGenericType
        ? NameOf(type.GenericTypeArguments[0]) + "Page"
        : type.Name.Replace("Schema", "", StringComparison.Ordinal).Replace("Reply", "", StringComparison.Ordinal);

    /// <summary>Describes types as the service's JSON options write them, and written JSON by its schema.</summary>
    private sealed class Contracts : ISerializerDataContractResolver
    {
        private readonly JsonSerializerDataContractResolver standard = new(ApiJson.Options);

        public DataContract GetDataContractForType(Type type) =>
            standard.GetDataContractForType(
                type.IsAssignableTo(typeof(RawJson)) ? type.GenericTypeArguments[0] : Nullable.GetUnderlyingType(type) ?? type);
    }

    /// <summary>Replies may gain fields, so generated clients must not be closed to them; and a free-form field may be null.</summary>
    private sealed class OpenSchemas : ISchemaFilter
    {
        public void Apply(IOpenApiSchema schema, SchemaFilterContext context)
        {
            if (schema is OpenApiSchema { Properties.Count: > 0 } fields && !context.Type.IsAssignableTo(typeof(IRequest)))
            {
                fields.AdditionalPropertiesAllowed = true;
            }

            if (schema is OpenApiSchema free && (Nullable.GetUnderlyingType(context.Type) ?? context.Type) == typeof(JsonElement))
            {
                free.Type = JsonSchemaType.Null;
            }
        }
    }
}
