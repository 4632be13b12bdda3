namespace Htw.Api.Hosting;

/// <summary>A setting whose name ends in <c>_FILE</c> names the file that holds its value, as in the images of Docker's library.</summary>
internal static class SecretFiles
{
    private const string Suffix = "_FILE";

    /// <summary>A copy of the section, with each such setting replaced by the one that it stands for.</summary>
    public static IConfiguration Resolve(IConfigurationSection section)
    {
        var given = section.AsEnumerable(makePathsRelative: true).Where(setting => setting.Value is not null).ToList();
        var settings = given.Where(setting => !NamesFile(setting.Key)).ToDictionary(StringComparer.OrdinalIgnoreCase);
        foreach (var (key, path) in given.Where(setting => NamesFile(setting.Key) && setting.Value != ""))
        {
            var (plain, name) = (key[..^Suffix.Length], $"{section.Key}__{key.Replace(":", "__", StringComparison.Ordinal)}");
            settings[plain] = string.IsNullOrEmpty(settings.GetValueOrDefault(plain))
                ? Read(name, path!)
                : throw new StartupException($"Set either {name} or {name[..^Suffix.Length]}, and not both.");
        }

        return new ConfigurationBuilder().AddInMemoryCollection(settings).Build();
    }

    private static bool NamesFile(string key) => key.EndsWith(Suffix, StringComparison.OrdinalIgnoreCase);

    private static string Read(string name, string path)
    {
        try
        {
            return File.ReadAllText(path).TrimEnd('\r', '\n') is { Length: > 0 } value
                ? value
                : throw new StartupException($"The file that {name} names is empty.");
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or ArgumentException)
        {
            // The path may be the secret itself, set under the wrong name.
            throw new StartupException($"The file that {name} names cannot be read ({fault.GetType().Name}).");
        }
    }
}
