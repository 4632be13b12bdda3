using System.Text.Json;
using System.Text.Json.Serialization;

namespace Htw.Api.Contracts;

/// <summary>JSON that is written already, and is passed on as it is.</summary>
internal abstract record Verbatim(string Text)
{
    internal sealed class Converter : JsonConverter<Verbatim>
    {
        public override bool CanConvert(Type typeToConvert) => typeToConvert.IsAssignableTo(typeof(Verbatim));

        public override Verbatim Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) => throw new NotSupportedException();

        public override void Write(Utf8JsonWriter writer, Verbatim value, JsonSerializerOptions options) =>
            writer.WriteRawValue(value.Text, skipInputValidation: true);
    }
}

/// <summary>Written JSON that the API description gives as <typeparamref name="TSchema"/>.</summary>
[JsonConverter(typeof(Converter))]
internal sealed record Verbatim<TSchema>(string Text) : Verbatim(Text);
