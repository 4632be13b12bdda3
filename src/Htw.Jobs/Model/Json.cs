using System.Text.Json;
using System.Text.Json.Serialization;

namespace Htw.Jobs.Model;

/// <summary>How requests and replies are spelled, on the wire and in the store alike.</summary>
internal static class Json
{
    public static JsonSerializerOptions Options { get; } = Configure(new JsonSerializerOptions(JsonSerializerDefaults.Web));

    public static JsonSerializerOptions Configure(JsonSerializerOptions options)
    {
        options.NumberHandling = JsonNumberHandling.Strict;
        options.Converters.Add(new Spelled<Measure>(Spelling.ParseMeasure, Spelling.Of));
        options.Converters.Add(new Spelled<Algorithm>(Spelling.ParseAlgorithm, Spelling.Of));
        options.Converters.Add(new Spelled<SeparatorOracle>(Spelling.ParseOracle, Spelling.Of));
        options.Converters.Add(new JsonStringEnumConverter(JsonNamingPolicy.CamelCase));
        return options;
    }

    /// <summary>The text of a string. JSON can spell half of a surrogate pair, which is no text.</summary>
    public static string TextOf(JsonElement value, string field)
    {
        try
        {
            return value.GetString()!;
        }
        catch (InvalidOperationException)
        {
            throw new InvalidInputException($"{field} is not valid Unicode text.");
        }
    }

    private sealed class Spelled<T>(Func<string, T> parse, Func<T, string> spell) : JsonConverter<T>
    {
        public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) => parse(reader.GetString()!);

        public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) => writer.WriteStringValue(spell(value));
    }
}
