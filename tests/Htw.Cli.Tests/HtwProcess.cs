using System.Diagnostics;
using System.Text;

namespace Htw.Cli.Tests;

/// <summary>What a real <c>htw</c> process printed.</summary>
internal sealed record HtwProcess(int ExitCode, string Output, string Errors)
{
    public static async Task<HtwProcess> RunAsync(string arguments, string input = "", Func<Process, Task>? meanwhile = null)
    {
        using var process = Process.Start(new ProcessStartInfo("dotnet", "htw.dll " + arguments)
        {
            WorkingDirectory = AppContext.BaseDirectory,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.UTF8,
        })!;
        try
        {
            var (output, errors) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
            await process.StandardInput.WriteAsync(input);
            process.StandardInput.Close();
            await (meanwhile?.Invoke(process) ?? Task.CompletedTask);
            await process.WaitForExitAsync().WaitAsync(TimeSpan.FromMinutes(2));
            return new HtwProcess(process.ExitCode, await output, await errors);
        }
        finally
        {
            process.Kill();
        }
    }
}
