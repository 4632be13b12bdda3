namespace Htw.Engine;

/// <summary>The caller's hypergraph or query is at fault. The message names the cause, and the place where there is one.</summary>
public class InvalidInputException : Exception
{
    /// <summary>A fault with no place in a text.</summary>
    public InvalidInputException(string message)
        : base(message)
    {
    }

    /// <summary>A fault at a place in a text; the message gets the place as its prefix.</summary>
    public InvalidInputException(string message, int line, int column)
        : base($"Line {line}, column {column}: {message}")
    {
        Line = line;
        Column = column;
    }

    /// <summary>The line, from 1.</summary>
    public int? Line { get; }

    /// <summary>The column, from 1.</summary>
    public int? Column { get; }
}
