using System.Runtime.Versioning;
using Htw.Jobs.Cluster;
using Npgsql;

namespace Htw.Api.Tests;

[UnsupportedOSPlatform("windows")]
public sealed class PrivateClusterTests : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("htw-test-");

    private string PidFile => Path.Combine(folder.FullName, "postgres/cluster/postmaster.pid");

    [Fact]
    public async Task Results_outlive_a_stop_and_a_kill_of_the_service_of_its_cluster_and_of_both()
    {
        var setting = $"Htw__DataDirectory={folder.FullName}";
        await using var first = await ServiceProcess.StartAsync(setting);
        var job = await first.Client.RunAsync(new { hypergraph = Samples.Triangle });
        await using var rival = new ServiceProcess(setting);
        Assert.Equal(1, await rival.ExitAsync());
        Assert.Equal(0, await first.EndAsync("TERM"));
        Assert.False(File.Exists(PidFile));

        await using var second = await ServiceProcess.StartAsync(setting);
        Postgres.Kill(folder.FullName);
        await second.Client.UntilStatusAsync("GET /readyz", 200);
        await second.EndAsync("KILL");

        await using var third = await ServiceProcess.StartAsync(setting);
        await third.EndAsync("KILL");
        Postgres.Kill(folder.FullName);

        // After a reboot, the stale lock file can name a process that lives.
        await File.WriteAllLinesAsync(PidFile, [$"{Environment.ProcessId}", .. (await File.ReadAllLinesAsync(PidFile))[1..]]);
        await using var fourth = await ServiceProcess.StartAsync(setting);
        Assert.Equal(job.ToJsonString(), (await fourth.Client.JobAsync(job.Text("id"))).ToJsonString());
    }

    [Fact]
    public async Task The_cluster_has_no_port_lies_in_a_closed_folder_and_wants_its_password_under_any_path()
    {
        var directory = Path.Combine(folder.FullName, "a folder, with a name " + new string('x', 100));
        await using var cluster = new PrivateCluster(directory);
        await cluster.EnsureRunningAsync();

        Assert.Equal("", await Postgres.ScalarAsync(cluster.ConnectionString, "SHOW listen_addresses"));
        Assert.Equal(UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute, File.GetUnixFileMode(Path.Combine(directory, "postgres")));
        var refusal = await Assert.ThrowsAsync<PostgresException>(() => Postgres.ScalarAsync(cluster.ConnectionString + ";Password=guess", "SELECT 1"));
        Assert.Equal(PostgresErrorCodes.InvalidPassword, refusal.SqlState);
    }

    public void Dispose() => folder.Delete(recursive: true);
}
