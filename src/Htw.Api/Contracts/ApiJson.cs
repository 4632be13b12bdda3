using System.Text.Json;
using System.Text.Json.Serialization;

namespace Htw.Api.Contracts;

/// <summary>How requests and replies are spelled: as <see cref="SolverJson"/> spells them, with the other enums in camelCase.</summary>
internal static class ApiJson
{
    public static JsonSerializerOptions Options { get; } = Configure(new JsonSerializerOptions(JsonSerializerDefaults.Web));

    public static JsonSerializerOptions Configure(JsonSerializerOptions options)
    {
        options.NumberHandling = JsonNumberHandling.Strict;
        foreach (var converter in SolverJson.Default.Options.Converters)
        {
            options.Converters.Add(converter);
        }

        options.Converters.Add(new JsonStringEnumConverter(JsonNamingPolicy.CamelCase));
        return options;
    }
}
