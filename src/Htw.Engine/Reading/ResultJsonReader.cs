using System.Text.Json;
using Htw.Engine.Basics;

namespace Htw.Engine.Reading;

/// <summary>Reads what <see cref="ResultJson"/> wrote.</summary>
internal static class ResultJsonReader
{
    public static WidthResult Read(string json)
    {
        try
        {
            using var document = JsonDocument.Parse(json);
            var root = document.RootElement;
            var exact = root.GetProperty("exact");
            return new WidthResult
            {
                Measure = Spelling.ParseMeasure(Text(root, "measure")),
                Algorithm = Spelling.ParseAlgorithm(Text(root, "algorithm")),
                K = Optional(root, "k") is { } k ? Number(k) : null,
                Verdict = Spelling.ParseVerdict(Text(root, "verdict")),
                LowerBound = Number(exact.GetProperty("lowerBound")),
                UpperBound = Optional(exact, "upperBound") is { } upper ? Number(upper) : null,
                Decomposition = Optional(root, "decomposition") is { } tree ? new Decomposition(Each(tree.GetProperty("bags"), ReadBag)) : null,
                Witness = ReadWitness(Optional(root, "witness")),
                Warnings = Names(root, "warnings"),
                Elapsed = TimeSpan.FromTicks((long)Math.Round(root.GetProperty("seconds").GetDouble() * TimeSpan.TicksPerSecond)),
            };
        }
        catch (Exception fault) when (fault is JsonException or KeyNotFoundException or InvalidOperationException or FormatException)
        {
            throw new InvalidInputException($"The JSON is not a result: {fault.Message}");
        }
    }

    private static Bag ReadBag(JsonElement bag) => new(
        bag.GetProperty("id").GetInt32(),
        Optional(bag, "parent")?.GetInt32(),
        Names(bag, "vertices"),
        Each(bag.GetProperty("cover"), part => new CoverEdge(Text(part, "edge"), Number(part.GetProperty("exact")))));

    private static Witness? ReadWitness(JsonElement? element) => element is not { } witness ? null : new(Text(witness, "kind"), Names(witness, "vertices"))
    {
        Connectivity = Optional(witness, "connectivity")?.GetInt32(),
        Steps = Optional(witness, "steps") is { } steps
            ? Each(steps, step => new MinorStep(Text(step, "operation"), Text(step, "vertex"), Optional(step, "into")?.GetString()))
            : null,
        Inner = ReadWitness(Optional(witness, "inner")),
    };

    private static JsonElement? Optional(JsonElement owner, string field) =>
        owner.TryGetProperty(field, out var value) && value.ValueKind != JsonValueKind.Null ? value : null;

    private static string Text(JsonElement owner, string field) => owner.GetProperty(field).ToString();

    private static string[] Names(JsonElement owner, string field) => Each(owner.GetProperty(field), name => name.ToString());

    private static T[] Each<T>(JsonElement array, Func<JsonElement, T> read) => [.. array.EnumerateArray().Select(read)];

    private static Rational Number(JsonElement value) =>
        Rational.TryParse(value.ToString(), out var number) ? number : throw new FormatException($"{Quoting.Quote(value.ToString())} is no number.");
}
