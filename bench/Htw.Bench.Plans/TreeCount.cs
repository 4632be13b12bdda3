using System.Text.RegularExpressions;
using Npgsql;

namespace Htw.Bench.Plans;

/// <summary>
/// Counts a STATS query in memory, with none of the rewriter's code. Such a query is a list of tables and conjuncts
/// whose equalities form a tree, so each table's rows are weighed by the counts of the subtrees that hang from it.
/// </summary>
internal static partial class TreeCount
{
    public static long Of(string sql, NpgsqlConnection connection)
    {
        var parts = Shape().Match(sql).Groups;
        var tables = parts["from"].Value.Split(", ").ToDictionary(item => item.Split(' ')[^1]);
        var conjuncts = parts["where"].Value.Split(" AND ").ToLookup(conjunct => Equality().IsMatch(conjunct));
        var links = conjuncts[true].Select(conjunct => conjunct.Split('=', StringSplitOptions.TrimEntries)).ToList();
        if (links.Count != tables.Count - 1)
        {
            throw new InvalidOperationException($"The equalities form no tree: {sql}");
        }

        return Counts(tables.Keys.First(), "0").GetValueOrDefault(0);

        // For each value of the column, the rows of the subtree at this table.
        Dictionary<long, long> Counts(string alias, string column)
        {
            bool IsOwn(string text) => text.StartsWith(alias + ".", StringComparison.Ordinal);
            var own = links.FindAll(link => Array.Exists(link, IsOwn));
            links.RemoveAll(own.Contains);
            var children = own.Select(link => Array.Find(link, side => !IsOwn(side))!)
                .Select(far => Counts(far.Split('.')[0], far))
                .ToArray();
            var columns = own.Select(link => Array.Find(link, IsOwn)!).Append(column).ToArray();
            var filters = conjuncts[false].Where(IsOwn).Concat(columns.Select(name => $"{name} IS NOT NULL"));
            var select = $"SELECT {string.Join(", ", columns)} FROM {tables[alias]} WHERE {string.Join(" AND ", filters)}";

            using var command = new NpgsqlCommand(select, connection);
            using var rows = command.ExecuteReader();
            var counts = new Dictionary<long, long>();
            while (rows.Read())
            {
                var weight = children.Index()
                    .Aggregate(1L, (product, child) => checked(product * child.Item.GetValueOrDefault(rows.GetInt64(child.Index))));
                counts[rows.GetInt64(children.Length)] = checked(counts.GetValueOrDefault(rows.GetInt64(children.Length)) + weight);
            }

            return counts;
        }
    }

    [GeneratedRegex("FROM (?<from>.*) WHERE (?<where>.*);")]
    private static partial Regex Shape();

    [GeneratedRegex(@"^\s*[a-z]\w*\.\w+\s*=\s*[a-z]\w*\.\w+\s*$")]
    private static partial Regex Equality();
}
