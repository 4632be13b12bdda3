using System.ComponentModel.DataAnnotations;
using Htw.Api.Access;
using Htw.Api.Http;

namespace Htw.Api.Hosting;

/// <summary>Reads the configuration, and refuses one that is mistyped: a misspelt key setting must not leave the service open.</summary>
internal static class Settings
{
    private const int LongestKeyName = 64;

    public static HtwOptions Read(ConfigurationManager configuration)
    {
        var section = SecretFiles.Resolve(configuration.GetSection("Htw"));
        var options = new HtwOptions();
        if (!string.IsNullOrEmpty(section["ApiKeys"]))
        {
            throw new StartupException("Keys are numbered: set Htw__ApiKeys__0, not Htw__ApiKeys.");
        }

        var named = section.GetSection("Keys");
        if (named.GetChildren().Append(named).Any(key => !string.IsNullOrEmpty(key.Value)))
        {
            throw new StartupException("A named key is set as Htw__Keys__NAME__Secret.");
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
        CheckKeys(options);
        if (!PathPrefix.IsValid(options.PathBase))
        {
            throw new StartupException("Htw__PathBase must be a path such as /htw.");
        }

        configuration["ConnectionStrings:Htw"] = SecretFiles.Resolve(configuration.GetSection("ConnectionStrings"))["Htw"];
        AddDefaults(configuration, options);
        return options;
    }

    private static void CheckKeys(HtwOptions options)
    {
        foreach (var (name, key) in options.Keys)
        {
            if (name.Length is 0 or > LongestKeyName || !name.All(c => char.IsAsciiLetterOrDigit(c) || c is '_' or '-' or '.'))
            {
                throw new StartupException($"A name in Htw__Keys must be at most {LongestKeyName} letters, digits, _, - and dots.");
            }

            Check($"Htw__Keys__{name}__", key);
        }

        foreach (var sharers in ApiKeys.SecretsOf(options).GroupBy(key => key.Secret, key => key.Caller))
        {
            var names = string.Join(" and ", sharers.Select(caller => caller.KeyName));
            if (string.IsNullOrWhiteSpace(sharers.Key) || sharers.Key != sharers.Key.Trim())
            {
                throw new StartupException($"The key {names} is empty, or begins or ends with a space.");
            }

            if (sharers.DistinctBy(caller => caller.Owner).Count() > 1)
            {
                throw new StartupException($"The keys {names} are the same, so they could not be told apart.");
            }
        }
    }

    private static void AddDefaults(ConfigurationManager configuration, HtwOptions options)
    {
        var defaults = new Dictionary<string, string>
        {
            // Workers hand their jobs back within 8 s. A client that is still sending or reading after this is cut off.
            ["shutdownTimeoutSeconds"] = "10",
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
