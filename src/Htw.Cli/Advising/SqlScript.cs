using System.Text.RegularExpressions;

namespace Htw.Cli.Advising;

/// <summary>Cuts a script into statements as psql does, but so that a malformed statement takes no other with it.</summary>
internal static partial class SqlScript
{
    /// <summary>Comments and psql's backslash commands between the statements are left out.</summary>
    public static List<ScriptStatement> Split(string script)
    {
        // One stray quote turns all later quotes inside out. Where that shows, no quote may go past a line that ends in a semicolon.
        var statements = Split(script, quotesEndAtStatements: false);
        var hasStrayQuote = statements.Exists(statement => statement.Tokens.Any(token => token is "'" or "\""));
        return hasStrayQuote ? Split(script, quotesEndAtStatements: true) : statements;
    }

    private static List<ScriptStatement> Split(string script, bool quotesEndAtStatements)
    {
        var statements = new List<ScriptStatement>();
        var tokens = new List<string>();
        var (position, start, end, line, counted, openBodies) = (0, 0, 0, 1, 0, 0);
        while (position <= script.Length)
        {
            var match = Token().Match(script, position);
            var token = !match.Success ? ";"
                : quotesEndAtStatements && match.Groups["quoted"].Success && StatementEnd().IsMatch(match.Value) ? match.Value[..1]
                : match.Value;
            var index = match.Success ? match.Index : script.Length;
            position = index + token.Length;
            if (match.Groups["skipped"].Success && (token[0] != '\\' || tokens.Count == 0))
            {
                continue;
            }

            if ((token != ";" && token[0] != '\\') || (openBodies > 0 && match.Success))
            {
                (start, end) = (tokens.Count == 0 ? index : start, position);
                tokens.Add(match.Groups["word"].Success ? token.ToLowerInvariant() : token);
                openBodies += tokens is [.., "begin", "atomic"] || (openBodies > 0 && tokens[^1] == "case") ? 1
                    : openBodies > 0 && tokens[^1] == "end" ? -1
                    : 0;
            }
            else if (tokens.Count > 0)
            {
                line += script.AsSpan(counted, start - counted).Count('\n');
                counted = start;
                var takesRows = tokens[0] == "copy" && tokens.Contains("stdin") && position < script.Length;
                var rows = takesRows ? CopyRows().Match(script, position) : Match.Empty;
                position += rows.Length;
                var statement = new ScriptStatement(script[start..end], line, start - script.LastIndexOf('\n', start), [.. tokens]);
                statements.Add(rows.Success ? statement with { CopyData = rows.Groups["rows"].Value } : statement);
                tokens.Clear();
            }
        }

        return statements;
    }

    [GeneratedRegex("""
        (?<skipped> --[^\r\n]* | \\[^\r\n]* | /\* (?> (?<open>/\*) | (?<-open>\*/) | (?!\*/)[\s\S] )* \*/ )
        | (?<quoted> [eE]' (?>[^'\\]+ | \\[\s\S] | '')* ' | ' (?>[^']+ | '')* ' | " (?>[^"]+ | "")* " )
        | (?<tag> \$ (?:[^\W\d]\w*)? \$ ) [\s\S]*? \k<tag>
        | (?<word> [\w$]+ )
        | \S
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Token();

    [GeneratedRegex(@";[ \t]*\r?\n")]
    private static partial Regex StatementEnd();

    [GeneratedRegex(@"\G[^\n]*\n(?<rows>[\s\S]*?)^\\\.\r?$", RegexOptions.Multiline)]
    private static partial Regex CopyRows();
}
