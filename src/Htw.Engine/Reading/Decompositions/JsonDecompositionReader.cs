using System.Globalization;
using System.Text.Json;

namespace Htw.Engine.Reading;

/// <summary>Reads <c>{"bags": [...]}</c>, the bare array, or a result or job that holds one. A cover may list plain names.</summary>
internal ref struct JsonDecompositionReader
{
    private const double Tolerance = 1e-3;

    private readonly Source source;
    private readonly DecompositionFile file = new();
    private readonly BagNames names;
    private readonly List<string> vertices = [];
    private readonly List<CoverEdge> cover = [];
    private JsonCursor json;
    private bool hasBags;
    private Measure? measure;

    private JsonDecompositionReader(Source source, Hypergraph hypergraph)
    {
        this.source = source;
        json = new JsonCursor(source, source.Start);
        names = new BagNames(hypergraph);
    }

    public static DecompositionFile Read(Source source, Hypergraph hypergraph)
    {
        var reader = new JsonDecompositionReader(source, hypergraph);
        reader.ReadHolder(depth: 0);
        reader.json.RequireEnd();
        var file = reader.hasBags
            ? reader.file
            : throw source.Fault(source.Start, "expected a decomposition, with the field \"bags\", in this JSON.");
        file.Measure =
            reader.measure ?? (file.Bags.Exists(bag => bag.Cover.Any(part => !part.Weight.IsInteger)) ? Measure.Fhw : Measure.Ghw);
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
            else if (field is "Root" or "root" && json.Token == JsonTokenType.StartObject && !hasBags)
            {
                hasBags = true;
                BalancedGoReader.ReadTree(ref json, names, file.Bags);
            }
            else if (field == "measure" && json.Token == JsonTokenType.String)
            {
                var name = json.Text().ToLowerInvariant();
                measure = name is "ghw" or "fhw" or "hw" or "tw" or "wtw"
                    ? Spelling.ParseMeasure(name)
                    : throw json.Unexpected("ghw, fhw, hw, tw or wtw");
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
        var hasVertices = false;
        cover.Clear();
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
                    hasVertices = true;
                    json.Require(JsonTokenType.StartArray, "an array of vertices");
                    for (vertices.Clear(); json.NextItem();)
                    {
                        vertices.Add(names.Vertex(json.NameSpan("a name")));
                    }

                    break;
                case "cover":
                    for (json.Require(JsonTokenType.StartArray, "an array of edges"); json.NextItem();)
                    {
                        cover.Add(json.Token == JsonTokenType.StartObject ? ReadCoverEdge() : names.Part(json.NameSpan("an edge"), 1));
                    }

                    break;
                default:
                    json.SkipValue();
                    break;
            }
        }

        return id is null || !hasVertices
            ? throw source.Fault(start, "expected the fields \"id\" and \"vertices\" in this bag.")
            : new Bag(id.Value, parent, vertices.ToArray(), cover.ToArray());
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

        if (weight is { } rough && exact is { } precise && rough != precise && Math.Abs((rough - precise).ToDouble()) > Tolerance)
        {
            file.Faults.Add("bad-weight", $"Edge {edge} has weight {rough}, but {precise} as its exact weight.", edge: edge);
        }

        file.HasDecimals |= exact is null;
        return edge is null
            ? throw source.Fault(start, "expected the field \"edge\" in this part of a cover.")
            : names.Part(edge, exact ?? weight ?? 1);
    }

    private int ReadId() => int.TryParse(json.NameSpan("a bag's number"), NumberStyles.Float, CultureInfo.InvariantCulture, out var id)
        ? id
        : throw json.Unexpected("a bag's number");

    private Rational ReadWeight()
    {
        var text = json.NameSpan("a weight");
        return Lines.NumberOf(text) is >= 0 and var whole ? whole
            : Rational.TryParse(text.ToString(), out var weight) ? weight
            : throw json.Unexpected("a weight, such as 0.5 or \"1/2\"");
    }
}
