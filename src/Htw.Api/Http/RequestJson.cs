using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using Htw.Api.Contracts;

namespace Htw.Api.Http;

/// <summary>Reads a JSON request, and says in the caller's terms what is wrong with one.</summary>
internal sealed class RequestJson(int maxDepth)
{
    private readonly JsonSerializerOptions options = new(ApiJson.Options)
    {
        MaxDepth = maxDepth,
        UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow,
    };

    public T Parse<T>(ReadOnlySpan<byte> body)
    {
        body = body.StartsWith(Encoding.UTF8.Preamble) ? body[Encoding.UTF8.Preamble.Length..] : body;
        try
        {
            return JsonSerializer.Deserialize<T>(body, options) ?? throw new InvalidInputException("The body must be a JSON object.");
        }
        catch (JsonException fault)
        {
            var (line, column) = ((int)(fault.LineNumber ?? 0) + 1, (int)(fault.BytePositionInLine ?? 0) + 1);
            throw new InvalidInputException(SyntaxFault(body) ?? FieldFault(typeof(T), fault.Path ?? "$"), line, column);
        }
    }

    private static string Expected(Type type) => (Nullable.GetUnderlyingType(type) ?? type) switch
    {
        var t when t == typeof(int) => "an integer of 32 bits",
        var t when t == typeof(double) => "a number",
        var t when t == typeof(bool) => "true or false",
        var t when t == typeof(string[]) => "a list of strings",
        var t when t == typeof(string[][]) => "a list of lists of strings",
        var t when t == typeof(BatchItem[]) => "a list of objects with name, inputFormat, and hypergraph or hypergraphId",
        var t when t == typeof(Dictionary<string, double>) => "an object of numbers",
        _ => "a string",
    };

    private string? SyntaxFault(ReadOnlySpan<byte> body)
    {
        if (body.Trim(" \t\r\n"u8).IsEmpty)
        {
            return "the body is empty: expected a JSON object.";
        }

        var reader = new Utf8JsonReader(body, new JsonReaderOptions { MaxDepth = maxDepth + 1 });
        try
        {
            while (reader.Read())
            {
                if (reader.TokenType is JsonTokenType.StartArray or JsonTokenType.StartObject && reader.CurrentDepth >= maxDepth)
                {
                    throw new RefusedException(Refusal.Unprocessable, $"The JSON is nested deeper than the limit of {maxDepth} levels.");
                }
            }

            return null;
        }
        catch (JsonException fault)
        {
            return $"the body must be a JSON object, and is not valid JSON. {fault.Message.Split(" LineNumber:")[0]}";
        }
    }

    private string FieldFault(Type request, string path)
    {
        if (path.Split(['$', '.', '[', ']', '\''], StringSplitOptions.RemoveEmptyEntries) is not [var name, ..])
        {
            return "the body must be a JSON object.";
        }

        var fields = options.GetTypeInfo(request).Properties;
        return fields.FirstOrDefault(field => field.Name.Equals(name, StringComparison.OrdinalIgnoreCase)) is { } known
            ? $"{known.Name} must be {Expected(known.PropertyType)}."
            : $"unknown field {name[..Math.Min(name.Length, 60)]}: expected {string.Join(", ", fields.Select(field => field.Name))}.";
    }
}
