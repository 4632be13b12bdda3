using System.Text.Json;

namespace Htw.Engine.Reading;

/// <summary>The fields of a JSON text's top object, which tell its dialect. It holds what precedes a fault, if there is one.</summary>
internal sealed class JsonOutline
{
    private static readonly string[] TellingFields =
        ["edges", "incidences", "edge-dict", "inputs", "size_dict", "bags", "decomposition", "Root", "nodes", "links", "einsum", "ixs"];

    private readonly Dictionary<string, (JsonTokenType Value, JsonTokenType FirstItem)> fields = [];
    private int lists;
    private int others;

    public JsonOutline(Source source)
    {
        if (source.Rest is not ['{', ..])
        {
            return;
        }

        var reader = new Utf8JsonReader(source.Utf8Rest, JsonCursor.Options);
        try
        {
            for (reader.Read(); reader.Read() && reader.TokenType == JsonTokenType.PropertyName;)
            {
                ReadField(ref reader);
            }
        }
        catch (Exception fault) when (fault is JsonException or InvalidOperationException)
        {
            // The dialect's reader meets the same fault, and reports its line and column.
        }
    }

    /// <summary>Whether there are fields, and each is an array that begins with a name or is empty.</summary>
    public bool HasOnlyLists => lists > 0 && others == 0;

    public (JsonTokenType Value, JsonTokenType FirstItem) this[string name] => fields.GetValueOrDefault(name);

    public bool Has(string name) => this[name].Value is not (JsonTokenType.None or JsonTokenType.Null);

    private void ReadField(ref Utf8JsonReader reader)
    {
        string? name = null;
        foreach (var telling in TellingFields)
        {
            name = reader.ValueTextEquals(telling) ? telling : name;
        }

        reader.Read();
        var ahead = reader;
        var firstItem = reader.TokenType == JsonTokenType.StartArray && ahead.Read() ? ahead.TokenType : JsonTokenType.None;
        _ = firstItem is JsonTokenType.String or JsonTokenType.Number or JsonTokenType.EndArray ? lists++ : others++;
        if (name is not null)
        {
            fields[name] = (reader.TokenType, firstItem);
        }

        reader.Skip();
    }
}
