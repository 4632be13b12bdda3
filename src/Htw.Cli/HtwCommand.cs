using System.CommandLine;
using System.Globalization;
using Htw.Engine;

namespace Htw.Cli;

/// <summary>A subcommand. Its options are read as text, so that a bad value gets the same message here as from the service.</summary>
internal abstract class HtwCommand(string name, string description) : Command(name, description)
{
    /// <summary>Lines for the end of the help.</summary>
    public abstract string Examples { get; }

    /// <summary>Returns the exit code.</summary>
    public abstract int Run(ParseResult parsed);

    protected static int? WholeNumber(ParseResult parsed, Option<string> option) => parsed.GetValue(option) switch
    {
        null => null,
        var text => int.TryParse(text, CultureInfo.InvariantCulture, out var value)
            ? value
            : throw new InvalidInputException($"{option.Name} must be a whole number, but is '{text}'."),
    };

    protected static TimeSpan? Seconds(ParseResult parsed, Option<string> option) => parsed.GetValue(option) switch
    {
        null => null,
        var text => double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) && value > 0
            ? TimeSpan.FromSeconds(Math.Clamp(value, 1e-6, 1e9))
            : throw new InvalidInputException($"{option.Name} must be a number of seconds above 0, but is '{text}'."),
    };

    /// <summary>The value in lower case; the first choice is the default.</summary>
    protected static string Choice(ParseResult parsed, Option<string> option)
    {
        var choices = option.HelpName!.Split('|');
        var value = parsed.GetValue(option)?.ToLowerInvariant() ?? choices[0];
        return Array.IndexOf(choices, value) >= 0
            ? value
            : throw new InvalidInputException(
                $"{option.Name} must be {string.Join(", ", choices[..^1])} or {choices[^1]}, but is '{value}'.");
    }

    protected static Option<string> Flag(string name, string values, string description, params string[] aliases) =>
        new(name, aliases) { HelpName = values, Description = description };

    protected void Takes(params Symbol[] symbols)
    {
        foreach (var symbol in symbols)
        {
            if (symbol is Option option)
            {
                Options.Add(option);
            }
            else
            {
                Arguments.Add((Argument)symbol);
            }
        }
    }
}
