namespace Htw.Api.OpenApi;

/// <summary>Marks a route whose body is JSON of the given type. Routes read their own bodies, under any content type.</summary>
internal sealed record JsonBody(Type Type, string Example);

/// <summary>Marks a route whose body is a file.</summary>
internal sealed record FileBody(string Example);

/// <summary>The requests that Swagger UI offers. A test sends each one.</summary>
internal static class Examples
{
    public const string Triangle = "R(a,b), S(b,c), T(c,a).";

    public const string Width = $$"""{"hypergraph": "{{Triangle}}", "measure": "fhw"}""";

    public static string TriangleId => new Upload(default, HypergraphReader.Parse(Triangle)).Id;
}
