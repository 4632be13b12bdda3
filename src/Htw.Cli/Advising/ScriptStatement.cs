using System.Globalization;
using System.Text.RegularExpressions;

namespace Htw.Cli.Advising;

/// <summary>One statement of a script, without its semicolon.</summary>
/// <param name="Sql">Its text, from its first token to its last.</param>
/// <param name="Line">The line on which it starts, from 1.</param>
/// <param name="Column">Its place in that line, from 1.</param>
/// <param name="Tokens">Its tokens, without comments. Words are in lower case.</param>
internal sealed partial record ScriptStatement(string Sql, int Line, int Column, IReadOnlyList<string> Tokens)
{
    /// <summary>For <c>COPY ... FROM STDIN</c>, the rows that follow it in the script.</summary>
    public string? CopyData { get; init; }

    /// <summary>Whether it only reads: it opens as a query, and has no <c>INTO</c>, no row lock and no change in <c>WITH</c>.</summary>
    public bool IsQuery => Tokens.FirstOrDefault(token => token != "(") is "select" or "with" or "values" or "table"
        && !Pairs.Any(pair => pair is (not ("as" or "."), "into") or ("for" or "key", "update" or "share") or ("delete", "from")
            or ("(" or ")", "update"));

    public bool HasParameters => Tokens.Any(token => token is ['$', >= '0' and <= '9', ..]);

    /// <summary>The names before an opening bracket. Every function that it calls is among them.</summary>
    public IEnumerable<string> CalledNames => Pairs.Where(pair => pair.Second == "(").Select(pair => pair.First.Trim('"'));

    private IEnumerable<(string First, string Second)> Pairs => Tokens.Zip(Tokens.Skip(1));

    /// <summary>A message of the planner's, with each line and column counted from the start of the script.</summary>
    public string WithScriptPlaces(string message) => Place().Replace(message, place =>
    {
        int Number(int group) => int.Parse(place.Groups[group].ValueSpan, CultureInfo.InvariantCulture);
        return $"{Line + Number(1) - 1}, column {Number(2) + (Number(1) == 1 ? Column - 1 : 0)}";
    });

    [GeneratedRegex("(?<=[Ll]ine )([0-9]{1,7}), column ([0-9]{1,7})")]
    private static partial Regex Place();
}
