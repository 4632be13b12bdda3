using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using Htw.Engine.Basics;

namespace Htw.Engine.Reading;

/// <summary>Reads what <see cref="ResultJson"/> wrote. Every fault has its line and column.</summary>
internal sealed class ResultJsonReader
{
    // A bound's decimal form is a double, which is never this far from the exact one.
    private const double RoundingSlack = 1e-6;

    private readonly Source source;
    private readonly byte[] bytes;

    private ResultJsonReader(Source source) => (this.source, bytes) = (source, Encoding.UTF8.GetBytes(source.Text));

    public static WidthResult Read(string json)
    {
        var reader = new ResultJsonReader(new Source(json, InputLimits.Default));
        using var document = reader.Parse();
        var root = document.RootElement;
        return reader.Claims(root, null) with
        {
            Algorithm = reader.Spelled(reader.Field(root, "algorithm"), Spelling.ParseAlgorithm),
            Decomposition = reader.Optional(root, "decomposition") is { } tree ? reader.Tree(tree) : null,
            LowerBoundCheck = reader.Optional(root, "lowerBoundCheck") is { } check ? reader.Check(check) : null,
            Warnings = reader.Each(reader.Field(root, "warnings"), reader.Text),
            Elapsed = reader.Seconds(reader.Field(root, "seconds")),
        };
    }

    /// <summary>
    /// The verdict, the bounds and the witness of a result, or of a job's. Null if the text is not one, or has no lower bound.
    /// </summary>
    public static WidthResult? ReadClaims(Source source, Measure? measure, out bool hasDecomposition)
    {
        hasDecomposition = false;
        if (!source.Text.AsSpan().TrimStart().StartsWith('{'))
        {
            return null;
        }

        var reader = new ResultJsonReader(source);
        using var document = reader.Parse();
        var root = reader.Optional(document.RootElement, "result") ?? document.RootElement;
        hasDecomposition = reader.Optional(root, "decomposition") is not null;
        var isResult = reader.Optional(root, "lowerBound") is not null || reader.Optional(root, "witness") is not null;
        return isResult ? reader.Claims(root, measure) : null;
    }

    private JsonDocument Parse()
    {
        try
        {
            return JsonDocument.Parse(bytes, new JsonDocumentOptions
            {
                AllowTrailingCommas = true,
                CommentHandling = JsonCommentHandling.Skip,
                MaxDepth = Math.Min(source.Limits.MaxJsonDepth, InputLimits.Default.MaxJsonDepth),
            });
        }
        catch (JsonException fault)
        {
            // The cursor finds the same fault, and puts it in the words that all readers use.
            var cursor = new JsonCursor(source, 0);
            cursor.SkipValue();
            cursor.RequireEnd();
            throw new InvalidInputException($"The JSON is not a result: {fault.Message}");
        }
    }

    private WidthResult Claims(JsonElement root, Measure? measure) => new()
    {
        Measure = measure ?? Spelled(Field(root, "measure"), Spelling.ParseMeasure),
        Algorithm = Algorithm.Auto,
        K = Optional(root, "k") is { } k ? Number(k) : null,
        Verdict = Optional(root, "verdict") is { } verdict ? Spelled(verdict, Spelling.ParseVerdict) : Verdict.Unknown,
        LowerBound = Bound(root, "lowerBound") ?? Number(Field(root, "lowerBound")),
        UpperBound = Bound(root, "upperBound"),
        Witness = Optional(root, "witness") is { } witness ? Witness(witness) : null,
    };

    /// <summary>The exact form. A decimal that is larger by more than rounding is what a reader sees, and so counts in its place.</summary>
    private Rational? Bound(JsonElement root, string field)
    {
        if (Optional(root, "exact") is not { } bounds || Optional(bounds, field) is not { } given)
        {
            return null;
        }

        var exact = Number(given);
        var rough = Optional(root, field) is { } shown ? Number(shown) : exact;
        return (rough - exact).ToDouble() > RoundingSlack * Math.Max(1, exact.ToDouble()) ? rough : exact;
    }

    private Decomposition Tree(JsonElement tree) => new(Each(Field(tree, "bags"), Bag));

