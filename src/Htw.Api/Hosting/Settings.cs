using System.ComponentModel.DataAnnotations;

namespace Htw.Api.Hosting;

/// <summary>Reads the configuration, and refuses one that is mistyped: a misspelt key setting must not leave the service open.</summary>
internal static class Settings
{
    public static HtwOptions Read(ConfigurationManager configuration)
    {
        var section = configuration.GetSection("Htw");
        var options = new HtwOptions();
        if (!string.IsNullOrEmpty(section["ApiKeys"]))
        {
            throw new StartupException("Keys are numbered: set Htw__ApiKeys__0, not Htw__ApiKeys.");
        }

        try
        {
            section.Bind(options, binder => binder.ErrorOnUnknownConfiguration = true);
        }
        catch (InvalidOperationException fault)
        {
            throw new StartupException($"A setting under Htw is wrong: {fault.Message} {fault.InnerException?.Message}", fault);
        }

        Check("Htw__", options);
        Check("Htw__Worker__", options.Worker);
        Check("Htw__Limits__", options.Limits);
        if (options.ApiKeys.Any(key => string.IsNullOrWhiteSpace(key) || key != key.Trim()))
        {
            throw new StartupException("A key in Htw__ApiKeys is empty, or begins or ends with a space.");
        }

        AddDefaults(configuration, options);
        return options;
    }

    private static void AddDefaults(ConfigurationManager configuration, HtwOptions options)
    {
        var defaults = new Dictionary<string, string>
        {
            ["Logging:LogLevel:Microsoft.AspNetCore"] = "Warning",
            ["Logging:LogLevel:Hangfire"] = "Warning",
            ["Logging:Console:FormatterName"] = Console.IsOutputRedirected ? "json" : "simple",
            ["Logging:Console:FormatterOptions:IncludeScopes"] = $"{Console.IsOutputRedirected}",
            ["Logging:Console:FormatterOptions:SingleLine"] = "true",
            ["Logging:Console:FormatterOptions:UseUtcTimestamp"] = "true",
            ["Logging:Console:FormatterOptions:TimestampFormat"] = Console.IsOutputRedirected ? "O" : "HH:mm:ss ",
        };
        if (string.IsNullOrEmpty(configuration["http_ports"]) && string.IsNullOrEmpty(configuration["https_ports"]))
        {
            // Workers take any free port, so that several can share a machine.
            defaults["urls"] = options.Role == Role.Worker ? "http://127.0.0.1:0" : "http://127.0.0.1:5080";
        }

        configuration.AddInMemoryCollection([.. defaults.Where(setting => string.IsNullOrEmpty(configuration[setting.Key]))!]);
    }

    private static void Check(string prefix, object options)
    {
        List<ValidationResult> faults = [];
        if (!Validator.TryValidateObject(options, new ValidationContext(options), faults, validateAllProperties: true))
        {
            throw new StartupException($"{prefix}{faults[0].MemberNames.First()} is out of range. {faults[0].ErrorMessage}");
        }
    }
}
