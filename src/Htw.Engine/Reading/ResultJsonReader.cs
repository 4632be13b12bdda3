using System.Globalization;
using System.Numerics;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using Htw.Engine.Basics;

namespace Htw.Engine.Reading;

/// <summary>Reads what <see cref="ResultJson"/> wrote. Every fault has its line and column.</summary>
internal sealed class ResultJsonReader
{
    private const int MostDigitsOfTable = 1_000_000;

    private static readonly string[] ClaimFields = ["verdict", "k", "lowerBound", "upperBound", "exact", "witness"];
    private static readonly string[] TreeFields = ["decomposition", "bags", "Root", "root"];
    private static readonly string[] KnownFields = [.. ClaimFields, .. TreeFields, "result", "measure", "algorithm", "log2TotalSize"];

    private readonly Source source;
    private readonly byte[] bytes;

    private ResultJsonReader(Source source) => (this.source, bytes) = (source, Encoding.UTF8.GetBytes(source.Text));

    public static WidthResult Read(string json)
    {
        var reader = new ResultJsonReader(new Source(json, InputLimits.Default));
        using var document = reader.Parse();
        var root = document.RootElement;
        var lower = reader.Bound(root, "lowerBound");
        return new WidthResult
        {
            Measure = reader.Spelled(reader.Field(root, "measure"), Spelling.ParseMeasure),
            K = reader.Optional(root, "k") is { } k ? reader.Number(k) : null,
            Verdict = reader.VerdictOf(root),
            LowerBound = lower.Value ?? reader.Number(reader.Field(root, "lowerBound")),
            UpperBound = reader.Bound(root, "upperBound").Value,
            Log2TotalSize = reader.Optional(root, "log2TotalSize") is { } total ? reader.Real(total, "a number") : null,
            Witness = reader.Optional(root, "witness") is { } witness ? reader.Witness(witness) : null,
            Algorithm = reader.Spelled(reader.Field(root, "algorithm"), Spelling.ParseAlgorithm),
            Decomposition = reader.Optional(root, "decomposition") is { } tree ? reader.Tree(tree) : null,
            LowerBoundCheck = reader.Optional(root, "lowerBoundCheck") is { } check ? reader.Check(check) : null,
            InputFormat = reader.Optional(root, "inputFormat") is { } format ? reader.Text(format) : null,
            Warnings = reader.Each(reader.Field(root, "warnings"), reader.Text),
            Statistics = reader.Optional(root, "statistics") is { } phases ? reader.Each(phases, reader.Phase) : null,
            Elapsed = reader.Seconds(reader.Field(root, "seconds")),
        };
    }

    /// <summary>All that a result, or a job's result, claims. Null if the text claims nothing, as a bare decomposition does.</summary>
    public static ResultClaims? ReadClaims(Source source)
    {
        if (source.Rest is not ['{', ..])
        {
            return null;
        }

        var reader = new ResultJsonReader(source);
        using var document = reader.Parse();
        return reader.Claims(document.RootElement);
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

    private ResultClaims? Claims(JsonElement file)
    {
        var result = Optional(file, "result") ?? file;
        RefuseRepeatedFields(file);
        RefuseRepeatedFields(result);
        if (Optional(file, "result") is not null)
        {
            RequireAgreement(file, result);
        }

        bool HasAny(JsonElement owner, string[] fields) => Array.Exists(fields, field => Optional(owner, field) is not null);
        return !HasAny(result, ClaimFields) ? null : new ResultClaims
        {
            Measure = Optional(result, "measure") is { } measure ? Spelled(measure, Spelling.ParseMeasure) : null,
            Algorithm = Optional(result, "algorithm") is { } algorithm ? Text(algorithm) : null,
            K = Optional(result, "k") is { } k ? Number(k) : null,
            Verdict = VerdictOf(result),
            Lower = Bound(result, "lowerBound"),
            Upper = Bound(result, "upperBound"),
            Witness = Optional(result, "witness") is { } witness ? Witness(witness) : null,
            Log2TotalSize = Optional(result, "log2TotalSize") is { } total ? Number(total) : null,
            HasDecomposition = HasAny(result, TreeFields),
        };
    }

    /// <summary>Programs differ in which of two fields of one name they read, so a reader might see the one that was not checked.</summary>
    private void RefuseRepeatedFields(JsonElement owner)
    {
        var seen = new HashSet<string>();
        foreach (var field in owner.ValueKind == JsonValueKind.Object ? owner.EnumerateObject() : throw Expected(owner, "an object"))
        {
            var name = Array.Find(KnownFields, known => field.NameEquals(known));
            if (name is not null && !seen.Add(name))
            {
                throw Fault(field.Value, $"the field \"{name}\" is given twice.");
            }
        }
    }

    /// <summary>A job repeats its result's verdict, and holds the measure and the k that were asked. They must be the result's.</summary>
    private void RequireAgreement(JsonElement job, JsonElement result)
    {
        void Require(JsonElement owner, string field)
        {
            if (Optional(owner, field) is { } outer && !(Optional(result, field) is { } inner && AreSame(outer, inner)))
            {
                throw Fault(outer, $"this \"{field}\" contradicts the result: expected the same value there.");
            }
        }

        Array.ForEach([.. ClaimFields, "measure"], (string field) => Require(job, field));
        if (Optional(job, "request") is { ValueKind: JsonValueKind.Object } request)
        {
            Require(request, "measure");
            Require(request, "k");
        }
    }

    private bool AreSame(JsonElement first, JsonElement second) =>
        first.ValueKind is JsonValueKind.Object or JsonValueKind.Array ? first.GetRawText() == second.GetRawText()
        : Rational.TryParse(Text(first), out var number) ? number == Number(second)
        : Text(first).Equals(Text(second), StringComparison.OrdinalIgnoreCase);

    private Verdict VerdictOf(JsonElement result) =>
        Optional(result, "verdict") is { } verdict ? Spelled(verdict, Spelling.ParseVerdict) : Verdict.Unknown;

    private StatedBound Bound(JsonElement result, string field)
    {
        Rational? exact = null;
        if (Optional(result, "exact") is { } bounds)
        {
            RefuseRepeatedFields(bounds);
            exact = Optional(bounds, field) is { } given ? ExactNumber(given) : null;
        }

        return new StatedBound(exact, Optional(result, field) is { } shown ? Number(shown) : null);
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

    private PhaseStatistics Phase(JsonElement phase) =>
        new(Text(Field(phase, "name")), Seconds(Field(phase, "seconds")), Integer(Field(phase, "improvements")));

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

    /// <summary>The size of a table can have more digits than any other number.</summary>
    private Rational ExactNumber(JsonElement value) =>
        value.ValueKind == JsonValueKind.String && Text(value) is { Length: <= MostDigitsOfTable } digits
        && BigInteger.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out var whole)
            ? new Rational(whole, 1)
            : Number(value);

    private double Real(JsonElement value, string expected) =>
        value.ValueKind == JsonValueKind.Number && value.TryGetDouble(out var real) ? real : throw Expected(value, expected);

    private TimeSpan Seconds(JsonElement value) =>
        TimeSpan.FromTicks((long)Math.Round(Real(value, "a number of seconds") * TimeSpan.TicksPerSecond));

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
