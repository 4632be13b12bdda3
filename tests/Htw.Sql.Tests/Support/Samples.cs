using System.Text;
using System.Text.Json.Nodes;

namespace Htw.Sql.Tests.Support;

/// <summary>Catalogs for tests.</summary>
internal static class Samples
{
    public static Catalog Shop { get; } = Catalog.Parse(
        File.ReadAllBytes(Path.Combine(AppContext.BaseDirectory, "examples/shop.catalog.json")));

    public static Catalog Parse(string json) => Catalog.Parse(Encoding.UTF8.GetBytes(json));

    /// <summary>The same names and types, but with so many rows and so few values that grouping early seems to pay.</summary>
    public static Catalog Inflated(this Catalog catalog, Random? random = null)
    {
        var json = JsonNode.Parse(catalog.ToJson())!;
        foreach (var table in json["tables"]!.AsArray())
        {
            table!["rows"] = random is null ? 100_000 : Math.Pow(10, random.Next(3, 8));
            table["keys"] = new JsonArray();
            table["indexes"] = new JsonArray();
            foreach (var column in table["columns"]!.AsArray())
            {
                column!["distinct"] = random?.Next(2, 100) ?? 10;
                column["nullFraction"] = random?.Next(2) / 4.0 ?? 0;
                column["commonValues"] = null;
                column["commonFrequencies"] = null;
                column["histogram"] = null;
            }
        }

        return Parse(json.ToJsonString());
    }
}
