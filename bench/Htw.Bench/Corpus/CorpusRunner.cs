using System.Collections.Concurrent;
using System.Text.Json.Nodes;
using Htw.Engine;

namespace Htw.Bench.Corpus;

/// <summary>Runs each solver on each instance. All solvers of an instance run one after the other on the same cores.</summary>
internal sealed class CorpusRunner(string htw, Peer[] peers, Settings settings, double? certifySeconds)
{
    // Htw stops itself and prints its bounds. It is killed only if it fails to.
    private const double GraceSeconds = 10;

    public string[] Solvers { get; } = [RunLog.Htw, .. peers.Select(peer => peer.Name)];

    public void Run(List<Instance> instances, RunLog log, int jobs, bool pin)
    {
        if (jobs < 1 || settings.Threads < 1 || jobs * settings.Threads > Environment.ProcessorCount)
        {
            throw new ArgumentException($"--jobs times --threads must be from 1 to {Environment.ProcessorCount}, the number of cores.");
        }

        var queue = new ConcurrentQueue<Instance>(instances.Where(instance => !Solvers.All(solver => log.Has(solver, instance))));
        Task.WhenAll(Enumerable.Range(0, jobs).Select(job => Task.Factory.StartNew(Work, job, TaskCreationOptions.LongRunning))).GetAwaiter().GetResult();

        void Work(object? job)
        {
            if (pin)
            {
                TimedProcess.PinThread((int)job! * settings.Threads, settings.Threads);
            }

            using var scratch = new Scratch();
            while (queue.TryDequeue(out var instance))
            {
                if (peers.Length > 0 || settings.Shuffle is not null)
                {
                    File.WriteAllText(scratch.Copy, instance.Rewritten(settings.Shuffle));
                }

                foreach (var solver in Solvers.Where(solver => !log.Has(solver, instance)))
                {
                    var run = Array.Find(peers, peer => peer.Name == solver) is { } peer ? RunPeer(peer, instance, scratch) : RunHtw(instance, scratch);
                    log.Add(run);
                    Console.Error.WriteLine($"[{queue.Count} left] {solver} {instance.Name} {run.Lower}..{run.Upper} {run.Seconds:0.000} s {run.Fault}");
                }
            }
        }
    }

    private Run RunHtw(Instance instance, Scratch scratch)
    {
        var file = settings.Shuffle is null ? instance.Path : scratch.Copy;
        string[] commandLine =
        [
            htw, "solve", file, "--format", "json", "--measure", Spelling.Of(settings.Measure), "--algorithm", Spelling.Of(settings.Algorithm),
            "--time-limit", $"{settings.TimeLimit}", "--threads", $"{settings.Threads}",
        ];
        var process = TimedProcess.Run(commandLine, file, scratch.Output, scratch.Errors, settings.TimeLimit + GraceSeconds);
        var run = Record(RunLog.Htw, instance, process);
        if (process.Status != 0)
        {
            return run with { Fault = process.WasKilled ? "did not stop at its time limit" : Failure(process, scratch) };
        }

        try
        {
            var result = ResultJson.Parse(File.ReadAllText(scratch.Output));
            var fault = Checker.FaultOf(instance, HypergraphReader.Read(File.ReadAllBytes(file)), result);
            var proved = fault is null && result.Verdict == Verdict.Optimal && process.Seconds <= settings.TimeLimit;
            run = run with { Lower = result.LowerBound.ToString(), Upper = result.UpperBound?.ToString(), Proved = proved, Fault = fault };
            return certifySeconds is { } limit ? Certify(run, file, scratch, limit) : run;
        }
        catch (InvalidInputException unreadable)
        {
            return run with { Fault = unreadable.Message };
        }
    }

    /// <summary>Checks the stored result's lower bound, in a process of its own.</summary>
    private Run Certify(Run run, string file, Scratch scratch, double limit)
    {
        string[] commandLine = [htw, "verify", file, scratch.Output, "--certify", "--time-limit", $"{limit}", "--format", "json"];
        var process = TimedProcess.Run(commandLine, file, scratch.Verdict, scratch.Errors, limit + GraceSeconds);
        var status = process.WasKilled ? "unchecked" : (string?)JsonNode.Parse(File.ReadAllText(scratch.Verdict))?["lowerBoundCheck"]?["status"];
        var fault = status is "confirmed" or "unchecked" ? null : $"its lower bound is {status}";
        return run with { Check = status, CheckSeconds = process.Seconds, Fault = run.Fault ?? fault };
    }

    private Run RunPeer(Peer peer, Instance instance, Scratch scratch)
    {
        var process = TimedProcess.Run(peer.CommandLine(scratch.Copy), scratch.Copy, scratch.Output, scratch.Errors, settings.TimeLimit);
        var run = Record(peer.Name, instance, process);
        if (process.WasKilled)
        {
            return run;
        }

        if (peer.WidthIn(File.ReadAllText(scratch.Output) + File.ReadAllText(scratch.Errors)) is not { } width)
        {
            return run with { Fault = Failure(process, scratch) };
        }

        var fault = instance.CompareWithPublished(width) is null or 0 ? null : $"gave {width.ToDouble()}, but {instance.Published?.ToDouble()} is published";
        return run with { Lower = width.ToString(), Upper = width.ToString(), Proved = fault is null, Fault = fault };
    }

    private Run Record(string solver, Instance instance, TimedProcess process) => new(solver, instance.Name, settings.ToString(), process.Seconds, process.PeakMiB);

    private static string Failure(TimedProcess process, Scratch scratch) =>
        $"no result, wait status {process.Status}: {File.ReadLines(scratch.Errors).FirstOrDefault(line => line.Length > 0)}";

    /// <summary>One job's temporary files.</summary>
    private sealed class Scratch : IDisposable
    {
        private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("htw-bench-");

        public string Copy => Path.Combine(folder.FullName, "instance.hg");

        public string Output => Path.Combine(folder.FullName, "output");

        public string Verdict => Path.Combine(folder.FullName, "verdict");

        public string Errors => Path.Combine(folder.FullName, "errors");

        public void Dispose() => folder.Delete(recursive: true);
    }
}
