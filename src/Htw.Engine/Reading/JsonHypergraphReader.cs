using System.Globalization;
using System.Text.Json;
using Htw.Engine.Basics;

namespace Htw.Engine.Reading;

/// <summary>Reads <c>{"edges": ..., "output": ...}</c>, where the edges are objects, arrays of vertices, or a map from names to those.</summary>
internal ref struct JsonHypergraphReader
{
    private readonly Source source;
    private readonly HypergraphBuilder builder;
    private JsonCursor json;

    private JsonHypergraphReader(Source source, int start, HypergraphBuilder builder)
    {
        this.source = source;
        this.builder = builder;
        json = new JsonCursor(source, start);
    }

    public static Hypergraph Read(Source source, int start, HypergraphBuilder builder)
    {
        var reader = new JsonHypergraphReader(source, start, builder);
        if (reader.json.Token == JsonTokenType.StartObject)
        {
            return reader.ReadDocument();
        }

        reader.ReadEdges();
        reader.json.RequireEnd();
        return HypergraphReader.Finish(source, builder);
    }

    private Hypergraph ReadDocument()
    {
        var (start, outputStart, rowsStart) = (json.Position, 0, 0);
        List<string>? output = null, declared = null;
        Dictionary<string, double>? rows = null;
        var fields = new HashSet<string>();
        while (NextField(fields, out var field))
        {
            switch (field)
            {
                case "edges":
                    ReadEdges();
                    break;
                case "output":
                    (outputStart, output) = (json.Position, json.Names("an array of output variables"));
                    break;
                case "vertices":
                    declared = json.Names("an array of vertices");
                    break;
                case "rows":
                    (rowsStart, rows) = (json.Position, ReadRowCounts());
                    break;
                default:
                    Ignore(field);
                    break;
            }
        }

        json.RequireEnd();
        if (!fields.Contains("edges"))
        {
            throw source.Fault(start, fields.Overlaps(["bags", "decomposition", "Root"])
                ? "this JSON is a decomposition: expected a hypergraph, with the field \"edges\"."
                : "expected the field \"edges\" in this object.");
        }

        var built = builder;
        if (declared?.Distinct().Where(name => !built.HasVertex(name)).ToList() is { Count: > 0 } unused)
        {
            builder.Warn(HypergraphReader.LeftOut(unused, unused.Count));
        }

        var hypergraph = HypergraphReader.Finish(source, builder);
        var at = outputStart;
        try
        {
            hypergraph = output is null ? hypergraph : hypergraph.WithOutput(output);
            at = rowsStart;
            return rows is null ? hypergraph : hypergraph.WithRows(rows);
        }
        catch (InvalidInputException fault)
        {
            throw source.Fault(at, fault.Message);
        }
    }

    private void ReadEdges()
    {
        if (json.Token == JsonTokenType.StartObject)
        {
            while (json.NextField(out var name))
            {
                ReadEdge(name.Length > 0 ? name : throw source.Fault(json.Position, "expected a name for this edge, but found an empty one."));
            }

            return;
        }

        json.Require(JsonTokenType.StartArray, "the edges, as an array or an object");
        while (json.NextItem())
        {
            ReadEdge($"E{builder.EdgeCount + 1}");
        }
    }

    private void ReadEdge(string name)
    {
        var (start, rowsStart) = (json.Position, 0);
        List<Term>? terms = null;
        double? rows = null;
        if (json.Token == JsonTokenType.StartObject)
        {
            for (var fields = new HashSet<string>(); NextField(fields, out var field);)
            {
                switch (field)
                {
                    case "name":
                        name = json.Name("the edge's name");
                        break;
                    case "vertices":
                        terms = ReadTerms("an array of vertices");
                        break;
                    case "rows":
                        (rowsStart, rows) = (json.Position, ReadRowCount(name));
                        break;
                    default:
                        Ignore(field);
                        break;
                }
            }
        }
        else
        {
            terms = ReadTerms("an edge, as an array of vertices or an object");
        }

        if (terms is null)
        {
            throw source.Fault(start, $"expected the field \"vertices\" in edge {name}.");
        }

        try
        {
            builder.AddAtom(new Atom(name, terms), rows);
        }
        catch (InvalidInputException fault)
        {
            throw source.Fault(Math.Max(start, rowsStart), fault.Message);
        }

        source.RequireCounts(start, builder.VertexCount, builder.EdgeCount);
    }

    private List<Term> ReadTerms(string expected)
    {
        json.Require(JsonTokenType.StartArray, expected);
        var terms = new List<Term>();
        while (json.NextItem())
        {
            terms.Add(json.Token == JsonTokenType.StartObject ? ReadColumn() : Term.Variable(json.Name("a vertex's name")));
        }

        return terms;
    }

    /// <summary>A column that is no vertex: <c>{"constant": "x"}</c>, or <c>{}</c> for one that is ignored.</summary>
    private Term ReadColumn()
    {
        var term = Term.Wildcard;
        while (json.NextField(out var field))
        {
            term = field != "constant" ? throw source.Fault(json.Position, $"expected a vertex's name or {{\"constant\": ...}}, but found the field {Quoting.Quote(field)}.")
                : json.Token is JsonTokenType.String or JsonTokenType.Number ? new Term(json.Token == JsonTokenType.String ? TermKind.Text : TermKind.Number, json.Text())
                : throw json.Unexpected("a string or a number");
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
        json.Token is JsonTokenType.Number or JsonTokenType.String && double.TryParse(json.Text(), NumberStyles.Float, CultureInfo.InvariantCulture, out var count)
            ? count
            : throw json.Unexpected($"a number for the rows of {relation}");

    /// <summary>Moves to the next field that is not null.</summary>
    private bool NextField(HashSet<string> seen, out string field)
    {
        while (json.NextField(out field))
        {
            if (json.Token != JsonTokenType.Null)
            {
                return seen.Add(field) ? true : throw source.Fault(json.Position, $"the field {Quoting.Quote(field)} is given twice.");
            }
        }

        return false;
    }

    private void Ignore(string field)
    {
        builder.Warn($"The field {Quoting.Quote(field)} is unknown, and was ignored.");
        json.SkipValue();
    }
}
