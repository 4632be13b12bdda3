using System.Text;
using System.Text.Json;
using Htw.Engine.Basics;

namespace Htw.Engine.Reading;

/// <summary>Walks JSON tokens, and turns every fault into an error with its line and column. Comments and trailing commas pass.</summary>
internal ref struct JsonCursor
{
    private readonly Source source;
    private readonly int start;
    private readonly byte[] bytes;
    private Utf8JsonReader reader;
    private int countedBytes;
    private int countedChars;

    /// <summary>Stands on the first token from offset <paramref name="start"/>.</summary>
    public JsonCursor(Source source, int start)
    {
        this.source = source;
        this.start = start;
        bytes = Encoding.UTF8.GetBytes(source.Text, start, source.Text.Length - start);
        reader = new Utf8JsonReader(bytes, new JsonReaderOptions { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip, MaxDepth = int.MaxValue });
        Advance();
    }

    public readonly JsonTokenType Token => reader.TokenType;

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

        name = Text();
        Advance();
        return true;
    }

    public void SkipValue()
    {
        for (var depth = reader.CurrentDepth; Token is JsonTokenType.StartArray or JsonTokenType.StartObject || reader.CurrentDepth > depth;)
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
    public string Name(string expected) => Token is JsonTokenType.String or JsonTokenType.Number && Text() is { Length: > 0 } name ? name : throw Unexpected(expected);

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
    public string Text()
    {
        string text;
        try
        {
            text = Token == JsonTokenType.Number ? Encoding.UTF8.GetString(reader.ValueSpan) : reader.GetString()!;
        }
        catch (InvalidOperationException)
        {
            throw source.Fault(Position, "this string holds half of a surrogate pair: expected whole characters.");
        }

        source.RequireNameLength(Position, text.Length);
        return text.Contains('\0') ? throw source.Fault(Position, "a name must not hold a NUL character.") : text;
    }

    public InvalidInputException Unexpected(string expected) => source.Fault(Position, $"expected {expected}, but found " + Token switch
    {
        JsonTokenType.StartArray => "an array.",
        JsonTokenType.StartObject => "an object.",
        JsonTokenType.String => $"the string {Quoting.Quote(Encoding.UTF8.GetString(reader.ValueSpan))}.",
        _ => $"{Quoting.Quote(Encoding.UTF8.GetString(reader.ValueSpan))}.",
    });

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

        if (Token is JsonTokenType.StartArray or JsonTokenType.StartObject && reader.CurrentDepth >= source.Limits.MaxJsonDepth)
        {
            throw source.PastLimit(Position, nameof(InputLimits.MaxJsonDepth), $"the JSON is nested deeper than the limit of {source.Limits.MaxJsonDepth}.");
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
        var cause = at == bytes.Length ? "the JSON is cut off: expected the rest of it." : "the JSON is malformed. " + fault.Message.Split(" LineNumber:")[0];
        return source.Fault(start + Encoding.UTF8.GetCharCount(bytes, 0, at), cause);
    }
}
