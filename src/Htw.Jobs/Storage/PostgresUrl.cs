using System.Text.RegularExpressions;
using Npgsql;

namespace Htw.Jobs.Storage;

/// <summary>Reads a connection in either spelling: Npgsql's, or libpq's <c>postgres://</c> URL.</summary>
internal static partial class PostgresUrl
{
    /// <exception cref="FormatException">It is neither. The message quotes no value, as one may be a password.</exception>
    public static NpgsqlConnectionStringBuilder Parse(string text)
    {
        try
        {
            var settings = Url().Match(text.Trim()) is { Success: true } url
                ? FromUrl(url.Groups)
                : new NpgsqlConnectionStringBuilder(text);
            if (settings.Host?.Contains(',', StringComparison.Ordinal) is not true)
            {
                // This setting chooses among several hosts. libpq allows it with one, but Npgsql would throw.
                settings.Remove("Target Session Attributes");
            }

            return settings;
        }
        catch (Exception fault) when (fault is ArgumentException or KeyNotFoundException or OverflowException or InvalidCastException)
        {
            throw new FormatException("A part of the connection is unknown or malformed. In a URL, percent-encode the password.");
        }
    }

    private static NpgsqlConnectionStringBuilder FromUrl(GroupCollection parts)
    {
        string? Part(string name) => parts[name].Length > 0 ? Uri.UnescapeDataString(parts[name].Value) : null;

        var settings =
            new NpgsqlConnectionStringBuilder { Username = Part("user"), Password = Part("password"), Database = Part("database") };
        var hosts = Part("hosts") ?? "localhost";
        if (HostAndPort().Match(hosts) is { Success: true } one)
        {
            settings.Host = one.Groups["host"].Length > 0 ? one.Groups["host"].Value.Trim('[', ']') : "localhost";
            settings["Port"] = one.Groups["port"].Success ? one.Groups["port"].Value : null;
        }
        else
        {
            settings.Host = hosts.Contains(',', StringComparison.Ordinal) ? hosts : throw new ArgumentException("No port.");
        }

        foreach (var parameter in parts["query"].Value.Split('&', StringSplitOptions.RemoveEmptyEntries))
        {
            var pair = parameter.Split('=', 2) is [var name, var value] ? (name, value) : throw new ArgumentException("No value.");
            Set(settings, Uri.UnescapeDataString(pair.name), Uri.UnescapeDataString(pair.value));
        }

        return settings;
    }

    /// <summary>Takes libpq's names, and Npgsql's own.</summary>
    private static void Set(NpgsqlConnectionStringBuilder settings, string name, string value)
    {
        var (key, spelled) = name switch
        {
            "user" => ("Username", value),
            "dbname" => ("Database", value),
            "sslmode" => ("SSL Mode", value.Replace("-", "", StringComparison.Ordinal)),
            "sslcert" => ("SSL Certificate", value),
            "sslrootcert" => ("Root Certificate", value == "system" ? null : value),
            "gssencmode" => ("GSS Encryption Mode", value),
            "connect_timeout" => ("Timeout", value),
            "target_session_attrs" => ("Target Session Attributes", value),
            _ => (name.Replace('_', ' '), value),
        };
        settings[key] = spelled;
    }

    [GeneratedRegex(
        @"^postgres(?:ql)?://(?:(?<user>[^:/?]*)(?::(?<password>[^/?]*))?@)?(?<hosts>[^/?@]*)(?:/(?<database>[^?]*))?(?:\?(?<query>.*))?$",
        RegexOptions.IgnoreCase)]
    private static partial Regex Url();

    [GeneratedRegex(@"^(?<host>\[[^\]]*\]|[^:,]*)(?::(?<port>[0-9]+))?$")]
    private static partial Regex HostAndPort();
}
