using System.Buffers.Binary;
using System.Diagnostics;
using System.Security.Cryptography;
using System.Text;
using Npgsql;

namespace Htw.Cli.Advising;

/// <summary>What running a statement and its rewrite showed.</summary>
/// <param name="SameRows">Null where a side ran out of time.</param>
/// <param name="PlainSeconds">The time of the statement as it was given.</param>
/// <param name="RewrittenSeconds">The time of its rewrite.</param>
internal sealed record Check(bool? SameRows, double PlainSeconds, double RewrittenSeconds);

/// <summary>Runs a query and its rewrite in one read-only snapshot, and compares their columns, rows and times.</summary>
internal sealed class RewriteChecker(AdvisedDatabase database, TimeSpan timeLimit, CancellationToken cancellation)
{
    // Below this, a cold cache or a busy moment can decide the race, so both forms run once more.
    private const double QuickSeconds = 0.5;

    /// <summary>The check, if one could be made, and a sentence for every outcome but the same rows.</summary>
    public (Check? Check, string? Note) Compare(ScriptStatement plain, string rewritten)
    {
        if (!plain.IsQuery || SqlScript.Split(rewritten) is not [{ IsQuery: true }])
        {
            return (null, "It was not run, because it is not a query.");
        }

        if (plain.HasParameters)
        {
            return (null, "It was not run, because its parameters have no values. Put it in a file, with values.");
        }

        try
        {
            using var snapshot = database.Open();
            return VolatileFunction(snapshot, plain) is { } function
                ? (null, $"It was not run, because {function}() is volatile: it may change something, or give other values each time.")
                : Race(snapshot, plain.Sql, rewritten);
        }
        catch (NpgsqlException fault)
        {
            return (null, $"It could not be checked: {fault.Message}");
        }
    }

    private static string? VolatileFunction(Snapshot snapshot, ScriptStatement statement) => snapshot.Rows(
        "SELECT min(proname) FROM pg_catalog.pg_proc WHERE provolatile = 'v' AND proname = ANY (string_to_array($1, chr(10))::name[])",
        string.Join('\n', statement.CalledNames)).Single()[0];

    private (Check? Check, string? Note) Race(Snapshot snapshot, string plainSql, string rewrittenSql)
    {
        snapshot.Run($"SET LOCAL statement_timeout = {(int)Math.Clamp(timeLimit.TotalMilliseconds, 1, int.MaxValue)}");
        snapshot.Run("SAVEPOINT run");

        // The rewrite goes first, so that a cold cache counts against it.
        var (rewritten, plain) = (Run(snapshot, rewrittenSql), Run(snapshot, plainSql));
        if (cancellation.IsCancellationRequested || plain.Error is not null)
        {
            return (null, cancellation.IsCancellationRequested ? "The check was interrupted." : $"The statement fails: {plain.Error}");
        }

        var check = new Check(null, plain.Seconds, rewritten.Seconds);
        if (rewritten.Error is not null)
        {
            // The plain statement might have failed too, had it had the time.
            return (check with { SameRows = plain.Answer is null ? null : false }, $"The rewrite fails: {rewritten.Error}");
        }

        if (plain.Answer is null || rewritten.Answer is null)
        {
            var late = plain.Answer is not null ? "The rewrite" : rewritten.Answer is not null ? "The plain statement" : "Each form";
            return (check, $"{late} ran out of time, so the rows were not compared.");
        }

        if (plain.Answer != rewritten.Answer)
        {
            return (check with { SameRows = false }, plain.Answer.Difference(rewritten.Answer));
        }

        double Best(Timing first, string sql) => plain.Seconds < QuickSeconds && Run(snapshot, sql) is { Answer: not null } again
            ? Math.Min(first.Seconds, again.Seconds)
            : first.Seconds;
        return (new Check(true, Best(plain, plainSql), Best(rewritten, rewrittenSql)), null);
    }

    private Timing Run(Snapshot snapshot, string sql)
    {
        var clock = Stopwatch.StartNew();
        try
        {
            using var command = snapshot.Command(sql);
            using var stop = cancellation.Register(command.Cancel);
            cancellation.ThrowIfCancellationRequested();
            using var reader = command.ExecuteReader();
            return new(Answer.Of(reader), null, clock.Elapsed.TotalSeconds);
        }
        catch (Exception fault) when (fault is PostgresException or OperationCanceledException)
        {
            var error = fault is PostgresException { SqlState: not PostgresErrorCodes.QueryCanceled } failure ? failure.MessageText : null;
            var timing = new Timing(null, error, clock.Elapsed.TotalSeconds);
            snapshot.Run("ROLLBACK TO run");
            return timing;
        }
    }

    /// <summary>With neither an answer nor an error, the run was out of time.</summary>
    private sealed record Timing(Answer? Answer, string? Error, double Seconds);

    /// <summary>A result of any size, in a few bytes. The sum of the rows' hashes does not depend on their order.</summary>
    private sealed record Answer(string Columns, long Rows, UInt128 Hash)
    {
        public static Answer Of(NpgsqlDataReader reader)
        {
            var fields = Enumerable.Range(0, reader.FieldCount).ToArray();
            var columns = string.Join(", ", fields.Select(i => $"{reader.GetName(i)} {reader.GetDataTypeOID(i)}"));
            var (rows, hash) = (0L, UInt128.Zero);
            while (reader.Read())
            {
                // No text of PostgreSQL's holds a NUL.
                var row = string.Join('\0', fields.Select(i => reader.IsDBNull(i) ? "" : "=" + reader.GetString(i)));
                hash += BinaryPrimitives.ReadUInt128LittleEndian(SHA256.HashData(Encoding.UTF8.GetBytes(row)));
                rows++;
            }

            return new(columns, rows, hash);
        }

        public string Difference(Answer rewritten) =>
            Columns != rewritten.Columns ? "The rewrite's columns have other names or types."
            : Rows != rewritten.Rows ? $"The statement has {Rows} rows, and the rewrite {rewritten.Rows}."
            : "The rewrite has as many rows, with other values.";
    }
}
