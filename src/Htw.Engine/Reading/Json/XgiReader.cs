using System.Text.Json;

namespace Htw.Engine.Reading;

/// <summary>Reads the JSON of the XGI library, whose <c>edge-dict</c> maps each edge to its nodes.</summary>
internal static class XgiReader
{
    public static InputFormat Format { get; } = new(
        "xgi",
        "The JSON of XGI",
        input => input.Json["edge-dict"].Value == JsonTokenType.StartObject && !input.Json.Has("edges"),
        input => JsonNames.Read(input, Read));

    private static Hypergraph Read(Input input, JsonNames names)
    {
        var json = new JsonCursor(input, input.Start);
        var builder = input.NewBuilder();
        var declared = new List<string>();
        json.Require(JsonTokenType.StartObject, "an object with the field \"edge-dict\"");
        for (var seen = new HashSet<string>(); json.NextGivenField(seen, out var field);)
        {
            if (field == "edge-dict")
            {
                for (json.Require(JsonTokenType.StartObject, "an object of edges"); json.NextEdge(out var edge);)
                {
                    names.PutAll(ref json, builder, "an array of nodes");
                    builder.EndEdge(edge);
                    input.RequireCounts(json.Position, builder);
                }
            }
            else if (field == "node-data" && json.Token == JsonTokenType.StartObject)
            {
                for (; json.NextField(out var node); json.SkipValue())
                {
                    declared.Add(node);
                }
            }
            else
            {
                json.SkipValue();
            }
        }

        json.RequireEnd();
        input.Declare(builder, declared);
        return names.Finish(input, builder);
    }
}
