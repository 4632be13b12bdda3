using System.Globalization;
using System.Text.Json;

namespace Htw.Engine.Reading;

/// <summary>Reads <c>{"bags": [...]}</c>, the bare array, or a result or job that holds one. A cover may list plain names.</summary>
internal ref struct JsonDecompositionReader
{
    private readonly Source source;
    private readonly DecompositionFile file = new();
    private JsonCursor json;
    private bool hasBags;
    private Measure? measure;

    private JsonDecompositionReader(Source source, int start)
    {
        this.source = source;
        json = new JsonCursor(source, start);
    }

    public static DecompositionFile Read(Source source, int start)
    {
        var reader = new JsonDecompositionReader(source, start);
        reader.ReadHolder(depth: 0);
        reader.json.RequireEnd();
        var file = reader.hasBags ? reader.file : throw source.Fault(start, "expected a decomposition, with the field \"bags\", in this JSON.");
        file.Measure = reader.measure ?? (file.Bags.Exists(bag => bag.Cover.Any(part => !part.Weight.IsInteger)) ? Measure.Fhw : Measure.Ghw);
        return file;
    }

    private void ReadHolder(int depth)
    {
        if (json.Token == JsonTokenType.StartArray)
        {
            for (hasBags = true; json.NextItem();)
            {
                file.Bags.Add(ReadBag());
            }

            return;
        }

        json.Require(JsonTokenType.StartObject, "a decomposition");
        while (json.NextField(out var field))
        {
            if (field is "result" or "decomposition" or "bags" && json.Token != JsonTokenType.Null && depth < 3)
            {
                ReadHolder(depth + 1);
            }
            else if (field == "measure" && json.Token == JsonTokenType.String)
            {
                var name = json.Text().ToLowerInvariant();
                measure = name is "ghw" or "fhw" or "hw" ? Spelling.ParseMeasure(name) : throw json.Unexpected("ghw, fhw or hw");
            }
            else
            {
                json.SkipValue();
            }
        }
    }

    private Bag ReadBag()
    {
        json.Require(JsonTokenType.StartObject, "a bag, as an object");
        var start = json.Position;
        int? id = null, parent = null;
        List<string>? vertices = null;
        List<CoverEdge> cover = [];
        while (json.NextField(out var field))
        {
            switch (field)
            {
                case "id":
                    id = ReadId();
                    break;
                case "parent" when json.Token != JsonTokenType.Null:
                    parent = ReadId();
                    break;
                case "vertices":
                    vertices = json.Names("an array of vertices");
                    break;
                case "cover":
                    for (json.Require(JsonTokenType.StartArray, "an array of edges"); json.NextItem();)
                    {
                        cover.Add(json.Token == JsonTokenType.StartObject ? ReadCoverEdge() : new CoverEdge(json.Name("an edge"), 1));
                    }

                    break;
                default:
                    json.SkipValue();
                    break;
            }
        }

        return id is null || vertices is null
            ? throw source.Fault(start, "expected the fields \"id\" and \"vertices\" in this bag.")
            : new Bag(id.Value, parent, vertices, cover);
    }

    private CoverEdge ReadCoverEdge()
    {
        var start = json.Position;
        string? edge = null;
        Rational? weight = null, exact = null;
        while (json.NextField(out var field))
        {
            switch (field)
            {
                case "edge":
                    edge = json.Name("an edge's name");
                    break;
                case "weight":
                    weight = ReadWeight();
                    break;
                case "exact" when json.Token != JsonTokenType.Null:
                    exact = ReadWeight();
                    break;
                default:
                    json.SkipValue();
                    break;
            }
        }

        if (weight is { } rough && exact is { } precise && Math.Abs((rough - precise).ToDouble()) > 1e-3)
        {
            file.Faults.Add("bad-weight", $"Edge {edge} has weight {rough}, but {precise} as its exact weight.", edge: edge);
        }

        file.HasDecimals |= exact is null;
        return new CoverEdge(edge ?? throw source.Fault(start, "expected the field \"edge\" in this part of a cover."), exact ?? weight ?? 1);
    }

    private int ReadId() => int.TryParse(json.Name("a bag's number"), NumberStyles.Float, CultureInfo.InvariantCulture, out var id) ? id : throw json.Unexpected("a bag's number");

    private Rational ReadWeight() => Rational.TryParse(json.Name("a weight"), out var weight) ? weight : throw json.Unexpected("a weight, such as 0.5 or \"1/2\"");
}
