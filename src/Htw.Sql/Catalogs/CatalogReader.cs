using System.Text;
using System.Text.Json;

namespace Htw.Sql.Catalogs;

/// <summary>A catalog from JSON. An unknown field is refused: a misspelt <c>collation</c> could change a statement's rows.</summary>
internal static class CatalogReader
{
    private static readonly string[] TableFields =
        ["name", "schema", "visible", "opaque", "sampled", "rows", "keys", "indexes", "definition", "computedFields", "columns"];

    private static readonly string[] ColumnFields =
    [
        "name", "type", "collation", "notNull", "distinct", "maxDegree", "nullFraction", "commonValues", "commonFrequencies", "histogram",
    ];

    public static Catalog Read(ReadOnlySpan<byte> utf8)
    {
        try
        {
            using var document = JsonDocument.Parse(
                utf8[(utf8.StartsWith(Encoding.UTF8.Preamble) ? Encoding.UTF8.Preamble.Length : 0)..].ToArray());
            return Read(document.RootElement);
        }
        catch (JsonException fault)
        {
            var (line, column) = ((int)(fault.LineNumber ?? 0) + 1, (int)(fault.BytePositionInLine ?? 0) + 1);
            throw new InvalidInputException("the catalog is not valid JSON: expected {\"tables\": [...]}.", line, column);
        }
    }

    public static Catalog Read(JsonElement json)
    {
        try
        {
            var catalog = new Value(json, null, "catalog").Object(["tables"]);
            return new Catalog(catalog.Required("tables").List(Table));
        }
        catch (InvalidOperationException)
        {
            throw new InvalidInputException("The catalog holds a text that is not valid Unicode.");
        }
    }

    private static CatalogTable Table(Value table) => new()
    {
        Name = table.Object(TableFields).Required("name").Text(),
        Schema = table["schema"]?.Text(),
        IsVisible = table["visible"]?.Flag() ?? true,
        IsOpaque = table["opaque"]?.Flag() ?? false,
        IsSampled = table["sampled"]?.Flag() ?? false,
        Rows = table["rows"]?.Number(),
        Keys = table["keys"]?.List(key => key.List(name => name.Text())) ?? [],
        Indexes = table["indexes"]?.List(index => index.List(name => name.Text())),
        Definition = table["definition"]?.Text(),
        ComputedFields = table["computedFields"]?.List(name => name.Text()),
        Columns = table["columns"]?.List(Column) ?? [],
    };

    private static CatalogColumn Column(Value column) => new()
    {
        Name = column.Object(ColumnFields).Required("name").Text(),
        Type = column["type"]?.Text(),
        Collation = column["collation"]?.Text(),
        NotNull = column["notNull"]?.Flag() ?? false,
        Distinct = column["distinct"]?.Number(),
        MaxDegree = column["maxDegree"]?.Number(),
        NullFraction = column["nullFraction"]?.Number() ?? 0,
        CommonValues = column["commonValues"]?.List(value => value.TextOrNumber()) ?? [],
        CommonFrequencies = column["commonFrequencies"]?.List(value => value.Number()) ?? [],
        Histogram = column["histogram"]?.List(value => value.TextOrNumber()) ?? [],
    };

    /// <summary>A JSON value that knows its path: it is a field of its parent, or else an item.</summary>
    private sealed class Value(JsonElement json, Value? parent, string? name, int index = 0)
    {
        private string Path => parent is null ? name! : name is null ? $"{parent.Path}[{index}]" : $"{parent.Path}.{name}";

        public Value? this[string field] =>
            json.TryGetProperty(field, out var value) && value.ValueKind != JsonValueKind.Null ? new Value(value, this, field) : null;

        public Value Required(string field) => this[field] ?? throw new InvalidInputException($"{Path}.{field} is required.");

        public Value Object(string[] fields)
        {
            foreach (var field in json.ValueKind == JsonValueKind.Object ? json.EnumerateObject() : throw Expected("an object"))
            {
                if (Array.IndexOf(fields, field.Name) < 0)
                {
                    throw new InvalidInputException($"{Path} has no field {field.Name}: expected {string.Join(", ", fields)}.");
                }
            }

            return this;
        }

        public T[] List<T>(Func<Value, T> read) => json.ValueKind == JsonValueKind.Array
            ? [.. json.EnumerateArray().Select((item, position) => read(new Value(item, this, null, position)))]
            : throw Expected("a list");

        public string Text() => json.ValueKind == JsonValueKind.String ? json.GetString()! : throw Expected("a string");

        public string TextOrNumber() => json.ValueKind == JsonValueKind.Number ? json.GetRawText() : Text();

        public double Number() =>
            json.ValueKind == JsonValueKind.Number && json.TryGetDouble(out var value) ? value : throw Expected("a number");

        public bool Flag() =>
            json.ValueKind is JsonValueKind.True or JsonValueKind.False ? json.GetBoolean() : throw Expected("true or false");

        private InvalidInputException Expected(string kind) => new($"{Path} must be {kind}.");
    }
}
