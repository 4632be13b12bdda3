using System.Diagnostics;

namespace Htw.Jobs.Cluster;

/// <summary>Finds and runs the PostgreSQL server's programs.</summary>
/// <remarks>
/// PostgreSQL refuses to run as root, so root runs it under the <c>postgres</c> account, which cannot walk down to a
/// folder below <c>/root</c>. The folder is therefore opened first and named by its descriptor: its parents stay closed.
/// </remarks>
internal sealed class PostgresTools(string binDirectory)
{
    private const string Account = "postgres";

    private const string AsAccount =
        $"""exec 9<"$1"; shift; exec setpriv --reuid {Account} --regid "$(id -g {Account})" --clear-groups "$@" """;

    /// <summary>The newest installed server, or the one of the major version that an existing cluster needs.</summary>
    public static PostgresTools Find(string? version)
    {
        var found = Candidates().Where(directory => File.Exists(Path.Combine(directory, "initdb")))
            .Select(directory => (Directory: directory, Version: MajorVersionIn(directory)))
            .Where(server => version is null || $"{server.Version}" == version)
            .OrderByDescending(server => server.Version)
            .FirstOrDefault();
        return new PostgresTools(found.Directory ?? throw new StartupException(
            $"No PostgreSQL{(version is null ? "" : " " + version)} server is installed. Install it (on Debian: apt-get install "
            + $"postgresql{(version is null ? "" : "-" + version)}), or set ConnectionStrings__Htw to an existing database."));
    }

    /// <summary>The name under which a program run on <paramref name="folder"/> reaches it.</summary>
    public static string NameOf(string folder) => Environment.IsPrivilegedProcess ? "/proc/self/fd/9" : folder;

    /// <summary>Gives a folder and its contents to the account that the server runs under.</summary>
    public static async Task HandOverAsync(string folder)
    {
        if (Environment.IsPrivilegedProcess && await RunAsync(["chown", "-R", Account + ":", folder]) is { Succeeded: false } run)
        {
            throw new StartupException($"As root, the private PostgreSQL needs an account named {Account}: {run.Output}");
        }
    }

    public Task<(bool Succeeded, string Output)> RunAsync(string program, string folder, params string[] arguments)
    {
        string[] command = [Path.Combine(binDirectory, program), .. arguments];
        return RunAsync(Environment.IsPrivilegedProcess ? ["/bin/sh", "-c", AsAccount, "sh", folder, .. command] : command);
    }

    private static async Task<(bool Succeeded, string Output)> RunAsync(string[] command)
    {
        using var process = Start(command);
        var (output, errors) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        await process.WaitForExitAsync();
        return (process.ExitCode == 0, (await errors + await output).Trim());
    }

    private static Process Start(string[] command)
    {
        var start = new ProcessStartInfo(command[0], command[1..])
        {
            WorkingDirectory = "/",
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };

        // Neither the service's keys nor a user's PG* variables reach the server.
        start.Environment.Clear();
        start.Environment["PATH"] = Environment.GetEnvironmentVariable("PATH") + ":/usr/bin:/bin";
        start.Environment["LC_ALL"] = "C";
        return Process.Start(start)!;
    }

    private static IEnumerable<string> Candidates()
    {
        (string Parent, string Pattern)[] layouts =
            [("/usr/lib/postgresql", "*"), ("/usr", "pgsql-*"), ("/opt/homebrew/opt", "postgresql*"), ("/usr/local/opt", "postgresql*")];
        return (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries)
            .Concat(layouts.Where(layout => Directory.Exists(layout.Parent))
                .SelectMany(layout => Directory.EnumerateDirectories(layout.Parent, layout.Pattern))
                .Select(home => Path.Combine(home, "bin")));
    }

    /// <summary>Reads "initdb (PostgreSQL) 15.18 ...".</summary>
    private static int MajorVersionIn(string directory)
    {
        using var process = Start([Path.Combine(directory, "initdb"), "--version"]);
        var digits = process.StandardOutput.ReadToEnd().SkipWhile(c => !char.IsAsciiDigit(c)).TakeWhile(char.IsAsciiDigit);
        return int.TryParse([.. digits], out var version) ? version : 0;
    }
}
