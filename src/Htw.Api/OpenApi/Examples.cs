using System.Text;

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

    public const string Separator = """{"hypergraph": "R(a,b), S(b,c), T(c,d), U(d,a).", "terminals": [["a"], ["c"]], "k": 2}""";

    public const string Plan = """{"hypergraph": "Q(a) :- R(a,b), S(b,c), T(c,a).", "rows": {"R": 1000, "S": 1000, "T": 1000}}""";

    public const string Verify = $$"""
        {
          "hypergraph": "{{Triangle}}",
          "measure": "ghw",
          "decomposition": {"bags": [
            {"id": 0, "parent": null, "vertices": ["a", "b", "c"], "cover": [{"edge": "R", "weight": 1}, {"edge": "S", "weight": 1}]}
          ]}
        }
        """;

    public static string TriangleId => new Upload(new Input(Encoding.UTF8.GetBytes(Triangle)), HypergraphReader.Parse(Triangle)).Id;
}
