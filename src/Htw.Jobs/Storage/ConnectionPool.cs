using System.Data;
using System.Transactions;
using Npgsql;
using NpgsqlTypes;

namespace Htw.Jobs.Storage;

/// <summary>Marks a parameter whose bytes are UTF-8 text, so that a large text needs no string.</summary>
internal sealed record Utf8Text(ReadOnlyMemory<byte> Bytes);

/// <summary>Runs statements, whose parameters are <c>$1</c>, <c>$2</c> and so on, on one pool of connections.</summary>
internal sealed class ConnectionPool(NpgsqlDataSource source, Database database)
{
    public NpgsqlDataSource Source => source;

    /// <summary>Counts the rows that the statement changed.</summary>
    public Task<int> ExecuteAsync(string sql, params object?[] values) => RunAsync(sql, values, command => command.ExecuteNonQueryAsync());

    public Task<List<T>> QueryAsync<T>(string sql, Func<NpgsqlDataReader, T> read, params object?[] values) =>
        ReadAsync(sql, CommandBehavior.Default, row => ValueTask.FromResult(read(row)), values);

    /// <summary>For rows that may be large. They are not buffered, so their columns must be read in order.</summary>
    public Task<List<T>> QueryLargeAsync<T>(string sql, Func<NpgsqlDataReader, T> read, params object?[] values) =>
        ReadAsync(sql, CommandBehavior.SequentialAccess, row => ValueTask.FromResult(read(row)), values);

    /// <summary>Copies the one value that a statement gives, piece by piece. False if there is none.</summary>
    public async Task<bool> CopyAsync(string sql, Stream target, params object?[] values)
    {
        async ValueTask<bool> CopyRowAsync(NpgsqlDataReader row)
        {
            if (await row.IsDBNullAsync(0))
            {
                return false;
            }

            await using var value = await row.GetStreamAsync(0);
            await value.CopyToAsync(target);
            return true;
        }

        return await ReadAsync(sql, CommandBehavior.SequentialAccess, CopyRowAsync, values) is [true];
    }

    private static NpgsqlParameter ParameterOf(object? value) => value is Utf8Text text
        ? new NpgsqlParameter<ReadOnlyMemory<byte>> { TypedValue = text.Bytes, NpgsqlDbType = NpgsqlDbType.Text }
        : new NpgsqlParameter { Value = value ?? DBNull.Value };

    private Task<List<T>> ReadAsync<T>(string sql, CommandBehavior behavior, Func<NpgsqlDataReader, ValueTask<T>> read, object?[] values) =>
        RunAsync(sql, values, async command =>
        {
            await using var reader = await command.ExecuteReaderAsync(behavior);
            try
            {
                List<T> rows = [];
                while (await reader.ReadAsync())
                {
                    rows.Add(await read(reader));
                }

                // A statement's commit is confirmed after its rows.
                await reader.NextResultAsync();
                return rows;
            }
            catch (Exception fault) when (DropIfOutOfStep(fault))
            {
                throw;
            }
        });

    private async Task<T> RunAsync<T>(string sql, object?[] values, Func<NpgsqlCommand, Task<T>> run)
    {
        if (!database.Upgraded.IsCompleted)
        {
            throw new NpgsqlException("PostgreSQL has not been reached yet.");
        }

        for (var attempt = 1; ; attempt++)
        {
            await using var connection = await source.OpenConnectionAsync();
            await using var command = new NpgsqlCommand(sql, connection);
            command.Parameters.AddRange(Array.ConvertAll(values, ParameterOf));
            try
            {
                return await run(command);
            }
            catch (Exception fault) when (database.Note(fault) || DropIfOutOfStep(fault))
            {
                throw;
            }
            catch (PostgresException fault) when (Transaction.Current is null && Database.MayRepeatAfter(fault, attempt))
            {
                // PostgreSQL has undone the statement.
            }
        }
    }

    /// <summary>
    /// Npgsql keeps a connection that ran out of memory in the middle of a message, and its next user would hang.
    /// Clearing the pool closes each connection as it comes back. This is false, so that it serves as a filter that catches nothing.
    /// </summary>
    private bool DropIfOutOfStep(Exception fault)
    {
        if (Outage.IsOutOfMemory(fault))
        {
            source.Clear();
        }

        return false;
    }
}
