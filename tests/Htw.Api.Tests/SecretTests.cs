using Htw.Jobs.Storage;
using Npgsql;

namespace Htw.Api.Tests;

[Collection(nameof(Postgres))]
public sealed class SecretTests(Postgres postgres) : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("htw-test-");

    [Theory]
    [InlineData("postgres://", "Host=localhost")]
    [InlineData("postgresql://me:p%3B%40%2F+@db:6432/my%20db", "Host=db;Port=6432;Username=me;Password='p;@/+';Database=my db")]
    [InlineData("postgres://me:a@b@[::1]:5433/d", "Host=::1;Port=5433;Username=me;Password=a@b;Database=d")]
    [InlineData("postgres:///d?host=/run/postgresql&user=me", "Host=/run/postgresql;Username=me;Database=d")]
    [InlineData("postgres://a:1,b:2/d?target_session_attrs=read-write", "Host=a:1,b:2;Database=d;Target Session Attributes=read-write")]
    [InlineData(
        "postgres://h?sslmode=verify-full&sslrootcert=/ca&sslkey=/k", "Host=h;SSL Mode=VerifyFull;Root Certificate=/ca;SSL Key=/k")]
    [InlineData("postgres://h?connect_timeout=9&channel_binding=require", "Host=h;Timeout=9;Channel Binding=Require")]
    [InlineData("postgres://h?application_name=x&Maximum%20Pool%20Size=4", "Host=h;Application Name=x;Maximum Pool Size=4")]
    public void A_URL_means_what_its_connection_string_does(string url, string expected) =>
        Assert.Equal(PartsOf(new NpgsqlConnectionStringBuilder(expected)), PartsOf(PostgresUrl.Parse(url)));

    [Theory]
    [InlineData("postgres://me:sec/ret@h/d")]
    [InlineData("postgres://me:secret@h:port/d")]
    [InlineData("postgres://h?secret=1")]
    [InlineData("postgres://h?sslmode=secret")]
    [InlineData("Host=h;Password=sec;ret")]
    public void A_malformed_connection_is_refused_without_being_quoted(string text) =>
        Assert.DoesNotContain("sec", Assert.Throws<FormatException>(() => PostgresUrl.Parse(text)).Message, StringComparison.Ordinal);

    [Fact]
    public async Task A_URL_its_password_and_the_keys_can_come_from_files()
    {
        const string Password = "a;b=c\"d e";
        var (database, role) = (new NpgsqlConnectionStringBuilder(await postgres.CreateDatabaseAsync()), $"role_{Guid.NewGuid():N}");
        await Postgres.ScalarAsync(database.ConnectionString, $"CREATE ROLE {role} SUPERUSER LOGIN PASSWORD '{Password}'");

        await using var service = await ServiceProcess.StartAsync(
            "Htw__Role=api",
            InFile("ConnectionStrings__Htw", $"postgres://{role}@{Uri.EscapeDataString(database.Host!)}/{database.Database}"),
            InFile("Htw__DatabasePassword", Password), InFile("Htw__ApiKeys__0", "shared"), InFile("Htw__Keys__ann__Secret", "named"));

        foreach (var (key, status) in new[] { ("shared", 200), ("named", 200), (Path.Combine(folder.FullName, "Htw__ApiKeys__0"), 401) })
        {
            (await service.Client.CallAsync("GET /v1/jobs", null, $"Authorization: Bearer {key}")).Expect(status);
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public async Task A_URL_may_ask_for_a_writable_server_among_any_number_of_hosts(int hosts)
    {
        using var pooler = await Proxy.StartPgBouncerAsync(
            await postgres.CreateDatabaseAsync(), "pool_mode = session\ndefault_pool_size = 50");
        var url = $"postgres://any@{string.Join(',', Enumerable.Repeat($"127.0.0.1:{pooler.Port}", hosts))}/pooled";

        await using var service = await ServiceProcess.StartAsync($"ConnectionStrings__Htw={url}?target_session_attrs=read-write");

        Assert.Equal("optimal", (await service.Client.RunAsync(new { hypergraph = Samples.Triangle })).Text("verdict"));
    }

    public void Dispose() => folder.Delete(recursive: true);

    private static IEnumerable<string> PartsOf(NpgsqlConnectionStringBuilder settings) => settings.ConnectionString.Split(';').Order();

    private string InFile(string setting, string value)
    {
        var path = Path.Combine(folder.FullName, setting);
        File.WriteAllText(path, value + "\n");
        return $"{setting}_FILE={path}";
    }
}
