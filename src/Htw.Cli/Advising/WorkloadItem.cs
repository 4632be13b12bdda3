using System.Globalization;

namespace Htw.Cli.Advising;

/// <summary>A statement to advise on.</summary>
/// <param name="Source">Its file and line, or its id in <c>pg_stat_statements</c>.</param>
/// <param name="Statement">The statement.</param>
/// <param name="Usage">What the server has recorded of it.</param>
internal sealed record WorkloadItem(string Source, ScriptStatement Statement, Usage? Usage = null)
{
    // What follows one of these is a part of the value, and not of a condition.
    private static readonly HashSet<string> BeforeValue =
        ["then", "else", "coalesce", "nullif", "greatest", "least", "(", ",", "+", "-", "*", "/"];

    /// <summary>
    /// <c>pg_stat_statements</c> turns every constant into a parameter, and so hides its type, without which no sum is
    /// rewritten. A parameter that is added up is taken for an integer, as in <c>sum(CASE WHEN paid THEN 1 ELSE 0 END)</c>.
    /// </summary>
    public IReadOnlyList<string>? GuessParameterTypes()
    {
        var tokens = Statement.Tokens;
        var numbers = new HashSet<int>();

        // For each open bracket: whether the values directly in it are added up.
        var isAdded = new Stack<bool>([false]);
        for (var i = 1; Usage is not null && i < tokens.Count - 1; i++)
        {
            if (tokens[i] == "(")
            {
                isAdded.Push(tokens[i - 1] is "sum" or "avg" || (isAdded.Peek() && BeforeValue.Contains(tokens[i - 1])));
            }
            else if (tokens[i] == ")" && isAdded.Count > 1)
            {
                isAdded.Pop();
            }
            else if (isAdded.Peek() && BeforeValue.Contains(tokens[i - 1])
                && tokens[i] is ['$', .. var digits] && ushort.TryParse(digits, CultureInfo.InvariantCulture, out var number))
            {
                numbers.Add(number);
            }
        }

        return numbers.Count == 0 ? null : [.. Enumerable.Range(1, numbers.Max()).Select(n => numbers.Contains(n) ? "integer" : "unknown")];
    }
}

/// <summary>How often a statement has run, and for how long in all.</summary>
internal sealed record Usage(long Calls, double TotalSeconds);
