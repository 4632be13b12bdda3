namespace Htw.Extension.Tests.Support;

/// <summary>A backend's row of <c>htw_stats</c>.</summary>
internal sealed record Counts(long Asked = 0, long Remembered = 0, long Rewritten = 0, long FallenBack = 0);

/// <summary>One connection, which gives answers as texts that are equal only if names, types and digits are.</summary>
internal sealed class Session : IDisposable
{
    private readonly Server server;

    public Session(Server server, string database, string user = "postgres")
    {
        this.server = server;
        ConnectionString = server.ConnectionString(database, user);
        Connection = new NpgsqlConnection(ConnectionString);
        Connection.Notice += (_, notice) => Notices.Add(notice.Notice.MessageText);
        Connection.Open();
    }

    public string ConnectionString { get; }

    public NpgsqlConnection Connection { get; }

    public List<string> Notices { get; } = [];

    public Counts Counts
    {
        get
        {
            var counts = Value("SELECT concat_ws(' ', asked, remembered, rewritten, fallen_back) FROM htw_stats WHERE pid = pg_backend_pid()")
                .Split(' ').Select(long.Parse).ToArray();
            return new Counts(counts[0], counts[1], counts[2], counts[3]);
        }
    }

    /// <summary>What the extension wrote to the server's log from this backend.</summary>
    public IEnumerable<string> Log =>
        File.ReadLines(server.LogFile).Where(line => line.StartsWith($"[{Connection.ProcessID}] LOG:  htw:", StringComparison.Ordinal));

    /// <summary>Another session in the same database, with Htw on.</summary>
    public Session Another(string user = "postgres")
    {
        var session = new Session(server, Connection.Database, user);
        session.Run("SET htw.mode = on");
        return session;
    }

    public void Run(string script)
    {
        using var command = new NpgsqlCommand(script, Connection);
        command.ExecuteNonQuery();
    }

    public string Value(string sql) => Rows(sql, isOrdered: true).Split('\n', 2)[1];

    /// <summary>A line of the columns, and one for each row: sorted, unless their order is to count.</summary>
    public string Rows(string sql, bool isOrdered = false, params NpgsqlParameter[] parameters)
    {
        using var command = new NpgsqlCommand(sql, Connection) { AllResultTypesAreUnknown = true };
        command.Parameters.AddRange(Array.ConvertAll(parameters, parameter => parameter.Clone()));
        using var reader = command.ExecuteReader();
        var fields = Enumerable.Range(0, reader.FieldCount).ToArray();
        var head = string.Join(" | ", fields.Select(i => $"{reader.GetName(i)} {reader.GetDataTypeName(i)}"));
        var rows = new List<string>();
        while (reader.Read())
        {
            rows.Add(string.Join(" | ", fields.Select(i => reader.IsDBNull(i) ? "NULL" : reader.GetString(i))));
        }

        return string.Join('\n', (isOrdered ? rows.AsEnumerable() : rows.Order(StringComparer.Ordinal)).Prepend(head));
    }

    /// <summary>The rows with Htw off.</summary>
    public string PlainRows(string sql, bool isOrdered = false, params NpgsqlParameter[] parameters)
    {
        Run("SET htw.mode = off");
        try
        {
            return Rows(sql, isOrdered, parameters);
        }
        finally
        {
            Run("SET htw.mode = on");
        }
    }

    public void AssertPlainRows(string sql) => Assert.Equal(PlainRows(sql), Rows(sql));

    public bool IsRewritten(string sql) => Value($"EXPLAIN {sql}").Contains("Htw rewrite", StringComparison.Ordinal);

    /// <summary>The SQLSTATE with which a statement fails.</summary>
    public string Failure(string sql) => Assert.Throws<PostgresException>(() => Run(sql)).SqlState;

    public void Dispose() => Connection.Dispose();
}
