using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Htw.Api.Contracts;

/// <summary>JSON that is written already, in UTF-8, and is passed on as it is.</summary>
internal abstract record RawJson(ReadOnlyMemory<byte> Bytes)
{
    internal sealed class Converter : JsonConverter<RawJson>
    {
        public override bool CanConvert(Type typeToConvert) => typeToConvert.IsAssignableTo(typeof(RawJson));

        public override RawJson Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            throw new NotSupportedException();

        public override void Write(Utf8JsonWriter writer, RawJson value, JsonSerializerOptions options) =>
            writer.WriteRawValue(value.Bytes.Span, skipInputValidation: true);
    }
}

/// <summary>Written JSON that the API description gives as <typeparamref name="TSchema"/>.</summary>
[JsonConverter(typeof(Converter))]
internal sealed record RawJson<TSchema>(ReadOnlyMemory<byte> Bytes) : RawJson(Bytes)
{
    public RawJson(string text)
        : this(Encoding.UTF8.GetBytes(text))
    {
    }
}
