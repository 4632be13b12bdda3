using System.Text.Json;

namespace Htw.Engine.Reading;

/// <summary>Reads the Hypergraph Interchange Format. Directions, weights and attributes have no bearing on the width.</summary>
internal static class HifReader
{
    public static InputFormat Format { get; } = new(
        "hif",
        "The Hypergraph Interchange Format",
        input => input.Json["incidences"].FirstItem is JsonTokenType.StartObject or JsonTokenType.EndArray,
        input => JsonNames.Read(input, Read));

    private static Hypergraph Read(Input input, JsonNames names)
    {
        var json = new JsonCursor(input, input.Start);
        var incidences = new IncidenceList(input);
        var edgeTokens = new List<JsonTokenType>();
        var (nodes, edges) = (new List<string>(), new List<string>());
        json.Require(JsonTokenType.StartObject, "an object with the field \"incidences\"");
        for (var seen = new HashSet<string>(); json.NextGivenField(seen, out var field);)
        {
            switch (field)
            {
                case "incidences":
                    for (json.Require(JsonTokenType.StartArray, "an array of incidences"); json.NextItem();)
                    {
                        ReadIncidence(input, ref json, names, incidences, edgeTokens);
                    }

                    break;
                case "nodes":
                    ReadDeclared(ref json, names, "node"u8, nodes);
                    break;
                case "edges":
                    ReadDeclared(ref json, names, "edge"u8, edges);
                    break;
                default:
                    json.SkipValue();
                    break;
            }
        }

        json.RequireEnd();
        var builder = incidences.ToBuilder();
        input.Declare(builder, nodes);
        if (edges.Where(edge => incidences.Edges.Table.Find(edge) < 0).Distinct().ToList() is { Count: > 0 } empty)
        {
            builder.Warn($"Declared edges with no vertex were left out: {Input.List(empty, empty.Count)}");
        }

        DoubtMixedNames(builder, incidences, edgeTokens);
        return names.Finish(input, builder, incidences.Vertices);
    }

    /// <summary>Warns if one edge is named both by a number and by a string, which were read as the same name.</summary>
    private static void DoubtMixedNames(HypergraphBuilder builder, IncidenceList incidences, List<JsonTokenType> edgeTokens)
    {
        var firstTokens = new JsonTokenType[incidences.Edges.Table.Count];
        for (var pair = 0; pair < edgeTokens.Count; pair++)
        {
            var edge = incidences.Edges.Numbers[pair];
            if (firstTokens[edge] == JsonTokenType.None)
            {
                firstTokens[edge] = edgeTokens[pair];
            }
            else if (firstTokens[edge] != edgeTokens[pair])
            {
                var name = incidences.Edges.Table[edge];
                builder.Doubt($"The number {name} and the string \"{name}\" were read as one edge.");
                return;
            }
        }
    }

    private static void ReadIncidence(
        Input input, ref JsonCursor json, JsonNames names, IncidenceList incidences, List<JsonTokenType> edgeTokens)
    {
        json.Require(JsonTokenType.StartObject, "an incidence, as an object");
        var (start, pairs) = (json.Position, incidences.Edges.Length + 1);
        while (json.NextFieldOf("edge"u8, "node"u8, out var which))
        {
            if (which == 0)
            {
                incidences.Edges.Add(names.Read(ref json, "an edge's name"));
                edgeTokens.Add(json.Token);
            }
            else
            {
                names.Put(ref json, incidences.Vertices);
            }
        }

        if (incidences.Edges.Length != pairs || incidences.Vertices.Length != pairs)
        {
            throw input.Fault(start, "expected the fields \"edge\" and \"node\" in this incidence, each once.");
        }

        incidences.EndPair(start);
    }

    private static void ReadDeclared(ref JsonCursor json, JsonNames names, scoped ReadOnlySpan<byte> field, List<string> declared)
    {
        for (json.Require(JsonTokenType.StartArray, "an array of objects"); json.NextItem();)
        {
            for (json.Require(JsonTokenType.StartObject, "an object"); json.NextFieldOf(field, field, out _);)
            {
                declared.Add(names.Read(ref json, "a name").ToString());
            }
        }
    }
}
