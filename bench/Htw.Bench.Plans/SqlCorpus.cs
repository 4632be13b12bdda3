using Npgsql;

namespace Htw.Bench.Plans;

/// <summary>The corpus's SQL workloads: <c>job</c>, <c>stats</c> and <c>lsqb</c>.</summary>
internal sealed class SqlCorpus(string corpus)
{
    public string Text(string workload, string file) => File.ReadAllText(Path.Combine(corpus, "sql", workload, file));

    public (string Name, string Sql)[] Queries(string workload)
    {
        if (workload == "stats")
        {
            var lines = Text(workload, "queries.txt").Split('\n', StringSplitOptions.RemoveEmptyEntries);
            return [.. lines.Select((line, index) => ($"{index + 1}", line.Split("||")[1]))];
        }

        var files = Directory.GetFiles(Path.Combine(corpus, "sql", workload), "*.sql").Order(StringComparer.Ordinal);
        return [.. files.Select(file => (Name: Path.GetFileNameWithoutExtension(file), Sql: File.ReadAllText(file))).Where(IsQuery)];

        static bool IsQuery((string Name, string Sql) file) => file.Name.Any(char.IsAsciiDigit);
    }

    /// <summary>Creates and fills LSQB's tables. Who knows whom is loaded in both directions, as the benchmark asks.</summary>
    public void LoadLsqb(NpgsqlConnection connection)
    {
        using var schema = new NpgsqlCommand(Text("lsqb", "schema.sql") + Text("lsqb", "views.sql"), connection);
        schema.ExecuteNonQuery();
        foreach (var file in Directory.GetFiles(Path.Combine(corpus, "sql", "lsqb", "data"), "*.csv"))
        {
            using var rows = connection.BeginTextImport(
                $"COPY {Path.GetFileNameWithoutExtension(file)} FROM STDIN (FORMAT csv, HEADER, DELIMITER '|')");
            rows.Write(File.ReadAllText(file));
        }

        using var finish = new NpgsqlCommand(
            "INSERT INTO Person_knows_Person SELECT Person2Id, Person1Id FROM Person_knows_Person; ANALYZE",
            connection);
        finish.ExecuteNonQuery();
    }
}
