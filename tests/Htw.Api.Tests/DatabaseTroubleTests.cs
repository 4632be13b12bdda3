using Npgsql;

namespace Htw.Api.Tests;

/// <summary>Databases as operators have them: pooled, read-only, full, or with few privileges.</summary>
[Collection(nameof(Postgres))]
public sealed class DatabaseTroubleTests(Postgres postgres)
{
    [Fact]
    public async Task Jobs_run_behind_a_pooler_in_session_mode()
    {
        using var pooler = await Proxy.StartPgBouncerAsync(await postgres.CreateDatabaseAsync(), "pool_mode = session");
        await using var service = new Service(pooler.Database);

        var job = await service.Client.CallAsync("POST /v1/jobs", new { hypergraph = Samples.Triangle }, "Prefer: wait=30");

        Assert.Equal("optimal", job.Expect(202).Text("verdict"));
        (await service.Client.CallAsync("GET /readyz")).Expect(200);
    }

    [Fact]
    public async Task A_pooler_with_too_few_sessions_is_named_as_the_cause()
    {
        using var pooler = await Proxy.StartPgBouncerAsync(
            await postgres.CreateDatabaseAsync(), "pool_mode = session\ndefault_pool_size = 6");
        await using var service = await ServiceProcess.StartAsync($"ConnectionStrings__Htw={pooler.Database}", "Htw__Role=api");

        var replies = await Task.WhenAll(
            Enumerable.Range(
                3, 30).Select(length => service.Client.CallAsync("POST /v1/jobs", new { hypergraph = Samples.Cycle(length) })));

        replies.First(reply => reply.Status != 202).ExpectProblem(503, "pool is too small");
        await service.UntilLoggedAsync("pool is too small");
    }

    [Theory]
    [InlineData("pool_mode = transaction")]
    [InlineData("pool_mode = transaction\nserver_round_robin = 1\nmin_pool_size = 4")]
    [InlineData("pool_mode = statement")]
    public async Task A_pooler_without_sessions_is_refused_at_the_start(string settings)
    {
        using var pooler = await Proxy.StartPgBouncerAsync(await postgres.CreateDatabaseAsync(), settings);

        await using var service = new ServiceProcess($"ConnectionStrings__Htw={pooler.Database}");

        Assert.Equal(1, await service.ExitAsync());
        Assert.Contains("transaction mode", service.Log, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_read_only_database_gives_503_serves_reads_and_works_again_once_it_is_writable()
    {
        await using var service = await Service.StartAsync(postgres, "Logging:LogLevel:Hangfire=None");
        var client = service.Client;
        var job = await client.RunAsync(new { hypergraph = Samples.Triangle });
        var (name, other) = (new NpgsqlConnectionStringBuilder(service.Database).Database, service.Database + ";Database=postgres");
        await Postgres.ScalarAsync(service.Database, "UPDATE htw.hypergraphs SET uploaded_at = now() - interval '1 day'");

        await Postgres.ScalarAsync(other, $"ALTER DATABASE {name} SET default_transaction_read_only = on");
        await Postgres.ScalarAsync(other, $"SELECT count(pg_terminate_backend(pid, 5000)) FROM pg_stat_activity WHERE datname = '{name}'");

        var refusal = await Calls.UntilAsync(
            () => client.CallAsync("POST /v1/jobs", new { hypergraph = Samples.Cycle(4) }),
            reply => !reply.Text.Contains("not available", StringComparison.Ordinal));
        refusal.ExpectProblem(503, "read-only");
        (await client.CallAsync("GET /readyz")).Expect(503);
        await client.JobAsync(job.Text("id"));
        (await client.CallAsync("POST /v1/solve", new { hypergraphId = job.Text("hypergraphId"), timeLimitSeconds = 5 })).Expect(200);

        await Postgres.ScalarAsync(other, $"ALTER DATABASE {name} RESET default_transaction_read_only");

        await client.UntilStatusAsync("GET /readyz", 200);
        var jobs = await Task.WhenAll(
            Enumerable.Range(4, 8).Select(length => client.RunAsync(new { hypergraph = Samples.Cycle(length) })));
        Assert.All(jobs, job => Assert.Equal("optimal", job.Text("verdict")));
    }

    [Fact]
    public async Task A_result_that_a_full_disk_refuses_is_logged_fails_readiness_and_is_stored_when_there_is_room()
    {
        var database = await postgres.CreateDatabaseAsync();
        await using var service = await ServiceProcess.StartAsync($"ConnectionStrings__Htw={database}");
        await Postgres.ScalarAsync(database, """
            CREATE FUNCTION no_room() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN RAISE disk_full USING message = 'No space left'; END $$;
            CREATE TRIGGER no_room BEFORE UPDATE OF result ON htw.jobs FOR EACH ROW EXECUTE FUNCTION no_room()
            """);

        var id = await service.Client.SubmitAsync(new { hypergraph = Samples.Triangle });

        await service.UntilLoggedAsync($"record job {id}.*No space left");
        (await service.Client.CallAsync("GET /readyz")).ExpectProblem(503, "disk is full");
        await Postgres.ScalarAsync(database, "DROP TRIGGER no_room ON htw.jobs");
        var job = await service.Client.EndOfAsync(id);
        Assert.Equal(("optimal", 1), (job.Text("verdict"), job.Number("attempts")));
        await service.Client.UntilStatusAsync("GET /readyz", 200);
    }

    [Fact]
    public async Task A_role_that_owns_both_schemas_needs_no_right_to_create_them()
    {
        var database = await postgres.CreateDatabaseAsync();
        var (role, asRole) = await CreateRoleAsync(database);
        await Postgres.ScalarAsync(database, $"CREATE SCHEMA htw AUTHORIZATION {role}; CREATE SCHEMA hangfire AUTHORIZATION {role}");

        await using var service = new Service(asRole);

        Assert.Equal("optimal", (await service.Client.RunAsync(new { hypergraph = Samples.Triangle })).Text("verdict"));
    }

    [Fact]
    public async Task After_the_migrate_role_has_run_the_service_needs_only_to_read_and_write_rows()
    {
        var database = await postgres.CreateDatabaseAsync();
        var (role, asRole) = await CreateRoleAsync(database);
        await using var early = new ServiceProcess($"ConnectionStrings__Htw={asRole}");
        await using var migration = new ServiceProcess($"ConnectionStrings__Htw={database}", "Htw__Role=migrate");
        Assert.Equal((1, 0), (await early.ExitAsync(), await migration.ExitAsync()));
        Assert.Contains("Htw__Role=migrate", early.Log, StringComparison.Ordinal);

        await Postgres.ScalarAsync(database, $"""
            GRANT USAGE ON SCHEMA htw, hangfire TO {role};
            GRANT SELECT, INSERT, UPDATE, DELETE ON ALL TABLES IN SCHEMA htw, hangfire TO {role};
            GRANT USAGE ON ALL SEQUENCES IN SCHEMA hangfire TO {role}
            """);

        await using var service = new Service(asRole);
        Assert.Equal("optimal", (await service.Client.RunAsync(new { hypergraph = Samples.Triangle })).Text("verdict"));
    }

    private static async Task<(string Role, string Database)> CreateRoleAsync(string database)
    {
        var role = $"role_{Guid.NewGuid():N}";
        await Postgres.ScalarAsync(database, $"CREATE ROLE {role} LOGIN PASSWORD 'plain'");
        return (role, $"{database};Username={role};Password=plain");
    }
}
