using System.Globalization;

namespace Htw.Jobs.Model;

/// <summary>Checks of the request fields that the service, and not the engine, sets rules for.</summary>
internal static class Checks
{
    private const int LongestIdempotencyKey = 255;
    private const int LongestName = 1024;

    /// <summary>The time limit that was given, or else the default, checked against the service's limit.</summary>
    public static double TimeLimit(double? given, double byDefault, double most) => given switch
    {
        null => Math.Min(byDefault, most),
        <= 0 => throw new InvalidInputException("timeLimitSeconds must be above 0."),
        { } seconds when seconds <= most => Math.Max(seconds, 1e-6),
        _ => throw new RefusedException(
            Refusal.Unprocessable,
            string.Create(CultureInfo.InvariantCulture, $"timeLimitSeconds is {given}, but the limit here is {most}.")),
    };

    /// <summary>The key, or null if it is empty.</summary>
    public static string? IdempotencyKey(string? key) => key switch
    {
        null or "" => null,
        _ when key.Length <= LongestIdempotencyKey && !key.Any(char.IsControl) => key,
        _ => throw new InvalidInputException($"Idempotency-Key must be at most {LongestIdempotencyKey} printable characters."),
    };

    /// <summary>The name, or null if it is empty. PostgreSQL cannot store U+0000.</summary>
    public static string? Name(string? name) => name switch
    {
        null or "" => null,
        _ when name.Length <= LongestName && !name.Contains('\0', StringComparison.Ordinal) => name,
        _ => throw new InvalidInputException($"name must be at most {LongestName} characters, none of them U+0000."),
    };
}
