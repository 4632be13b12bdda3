namespace Htw.Engine;

/// <summary>The input may be well formed, but is past one of its <see cref="InputLimits"/>.</summary>
public sealed class InputLimitException : InvalidInputException
{
    internal InputLimitException(string limit, string message)
        : base(message) => Limit = limit;

    internal InputLimitException(string limit, string message, int line, int column)
        : base(message, line, column) => Limit = limit;

    /// <summary>The name of the property of <see cref="InputLimits"/> that was exceeded.</summary>
    public string Limit { get; }
}
