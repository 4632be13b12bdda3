using System.Collections.Concurrent;
using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;

namespace Htw.Api.Tests.Support;

/// <summary>The service as a process of its own, on a free loopback port. Settings are given as <c>Htw__Name=value</c>.</summary>
internal sealed partial class ServiceProcess : IAsyncDisposable
{
    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(120);

    private readonly Process process;
    private readonly ConcurrentQueue<string> lines = new();
    private readonly TaskCompletionSource<Uri> address = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public ServiceProcess(params string[] settings)
        : this(new DirectoryInfo(Folder), settings)
    {
    }

    private ServiceProcess(DirectoryInfo folder, string[] settings)
    {
        var start = new ProcessStartInfo("dotnet", [Path.Combine(folder.FullName, "Htw.Api.dll")])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment = { ["ASPNETCORE_URLS"] = "http://127.0.0.1:0", ["ConnectionStrings__Htw"] = "" },
        };
        foreach (var setting in settings.Select(setting => setting.Split('=', 2)))
        {
            start.Environment[setting[0]] = setting[1];
        }

        process = Process.Start(start)!;
        process.OutputDataReceived += (_, line) => Note(line.Data);
        process.ErrorDataReceived += (_, line) => Note(line.Data);
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
    }

    public static string Folder => Environment.GetEnvironmentVariable("HTW_SERVICE") ?? AppContext.BaseDirectory;

    public HttpClient Client { get; } = new(new SocketsHttpHandler { UseProxy = false });

    public int Id => process.Id;

    public string Log => string.Join('\n', lines);

    public static Task<ServiceProcess> StartAsync(params string[] settings) => StartAsync(new DirectoryInfo(Folder), settings);

    public static async Task<ServiceProcess> StartAsync(DirectoryInfo folder, params string[] settings)
    {
        var service = new ServiceProcess(folder, settings);
        if (await Task.WhenAny(service.address.Task, service.process.WaitForExitAsync(), Task.Delay(LongestWait)) != service.address.Task)
        {
            await service.DisposeAsync();
            throw new InvalidOperationException($"The service did not start:\n{service.Log}");
        }

        service.Client.BaseAddress = await service.address.Task;
        return service;
    }

    public async Task UntilLoggedAsync(string pattern)
    {
        for (var clock = Stopwatch.StartNew(); !Regex.IsMatch(Log, pattern); await Task.Delay(50))
        {
            if (clock.Elapsed > LongestWait)
            {
                throw new TimeoutException($"Nothing like {pattern} was logged:\n{Log}");
            }
        }
    }

    public async Task SignalAsync(string signal)
    {
        using var kill = Process.Start("sh", ["-c", string.Create(CultureInfo.InvariantCulture, $"kill -{signal} {Id} 2>/dev/null")]);
        await kill.WaitForExitAsync();
    }

    /// <summary>Sends the signal, and gives the exit code.</summary>
    public async Task<int> EndAsync(string signal)
    {
        await SignalAsync(signal);
        return await ExitAsync();
    }

    public async Task<int> ExitAsync()
    {
        await process.WaitForExitAsync().WaitAsync(LongestWait);
        return process.ExitCode;
    }

    public async ValueTask DisposeAsync()
    {
        if (!process.HasExited)
        {
            await SignalAsync("CONT");
            await EndAsync("TERM");
        }

        Client.Dispose();
        process.Dispose();
    }

    [GeneratedRegex(@"Now listening on: (http://[\d.]+:\d+)")]
    private static partial Regex Listening();

    private void Note(string? line)
    {
        if (line is not null)
        {
            lines.Enqueue(line);
            if (!address.Task.IsCompleted && Listening().Match(line) is { Success: true } match)
            {
                address.TrySetResult(new Uri(match.Groups[1].Value));
            }
        }
    }
}
