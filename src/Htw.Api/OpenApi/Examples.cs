namespace Htw.Api.OpenApi;

/// <summary>Marks a route whose body is JSON of the given type. Routes read their own bodies, under any content type.</summary>
internal sealed record JsonBody(Type Type, string Example)
{
    public (string Title, string Json)? SecondExample { get; init; }
}

/// <summary>Marks a route whose body is a file.</summary>
internal sealed record FileBody(string Example);

/// <summary>The requests that Swagger UI offers. A test sends each one.</summary>
internal static class Examples
{
    public const string Triangle = "R(a,b), S(b,c), T(c,a).";

    public const string Width = $$"""{"hypergraph": "{{Triangle}}", "measure": "fhw"}""";

    public const string Separator = """{"hypergraph": "R(a,b), S(b,c), T(c,d), U(d,a).", "terminals": [["a"], ["c"]], "k": 2}""";

    public const string Plan = """{"hypergraph": "Q(a) :- R(a,b), S(b,c), T(c,a).", "rows": {"R": 1000, "S": 1000, "T": 1000}}""";

    public const string SqlPlan = """
        {
          "sql": "SELECT count(*) FROM customers c JOIN orders o ON o.customer = c.id JOIN visits v ON v.customer = c.id",
          "catalog": {"tables": [
            {"name": "customers", "rows": 50000, "keys": [["id"]], "columns": [{"name": "id", "type": "integer", "distinct": 50000}]},
            {"name": "orders", "rows": 1000000, "columns": [{"name": "customer", "type": "integer", "distinct": 45000}]},
            {"name": "visits", "rows": 5000000, "columns": [{"name": "customer", "type": "integer", "distinct": 50000}]}
          ]}
        }
        """;

    public const string Batch = $$"""
        {
          "name": "Two small queries",
          "measure": "fhw",
          "items": [{"name": "triangle", "hypergraph": "{{Triangle}}"}, {"name": "path", "hypergraph": "R(a,b), S(b,c)."}]
        }
        """;

    public const string Verify = $$"""
        {
          "hypergraph": "{{Triangle}}",
          "measure": "ghw",
          "decomposition": {"bags": [
            {"id": 0, "parent": null, "vertices": ["a", "b", "c"], "cover": [{"edge": "R", "weight": 1}, {"edge": "S", "weight": 1}]}
          ]}
        }
        """;

    public static string TriangleId => HypergraphIds.Of(HypergraphReader.Parse(Triangle), sql: null);
}
