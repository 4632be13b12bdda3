using System.Text.RegularExpressions;

namespace Htw.Sql.Tests.RandomSql;

/// <summary>Cuts pieces out of a statement for as long as it still shows a fault.</summary>
internal static partial class Shrinker
{
    private static readonly HashSet<string> Boundaries = new(
        "SELECT FROM WHERE GROUP HAVING AND OR ON JOIN LEFT RIGHT FULL INNER CROSS UNION EXCEPT INTERSECT WITH AS FILTER , + ) NOT DISTINCT"
            .Split(' '),
        StringComparer.OrdinalIgnoreCase);

    public static string Shrink(string sql, Func<string, bool> showsFault)
    {
        HashSet<string> tried = [""];
        bool IsBetter(string cut) => tried.Add(cut) && !cut.Contains("SELECT FROM", StringComparison.Ordinal) && showsFault(cut);
        while (Cuts(sql).OrderBy(cut => cut.Length).FirstOrDefault(IsBetter) is { } shorter)
        {
            sql = shorter;
        }

        return sql;
    }

    /// <summary>The statement without a run of tokens between two boundaries, and each part of it that stands in brackets.</summary>
    private static IEnumerable<string> Cuts(string sql)
    {
        var tokens = Token().Matches(sql);
        bool IsBoundary(int i) => i == tokens.Count || Boundaries.Contains(tokens[i].Value) || tokens[i].Groups["order"].Success;
        int Start(int i) => i == tokens.Count ? sql.Length : tokens[i].Index;
        for (var first = 0; first < tokens.Count; first++)
        {
            var startsPiece = IsBoundary(first) || (first > 0 && IsBoundary(first - 1));
            var isInBrackets = first > 0 && tokens[first - 1].Value == "(";
            for (var (end, depth) = (first + 1, 0); end <= tokens.Count && depth >= 0; end++)
            {
                depth += tokens[end - 1].Value switch { "(" => 1, ")" => -1, _ => 0 };
                if (depth == 0 && startsPiece && (IsBoundary(end) || IsBoundary(end - 1)))
                {
                    yield return sql[..Start(first)] + sql[Start(end)..];
                }

                if (depth < 0 && isInBrackets && tokens[first].Value is "SELECT" or "WITH")
                {
                    yield return sql[Start(first)..Start(end - 1)];
                }
            }
        }
    }

    // ORDER BY and its LIMIT are one token, because a part of them would leave the rows unsettled.
    [GeneratedRegex("""
        (?<order> ORDER\ BY (?: [^()] | (?<open>\() | (?<-open>\)) )* (?(open)(?!)) )
        | '[^']*' | "[^"]*" | \$\$.*?\$\$ | /\*.*?\*/ | [\w.$]+ | \S
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Token();
}
