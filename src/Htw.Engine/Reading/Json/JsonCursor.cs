using System.Text;
using System.Text.Json;
using Htw.Engine.Basics;

namespace Htw.Engine.Reading;

/// <summary>Walks JSON tokens, and turns every fault into an error with its line and column. Comments and trailing commas pass.</summary>
internal ref struct JsonCursor
{
    private const int RecentFieldCount = 64;

    private readonly Source source;
    private readonly int start;
    private readonly byte[] bytes;
    private Utf8JsonReader reader;
    private readonly string?[] recentFields = new string?[RecentFieldCount];
    private char[] room = [];
    private int countedBytes;
    private int countedChars;

    /// <summary>Stands on the first token from offset <paramref name="start"/>.</summary>
    public JsonCursor(Source source, int start)
    {
        this.source = source;
        this.start = start;
        bytes = start == source.Start ? source.Utf8Rest : Encoding.UTF8.GetBytes(source.Text, start, source.Text.Length - start);
        reader = new Utf8JsonReader(bytes, Options);
        Advance();
    }

    public static JsonReaderOptions Options =>
        new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip, MaxDepth = int.MaxValue };

    /// <summary>Whether arrays and objects may nest past the limit, for a reader that does not recurse.</summary>
    public bool MayNestDeeply { get; set; }

    public readonly JsonTokenType Token => reader.TokenType;

    /// <summary>Whether the number at hand has no point and no exponent.</summary>
    public readonly bool IsWrittenAsInteger => !reader.ValueSpan.ContainsAny(".eE"u8);

    /// <summary>The token's offset in the source's text.</summary>
    public int Position
    {
        get
        {
            var at = (int)reader.TokenStartIndex;
            countedChars += Encoding.UTF8.GetCharCount(bytes, countedBytes, at - countedBytes);
            countedBytes = at;
            return start + countedChars;
        }
    }

    /// <summary>Moves to the next value of the array at hand, or to its end.</summary>
    public bool NextItem()
    {
        Advance();
        return Token != JsonTokenType.EndArray;
    }

    /// <summary>Moves to the value of the next field of the object at hand, or to its end.</summary>
    public bool NextField(out string name)
    {
        Advance();
        if (Token == JsonTokenType.EndObject)
        {
            name = "";
            return false;
        }

        name = FieldName();
        Advance();
        return true;
    }

    /// <summary>As <see cref="NextField"/>, but passes fields that are null, and refuses one that is in <paramref name="seen"/>.</summary>
    public bool NextGivenField(HashSet<string> seen, out string name)
    {
        while (NextField(out name))
        {
            if (Token != JsonTokenType.Null)
            {
                return seen.Add(name) ? true : throw source.Fault(Position, $"the field {Quoting.Quote(name)} is given twice.");
            }
        }

        return false;
    }

    /// <summary>As <see cref="NextField"/>, in a map from names to edges.</summary>
    public bool NextEdge(out string name)
    {
        var hasField = NextField(out name);
        return hasField && name.Length == 0
            ? throw source.Fault(Position, "expected a name for this edge, but found an empty one.")
            : hasField;
    }

    /// <summary>Moves to the value of the next field that has the first name (0) or the second (1), or to the object's end.</summary>
    public bool NextFieldOf(scoped ReadOnlySpan<byte> first, scoped ReadOnlySpan<byte> second, out int which)
    {
        for (Advance(); Token != JsonTokenType.EndObject; Advance())
        {
            which = reader.ValueSpan.SequenceEqual(first) ? 0 : reader.ValueSpan.SequenceEqual(second) ? 1 : -1;
            Advance();
            if (which >= 0)
            {
                return true;
            }

            SkipValue();
        }

        which = -1;
        return false;
    }

    public void SkipValue()
    {
        for (var depth = reader.CurrentDepth;
            Token is JsonTokenType.StartArray or JsonTokenType.StartObject || reader.CurrentDepth > depth;)
        {
            Advance();
        }
    }

    /// <summary>Fails if anything follows the top value.</summary>
    public void RequireEnd() => Advance();

    public void Require(JsonTokenType token, string expected)
    {
        if (Token != token)
        {
            throw Unexpected(expected);
        }
    }

    /// <summary>A string that is not empty, or a number as it is written.</summary>
    public string Name(string expected) => NameSpan(expected).ToString();

    /// <summary>As <see cref="Name"/>, valid until the next text is read.</summary>
    public ReadOnlySpan<char> NameSpan(string expected) =>
        Token is JsonTokenType.String or JsonTokenType.Number && TextSpan() is [_, ..] name ? name : throw Unexpected(expected);

    /// <summary>An array of names.</summary>
    public List<string> Names(string expected)
    {
        Require(JsonTokenType.StartArray, expected);
        var names = new List<string>();
        while (NextItem())
        {
            names.Add(Name("a name"));
        }

        return names;
    }

    /// <summary>The text of the string, field name or number at hand.</summary>
    public string Text() => TextSpan().ToString();

    public InvalidInputException Unexpected(string expected) => source.Fault(Position, $"expected {expected}, but found {Found()}.");

    /// <summary>The value at hand, for a message.</summary>
    public string Found() => Token switch
    {
        JsonTokenType.StartArray => source.Text[Position] == '[' ? "an array" : "a number that is not finite",
        JsonTokenType.StartObject => "an object",
        JsonTokenType.String => $"the string {Quoting.Quote(Encoding.UTF8.GetString(reader.ValueSpan))}",
        _ => Quoting.Quote(Encoding.UTF8.GetString(reader.ValueSpan)),
    };

    /// <summary>The same few names come in every object, and are made once.</summary>
    private string FieldName()
    {
        var name = TextSpan();
        ref var recent = ref recentFields[name.IsEmpty ? 0 : (name[0] + name[^1] * name.Length) % RecentFieldCount];
        return recent is not null && name.SequenceEqual(recent) ? recent : recent = name.ToString();
    }

    private ReadOnlySpan<char> TextSpan()
    {
        if (room.Length < reader.ValueSpan.Length)
        {
            room = new char[Math.Max(reader.ValueSpan.Length, 2 * room.Length)];
        }

        int length;
        try
        {
            length = reader.ValueIsEscaped ? reader.CopyString(room) : Encoding.UTF8.GetChars(reader.ValueSpan, room);
        }
        catch (InvalidOperationException)
        {
            throw source.Fault(Position, "this string holds half of a surrogate pair: expected whole characters.");
        }

        if (length > source.Limits.MaxNameLength)
        {
            source.RequireNameLength(Position, length);
        }

        var text = room.AsSpan(0, length);
        return text.Contains('\0') ? throw source.Fault(Position, "a name must not hold a NUL character.") : text;
    }

    private void Advance()
    {
        try
        {
            reader.Read();
        }
        catch (JsonException fault)
        {
            throw Malformed(fault);
        }

        var most = source.Limits.MaxJsonDepth;
        if (Token is JsonTokenType.StartArray or JsonTokenType.StartObject && reader.CurrentDepth >= most && !MayNestDeeply)
        {
            throw source.PastLimit(Position, nameof(InputLimits.MaxJsonDepth), $"the JSON is nested deeper than the limit of {most}.");
        }
    }

    private readonly InvalidInputException Malformed(JsonException fault)
    {
        var at = 0;
        for (var line = 0; line < fault.LineNumber; line++)
        {
            at += bytes.AsSpan(at).IndexOf((byte)'\n') + 1;
        }

        at = (int)Math.Min(bytes.Length, at + (fault.BytePositionInLine ?? 0));
        var cause = at == bytes.Length
            ? "the JSON is cut off: expected the rest of it."
            : "the JSON is malformed. " + fault.Message.Split(" LineNumber:")[0];
        return source.Fault(start + Encoding.UTF8.GetCharCount(bytes, 0, at), cause);
    }
}
