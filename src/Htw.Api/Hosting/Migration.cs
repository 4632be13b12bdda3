using Htw.Jobs.Storage;
using Npgsql;

namespace Htw.Api.Hosting;

/// <summary>The role that brings the database up to date and does no more, so that the others need no right to create.</summary>
internal static class Migration
{
    public static async Task RunAsync(IServiceProvider services)
    {
        await using var database = services.GetRequiredService<Database>();
        try
        {
            await database.PrepareAsync(CancellationToken.None);
            Console.WriteLine("The database is up to date.");
        }
        catch (PostgresException fault)
        {
            throw Schema.Refusal(fault);
        }
        catch (Exception fault) when (Outage.Caused(fault))
        {
            throw new StartupException($"PostgreSQL cannot be reached: {fault.Message}", fault);
        }
    }
}
