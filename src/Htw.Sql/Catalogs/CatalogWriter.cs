using System.Text.Json;

namespace Htw.Sql.Catalogs;

/// <summary>A catalog as JSON, without the fields that have their defaults.</summary>
internal static class CatalogWriter
{
    public static void Write(Utf8JsonWriter json, Catalog catalog)
    {
        json.WriteStartObject();
        WriteList(json, "tables", catalog.Tables, table => Write(json, table));
        json.WriteEndObject();
    }

    private static void Write(Utf8JsonWriter json, CatalogTable table)
    {
        json.WriteStartObject();
        WriteText(json, "name", table.Name);
        WriteText(json, "schema", table.Schema);
        WriteFlag(json, "visible", table.IsVisible, usual: true);
        WriteFlag(json, "opaque", table.IsOpaque);
        WriteFlag(json, "sampled", table.IsSampled);
        WriteNumber(json, "rows", table.Rows);
        WriteList(json, "keys", table.Keys, key => WriteList(json, null, key, json.WriteStringValue));
        WriteList(json, "indexes", table.Indexes, index => WriteList(json, null, index, json.WriteStringValue));
        WriteText(json, "definition", table.Definition);
        WriteList(json, "computedFields", table.ComputedFields, json.WriteStringValue);
        WriteList(json, "columns", table.Columns, column => Write(json, column));
        json.WriteEndObject();
    }

    private static void Write(Utf8JsonWriter json, CatalogColumn column)
    {
        static IReadOnlyList<T>? IfAny<T>(IReadOnlyList<T> items) => items.Count > 0 ? items : null;
        json.WriteStartObject();
        WriteText(json, "name", column.Name);
        WriteText(json, "type", column.Type);
        WriteText(json, "collation", column.Collation);
        WriteFlag(json, "notNull", column.NotNull);
        WriteNumber(json, "distinct", column.Distinct);
        WriteNumber(json, "maxDegree", column.MaxDegree);
        WriteNumber(json, "nullFraction", column.NullFraction > 0 ? column.NullFraction : null);
        WriteList(json, "commonValues", IfAny(column.CommonValues), json.WriteStringValue);
        WriteList(json, "commonFrequencies", IfAny(column.CommonFrequencies), json.WriteNumberValue);
        WriteList(json, "histogram", IfAny(column.Histogram), json.WriteStringValue);
        json.WriteEndObject();
    }

    private static void WriteList<T>(Utf8JsonWriter json, string? field, IReadOnlyList<T>? items, Action<T> write)
    {
        if (items is null)
        {
            return;
        }

        if (field is not null)
        {
            json.WritePropertyName(field);
        }

        json.WriteStartArray();
        foreach (var item in items)
        {
            write(item);
        }

        json.WriteEndArray();
    }

    private static void WriteText(Utf8JsonWriter json, string field, string? value)
    {
        if (value is not null)
        {
            json.WriteString(field, value);
        }
    }

    private static void WriteNumber(Utf8JsonWriter json, string field, double? value)
    {
        if (value is { } number)
        {
            json.WriteNumber(field, number);
        }
    }

    private static void WriteFlag(Utf8JsonWriter json, string field, bool value, bool usual = false)
    {
        if (value != usual)
        {
            json.WriteBoolean(field, value);
        }
    }
}
