using System.Text.Json;

namespace Htw.Engine.Reading;

/// <summary>
/// Reads a tensor network: an edge for each tensor, and a vertex for each index. cotengra calls the tensors <c>inputs</c> and the open
/// indices <c>output</c>. OMEinsum calls them <c>ixs</c> and <c>iy</c>, and may wrap them in <c>einsum</c>. The
/// sizes are in <c>size_dict</c> or <c>size</c>.
/// </summary>
internal static class TensorNetworkReader
{
    public static InputFormat Format { get; } = new(
        "tensor-network", "A tensor network in the JSON of cotengra or OMEinsum", Fits, input => JsonNames.Read(input, Read),
        "cotengra", "omeinsum");

    private static bool Fits(Input input) =>
        !input.Json.Has("edges")
        && (input.Json.Has("inputs")
            ? input.Json["inputs"].FirstItem == JsonTokenType.StartArray || input.Json.Has("size_dict")
            : input.Json["ixs"].FirstItem == JsonTokenType.StartArray || input.Json["einsum"].Value == JsonTokenType.StartObject);

    private static Hypergraph Read(Input input, JsonNames names)
    {
        var json = new JsonCursor(input, input.Start);
        var (builder, sizes) = (input.NewBuilder(), new SizeList(input));
        json.Require(JsonTokenType.StartObject, "an object with the field \"inputs\" or \"ixs\"");
        var output = ReadNetwork(input, ref json, names, builder, sizes, mayWrap: !input.Json.Has("inputs") && !input.Json.Has("ixs"));
        json.RequireEnd();
        var hypergraph = sizes.ApplyTo(names.Finish(input, builder));
        return output is var (at, indices) ? input.Located(at, () => hypergraph.WithOutputTensor(indices)) : hypergraph;
    }

    /// <summary>Adds the tensors of the object at hand, and returns its open indices with their offset, if it has any.</summary>
    private static (int At, List<string> Indices)? ReadNetwork(
        Input input, ref JsonCursor json, JsonNames names, HypergraphBuilder builder, SizeList sizes, bool mayWrap)
    {
        var (tensorsField, outputField) = input.Json.Has("inputs") ? ("inputs", "output") : ("ixs", "iy");
        (int, List<string>)? output = null;
        for (var seen = new HashSet<string>(); json.NextGivenField(seen, out var field);)
        {
            if (field == tensorsField)
            {
                for (json.Require(JsonTokenType.StartArray, "an array of tensors"); json.NextItem();)
                {
                    ReadTensor(ref json, names, builder);
                    input.RequireCounts(json.Position, builder);
                }
            }
            else if (field == outputField)
            {
                var isString = json.Token == JsonTokenType.String;
                output = (json.Position, isString ? Letters(json.Text()) : names.ReadAll(ref json, "an array of indices"));
            }
            else if (field == "size_dict" || (field is "size" or "sizes" && json.Token == JsonTokenType.StartObject))
            {
                sizes.Read(ref json);
            }
            else if (field == "einsum" && mayWrap && json.Token == JsonTokenType.StartObject)
            {
                output = ReadNetwork(input, ref json, names, builder, sizes, mayWrap: false);
            }
            else
            {
                json.SkipValue();
            }
        }

        return output;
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
