using System.Text.Json;
using System.Text.Json.Serialization;

namespace Htw.Solver;

/// <summary>
/// The JSON of questions, in the store and on the way to a solver, and of what a solver sends back.
/// It is generated at compile time, because the native solver has no reflection.
/// </summary>
[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
    Converters = [typeof(MeasureNames), typeof(AlgorithmNames), typeof(OracleNames)])]
[JsonSerializable(typeof(WidthQuestion))]
[JsonSerializable(typeof(SeparatorQuestion))]
[JsonSerializable(typeof(SeparatorAnswer))]
[JsonSerializable(typeof(SolverMessage))]
internal sealed partial class SolverJson : JsonSerializerContext
{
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

    internal sealed class MeasureNames() : EnumNames<Measure>(Spelling.ParseMeasure, Spelling.Of);

    internal sealed class AlgorithmNames() : EnumNames<Algorithm>(Spelling.ParseAlgorithm, Spelling.Of);

    internal sealed class OracleNames() : EnumNames<SeparatorOracle>(Spelling.ParseOracle, Spelling.Of);

    /// <summary>Spells an enum as the command line does, with the same message for an unknown name.</summary>
    internal abstract class EnumNames<T>(Func<string, T> parse, Func<T, string> spell) : JsonConverter<T>
    {
        public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) => parse(reader.GetString()!);

        public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) => writer.WriteStringValue(spell(value));
    }
}
