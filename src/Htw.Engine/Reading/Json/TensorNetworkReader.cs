using System.Text.Json;

namespace Htw.Engine.Reading;

/// <summary>Reads cotengra's JSON: an edge for each tensor of <c>inputs</c>, and a vertex for each index.</summary>
internal static class TensorNetworkReader
{
    public static InputFormat Format { get; } =
        new("tensor-network", "A tensor network in cotengra's JSON", Fits, input => JsonNames.Read(input, Read), "cotengra");

    private static bool Fits(Input input) =>
        !input.Json.Has("edges") && input.Json.Has("inputs")
        && (input.Json["inputs"].FirstItem == JsonTokenType.StartArray || input.Json.Has("size_dict"));

    private static Hypergraph Read(Input input, JsonNames names)
    {
        var json = new JsonCursor(input, input.Start);
        var builder = input.NewBuilder();
        var (outputStart, output) = (0, default(List<string>));
        json.Require(JsonTokenType.StartObject, "an object with the field \"inputs\"");
        for (var seen = new HashSet<string>(); json.NextGivenField(seen, out var field);)
        {
            if (field == "inputs")
            {
                for (json.Require(JsonTokenType.StartArray, "an array of tensors"); json.NextItem();)
                {
                    ReadTensor(ref json, names, builder);
                    input.RequireCounts(json.Position, builder);
                }
            }
            else if (field == "output")
            {
                outputStart = json.Position;
                output = json.Token == JsonTokenType.String ? Letters(json.Text()) : names.ReadAll(ref json, "an array of indices");
            }
            else
            {
                json.SkipValue();
            }
        }

        json.RequireEnd();
        var hypergraph = names.Finish(input, builder);
        return output is null ? hypergraph : input.Located(outputStart, () => hypergraph.WithOutput(output));
    }

    /// <summary>A tensor is an array of indices, or a string of them, a letter each.</summary>
    private static void ReadTensor(ref JsonCursor json, JsonNames names, HypergraphBuilder builder)
    {
        if (json.Token == JsonTokenType.String)
        {
            foreach (var letter in Letters(json.Text()))
            {
                builder.Put(letter);
            }
        }
        else
        {
            names.PutAll(ref json, builder, "a tensor, as an array of indices");
        }

        builder.EndEdge();
    }

    private static List<string> Letters(string text) => [.. text.EnumerateRunes().Select(rune => rune.ToString())];
}