    private Bag Bag(JsonElement bag) => new(
        Integer(Field(bag, "id")),
        Optional(bag, "parent") is { } parent ? Integer(parent) : null,
        Each(Field(bag, "vertices"), Text),
        Each(Field(bag, "cover"), part => new CoverEdge(Text(Field(part, "edge")), Number(Field(part, "exact")))));

    private Witness Witness(JsonElement witness) => new(Text(Field(witness, "kind")), Each(Field(witness, "vertices"), Text))
    {
        Connectivity = Optional(witness, "connectivity") is { } connectivity ? Integer(connectivity) : null,
        Steps = Optional(witness, "steps") is { } steps ? Each(steps, Step) : null,
        Weights = Optional(witness, "weights") is { } weights ? Integers(weights) : null,
        Trees = Optional(witness, "trees") is { } trees ? Each(trees, Integers) : null,
        Shares = Optional(witness, "shares") is { } shares ? Integers(shares) : null,
        Packings = Optional(witness, "packings") is { } packings ? Each(packings, Integers) : null,
        Inner = Optional(witness, "inner") is { } inner ? Witness(inner) : null,
    };

    private MinorStep Step(JsonElement step) =>
        new(Text(Field(step, "operation")), Text(Field(step, "vertex")), Optional(step, "into") is { } into ? Text(into) : null);

    private LowerBoundCheck Check(JsonElement check) =>
        Array.IndexOf(LowerBoundCheck.StatusNames, Text(Field(check, "status"))) is >= 0 and var status
            ? new((LowerBoundStatus)status, Text(Field(check, "reason")))
            : throw Expected(check, "a status of confirmed, unchecked or rejected");

    private JsonElement? Optional(JsonElement owner, string field) =>
        owner.ValueKind != JsonValueKind.Object ? throw Expected(owner, "an object")
        : owner.TryGetProperty(field, out var value) && value.ValueKind != JsonValueKind.Null ? value : null;

    private JsonElement Field(JsonElement owner, string field) =>
        Optional(owner, field) ?? throw Fault(owner, $"expected the field \"{field}\" in this object.");

    private T[] Each<T>(JsonElement array, Func<JsonElement, T> read)
    {
        var items = new T[array.ValueKind == JsonValueKind.Array ? array.GetArrayLength() : throw Expected(array, "an array")];
        var count = 0;
        foreach (var item in array.EnumerateArray())
        {
            items[count++] = read(item);
        }

        return items;
    }

    private int[] Integers(JsonElement array) => Each(array, Integer);

    private int Integer(JsonElement value) =>
        value.ValueKind == JsonValueKind.Number && value.TryGetInt32(out var integer) ? integer : throw Expected(value, "a 32-bit integer");

    private Rational Number(JsonElement value) =>
        value.ValueKind is JsonValueKind.String or JsonValueKind.Number && Rational.TryParse(Text(value), out var number)
            ? number
            : throw Expected(value, "a number, such as 1.5 or \"3/2\"");

    private TimeSpan Seconds(JsonElement value) =>
        value.ValueKind == JsonValueKind.Number && value.TryGetDouble(out var seconds)
            ? TimeSpan.FromTicks((long)Math.Round(seconds * TimeSpan.TicksPerSecond))
            : throw Expected(value, "a number of seconds");

    /// <summary>A string, or a number as it is written.</summary>
    private string Text(JsonElement value)
    {
        try
        {
            return value.ValueKind is JsonValueKind.String or JsonValueKind.Number ? value.ToString() : throw Expected(value, "a string");
        }
        catch (InvalidOperationException)
        {
            throw Expected(value, "a string of whole characters");
        }
    }

    private T Spelled<T>(JsonElement value, Func<string, T> parse)
    {
        var text = Text(value);
        try
        {
            return parse(text);
        }
        catch (InvalidInputException fault)
        {
            throw Fault(value, fault.Message);
        }
    }

    private InvalidInputException Expected(JsonElement value, string expected) =>
        Fault(value, $"expected {expected}, but found {Quoting.Quote(value.GetRawText())}.");

    private InvalidInputException Fault(JsonElement value, string message)
    {
        _ = bytes.AsSpan().Overlaps(JsonMarshal.GetRawUtf8Value(value), out var offset);
        return source.Fault(Encoding.UTF8.GetCharCount(bytes, 0, offset), message);
    }
}
