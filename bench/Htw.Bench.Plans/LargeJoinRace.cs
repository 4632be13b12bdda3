namespace Htw.Bench.Plans;

/// <summary>Joins of 8 to 16 generated tables, which are too many for a search of all plans. Most are cyclic.</summary>
internal static class LargeJoinRace
{
    // Each word is a table with two join columns, named by its letters. The sizes let the plain statement finish in seconds.
    private static readonly (string Name, string Tables, int Values, int Rows)[] Shapes =
    [
        ("path", "ab bc cd de ef fg gh hi ij jk kl lm", 3000, 5300),
        ("long path", "ab bc cd de ef fg gh hi ij jk kl lm mn no op pq", 3000, 4500),
        ("star", "ab ac ad ae af ag ah ai", 3000, 3400),
        ("tree", "ab ac bd be cf cg dh di ej ek fl fm gn go", 3000, 4500),
        ("cycle", "ab bc cd de ef fg gh ha", 300, 1800),
        ("long cycle", "ab bc cd de ef fg gh hi ij jk kl la", 100, 260),
        ("cycle with tails", "ab bc cd da ae ef bg gh ci ij dk kl", 300, 950),
        ("chain of triangles", "ab bc ca cd de ec ef fg ge gh hi ig", 100, 850),
        ("two cycles and a bridge", "ab bc cd da de ef fg gh he", 200, 1700),
        ("ladder", "ab bc cd ef fg gh ae bf cg dh", 100, 950),
        ("grid", "ab bc de ef gh hi ad dg be eh cf fi", 60, 440),
        ("sparse cycle", "ab bc cd de ef fg gh hi ij ja", 50_000, 50_000),
    ];

    /// <param name="session">An empty database, or one from an earlier run.</param>
    public static bool Run(Session session)
    {
        var isEmpty = session.IsEmpty();
        var statements = new List<(string, string)>();
        foreach (var (name, tables, values, rows) in Shapes)
        {
            var (prefix, words) = (name.Replace(' ', '_'), tables.Split(' '));
            if (isEmpty)
            {
                session.Scalar("SELECT setseed(0.5);" + string.Concat(words.Select(word => Table($"{prefix}_{word}", word, values, rows))));
            }

            var columns = words.SelectMany(word => word.Select(letter => $"\"{word}\".{letter}")).GroupBy(column => column[^1]);
            var equalities = columns.SelectMany(same => same.Skip(1).Select(column => $"{column} = {same.First()}"));
            var from = words.Select(word => $"{prefix}_{word} \"{word}\"");
            var join = $"FROM {string.Join(", ", from)} WHERE {string.Join(" AND ", equalities)}";
            statements.Add(($"{name}, {words.Length} tables, count", $"SELECT count(*) {join}"));
            statements.Add(($"{name}, {words.Length} tables, by group", $"SELECT ab.a, sum(\"{words[^1]}\".amount) {join} GROUP BY ab.a"));
        }

        return Race.Run(session, statements);
    }

    /// <summary>A value is floor(n * u^1.3), for uniform u, so the small ones are more common.</summary>
    private static string Table(string name, string columns, int values, int rows) => $"""
        CREATE TABLE {name} AS
          SELECT floor({values} * random() ^ 1.3)::int AS {columns[0]}, floor({values} * random() ^ 1.3)::int AS {columns[1]},
            row % 10 AS amount
          FROM generate_series(1, {rows}) AS row;
        CREATE INDEX ON {name} ({columns[0]});
        CREATE INDEX ON {name} ({columns[1]});
        ANALYZE {name};
        """;
}
