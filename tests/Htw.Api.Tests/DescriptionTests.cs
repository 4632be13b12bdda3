using System.Text.Json;

namespace Htw.Api.Tests;

[Collection(nameof(Postgres))]
public sealed class DescriptionTests(Postgres postgres)
{
    [Fact]
    public async Task Every_example_works_and_every_reply_fits_its_schema()
    {
        await using var service = await Service.StartAsync(postgres);
        var document = (await service.Client.CallAsync("GET /swagger/v1/swagger.json")).Expect(200);
        var job = await service.Client.RunAsync(new { hypergraph = Samples.Cycle(5), measure = "fhw", certify = true, statistics = true });
        var batch = (await service.Client.CallAsync("POST /v1/batches", OpenApi.Examples.Batch, "Prefer: wait=60")).Expect(202);
        var operations = document["paths"]!.AsObject()
            .SelectMany(path => path.Value!.AsObject().Select(method => (Path: path.Key, Method: method.Key.ToUpperInvariant(), Node: method.Value!)))
            .OrderBy(operation => Array.IndexOf(["POST", "GET", "DELETE"], operation.Method))
            .ThenBy(operation => operation.Method == "DELETE" && operation.Path.Contains("hypergraphs", StringComparison.Ordinal))
            .ToList();

        Assert.Equal(26, operations.Count);
        foreach (var (path, method, operation) in operations)
        {
            var id = (string?)operation["parameters"]?.AsArray().FirstOrDefault(parameter => parameter!.Text("name") == "id")?["example"]
                ?? (path.Contains("batches", StringComparison.Ordinal) ? batch : job).Text("id");
            var body = operation["requestBody"]?["content"]!.AsObject().First().Value;
            var examples = body?["examples"]?.AsObject().Select(example => example.Value!["value"]) ?? [body?["example"]];
            foreach (var example in examples)
            {
                var call = $"{method} {path.Replace("{id}", id, StringComparison.Ordinal)}";
                var reply = await service.Client.CallAsync(call, example?.ToString(), "Prefer: wait=60");

                var described = operation["responses"]![$"{reply.Status}"];
                Assert.True(described is not null, $"{method} {path} answered {reply.Status}: {reply.Text}");
                if (described["content"]?["application/json"]?["schema"] is { } schema && schema.Text("type") != "string")
                {
                    AssertFits(reply.Json, schema, document, path);
                }
            }
        }
    }

    internal static async Task AssertFitsAsync(HttpClient client, JsonNode reply, string schema)
    {
        var document = (await client.CallAsync("GET /swagger/v1/swagger.json")).Json;
        AssertFits(reply, document["components"]!["schemas"]![schema]!, document, schema);
    }

    private static void AssertFits(JsonNode? value, JsonNode schema, JsonNode document, string place)
    {
        if (value is null)
        {
            Assert.True((bool?)schema["nullable"], $"{place} is null.");
            return;
        }

        if ((string?)(schema["allOf"]?[0] ?? schema)["$ref"] is { } reference)
        {
            schema = document["components"]!["schemas"]![reference.Split('/')[^1]]!;
        }

        switch (schema.Text("type"))
        {
            case "object":
                foreach (var (name, field) in value.AsObject())
                {
                    Assert.True(schema["properties"]![name] is not null, $"{place}.{name} is not described.");
                    AssertFits(field, schema["properties"]![name]!, document, $"{place}.{name}");
                }

                break;
            case "array":
                Assert.All(value.AsArray(), item => AssertFits(item, schema["items"]!, document, $"{place}[]"));
                break;
            case "string":
                Assert.Contains(value.GetValue<string>(), schema["enum"]?.AsArray().GetValues<string>() ?? [value.GetValue<string>()]);
                break;
            case "number" or "integer":
                Assert.Equal(JsonValueKind.Number, value.GetValueKind());
                break;
            case "boolean":
                Assert.True(value.GetValueKind() is JsonValueKind.True or JsonValueKind.False, $"{place} is no boolean.");
                break;
        }
    }
}
