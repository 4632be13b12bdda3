using System.Globalization;
using System.Text.Json;
using Htw.Engine.Basics;

namespace Htw.Engine.Reading;

/// <summary>
/// Reads <c>{"edges": ..., "output": ...}</c>, where the edges are objects, arrays of vertices, or a map from names to
/// those; or the array or the map alone.
/// </summary>
internal ref struct JsonHypergraphReader
{
    private readonly Input input;
    private readonly JsonNames names;
    private readonly HypergraphBuilder builder;
    private readonly HashSet<string> fieldsOfEdge = [];
    private JsonCursor json;

    private JsonHypergraphReader(Input input, JsonNames names)
    {
        (this.input, this.names) = (input, names);
        builder = input.NewBuilder();
        json = new JsonCursor(input, input.Start);
    }

    public static InputFormat Format { get; } =
        new("json", "Htw's JSON, or a plain map of edges", Fits, input => JsonNames.Read(input, Read));

    public static Hypergraph Read(Input input, JsonNames names)
    {
        var reader = new JsonHypergraphReader(input, names);
        var isMap = input.Json.HasOnlyLists && !input.Json.Has("edges") && input.Json["bags"].FirstItem != JsonTokenType.EndArray;
        if (reader.json.Token == JsonTokenType.StartObject && !isMap)
        {
            return JsonWeights.Judge(input, reader.ReadDocument(), reader.builder, names);
        }

        reader.ReadEdges();
        reader.json.RequireEnd();
        var hypergraph = JsonWeights.Judge(input, names.Finish(input, reader.builder), reader.builder, names);
        return isMap ? hypergraph.WithNotes([], DoubtsOfMap(hypergraph)) : hypergraph;
    }

    /// <summary>A choice rule also begins with a brace.</summary>
    private static bool Fits(Input input) =>
        input.Rest is ['[', ..] || (input.Rest is ['{', ..] && (input.Rest[1..].TrimStart() is ['"', ..] || !RuleReader.Fits(input)));

    private static List<string> DoubtsOfMap(Hypergraph map)
    {
        string[] fields = ["output", "vertices", "nodes"];
        var doubts = fields.Where(field => map.FindEdge(field) >= 0)
            .Select(field => $"As there is no field \"edges\", every field was read as an edge, \"{field}\" too.")
            .ToList();
        bool IsOthersKey(int vertex) =>
            map.EdgeTable.Find(map.VertexTable.SpanOf(vertex)) is >= 0 and var edge && !map.Incidence.Holds(edge, vertex);
        if (Enumerable.Range(0, map.VertexCount).All(IsOthersKey))
        {
            doubts.Add(
                "Each field was read as an edge, though this looks like a graph's adjacency lists. If it is, list the pairs instead.");
        }

        return doubts;
    }

    private Hypergraph ReadDocument()
    {
        var (start, outputStart, rowsStart) = (json.Position, 0, 0);
        List<string>? output = null, declared = null;
        Dictionary<string, double>? rows = null;
        var (fields, sizes, isOutputTensor) = (new HashSet<string>(), new SizeList(input), false);
        while (json.NextGivenField(fields, out var field))
        {
            switch (field)
            {
                case "edges":
                    ReadEdges();
                    break;
                case "output":
                    (outputStart, output) = (json.Position, names.ReadAll(ref json, "an array of output variables"));
                    break;
                case "vertices":
                    declared = names.ReadAll(ref json, "an array of vertices");
                    break;
                case "rows":
                    (rowsStart, rows) = (json.Position, ReadRowCounts());
                    break;
                case "sizes":
                    sizes.Read(ref json);
                    break;
                case "outputIsTensor" when json.Token is JsonTokenType.True or JsonTokenType.False:
                    isOutputTensor = json.Token == JsonTokenType.True;
                    break;
                default:
                    Ignore(field);
                    break;
            }
        }

        json.RequireEnd();
        if (!fields.Contains("edges"))
        {
            throw input.Fault(start, fields.Overlaps(["bags", "decomposition", "Root"])
                ? "this JSON is a decomposition: expected a hypergraph, with the field \"edges\"."
                : "expected the field \"edges\" in this object, or an array of vertices in each of its fields.");
        }

        input.Declare(builder, declared ?? []);
        builder.Facts = builder.Facts with { IsOutputTensor = isOutputTensor };
        var hypergraph = sizes.ApplyTo(names.Finish(input, builder));
        var query = output is null ? hypergraph : input.Located(outputStart, () => hypergraph.WithOutput(output));
        return rows is null ? query : input.Located(rowsStart, () => query.WithRows(rows));
    }

    private void ReadEdges()
    {
        if (json.Token == JsonTokenType.StartObject)
        {
            while (json.NextEdge(out var name))
            {
                ReadEdge(name);
            }

            return;
        }

        for (json.Require(JsonTokenType.StartArray, "the edges, as an array or an object"); json.NextItem();)
        {
            ReadEdge(null);
        }
    }

    private void ReadEdge(string? name)
    {
        var start = json.Position;
        if (json.Token == JsonTokenType.StartObject)
        {
            name = ReadEdgeObject(name);
        }
        else
        {
            ReadTerms("an edge, as an array of vertices or an object");
        }

        if (name is null)
        {
            builder.EndEdge();
        }
        else
        {
            builder.EndEdge(name);
        }

        input.RequireCounts(start, builder);
    }

    /// <summary>Returns the edge's name, if it has one.</summary>
    private string? ReadEdgeObject(string? name)
    {
        var (start, rowsStart, rows) = (json.Position, -1, 0.0);
        for (fieldsOfEdge.Clear(); json.NextGivenField(fieldsOfEdge, out var field);)
        {
            switch (field)
            {
                case "name":
                    name = json.Name("the edge's name");
                    break;
                case "vertices":
                    ReadTerms("an array of vertices");
                    break;
                case "rows":
                    (rowsStart, rows) = (json.Position, ReadRowCount(Shown(name)));
                    break;
                default:
                    Ignore(field);
                    break;
            }
        }

        if (!fieldsOfEdge.Contains("vertices"))
        {
            throw input.Fault(start, $"expected the field \"vertices\" in edge {Shown(name)}.");
        }

        try
        {
            if (rowsStart >= 0)
            {
                builder.SetRows(Shown(name), rows);
            }
        }
        catch (InvalidInputException fault)
        {
            throw input.Fault(rowsStart, fault.Message);
        }

        return name;
    }

    private readonly string Shown(string? name) => name ?? $"E{builder.EdgeCount + 1}";

    private void ReadTerms(string expected)
    {
        for (json.Require(JsonTokenType.StartArray, expected); json.NextItem();)
        {
            if (json.Token == JsonTokenType.StartObject)
            {
                builder.Put(ReadColumn());
            }
            else
            {
                names.Put(ref json, builder.Arguments);
            }
        }
    }

    /// <summary>A column that is no vertex: <c>{"constant": "x"}</c>, or <c>{}</c> for one that is ignored.</summary>
    private Term ReadColumn()
    {
        var term = Term.Wildcard;
        while (json.NextField(out var field))
        {
            if (field != "constant")
            {
                var found = $"the field {Quoting.Quote(field)}";
                throw input.Fault(json.Position, $"expected a vertex's name or {{\"constant\": ...}}, but found {found}.");
            }

            term = json.Token switch
            {
                JsonTokenType.String => new Term(TermKind.Text, json.Text()),
                JsonTokenType.Number => new Term(TermKind.Number, json.Text()),
                _ => throw json.Unexpected("a string or a number"),
            };
        }

        return term;
    }

    private Dictionary<string, double> ReadRowCounts()
    {
        json.Require(JsonTokenType.StartObject, "an object of row counts by relation");
        var rows = new Dictionary<string, double>();
        while (json.NextField(out var relation))
        {
            rows[relation] = ReadRowCount(relation);
        }

        return rows;
    }

    private double ReadRowCount(string relation) =>
        json.Token is JsonTokenType.Number or JsonTokenType.String
        && double.TryParse(json.Text(), NumberStyles.Float, CultureInfo.InvariantCulture, out var count)
            ? count
            : throw json.Unexpected($"a number for the rows of {relation}");

    private void Ignore(string field)
    {
        builder.Warn($"The field {Quoting.Quote(field)} is unknown, and was ignored.");
        json.SkipValue();
    }
}
