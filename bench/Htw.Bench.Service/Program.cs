using System.Globalization;
using Htw.Bench.Service;

Func<Rig, Task>? benchmark = args switch
{
    ["throughput"] => rig => Throughput.RunAsync(rig, 10_000),
    ["throughput", var jobs] => rig => Throughput.RunAsync(rig, int.Parse(jobs, CultureInfo.InvariantCulture)),
    ["listing"] => Listing.RunAsync,
    ["inline", var corpus] => rig => Inline.RunAsync(rig, corpus),
    ["limits"] => Limits.RunAsync,
    ["stopping"] => Stopping.RunAsync,
    ["parity", var htw, .. var questions] => rig => Parity.RunAsync(rig, htw, questions),
    ["weight"] => Weight.RunAsync,
    ["workload", var htw, .. var files] => rig => Workload.RunAsync(rig, htw, files),
    ["shared", var workers, var measure, var seconds, .. var files] => rig => SharedJob.RunAsync(
        rig, int.Parse(workers, CultureInfo.InvariantCulture), measure, double.Parse(seconds, CultureInfo.InvariantCulture), files),
    _ => null,
};
if (benchmark is null)
{
    Console.Error.WriteLine("""
        Each benchmark starts its own PostgreSQL and service, on loopback. HTW_SERVICE may name a publish folder to measure.
          throughput [JOBS]  the time from POST to result when idle, then 10,000 jobs from 32 clients
          listing            listing and polling with 10,000 and with 100,000 stored jobs
          inline CORPUS      /v1/solve beside /healthz, on the corpus's database queries
          limits             the time to refuse past each limit, and how uploads scale
          stopping           how soon a job ends after its limit or a cancel, and is taken up after a kill
          parity HTW MEASURE:FILE...   a job's solving time beside that of the executable HTW
          weight             100 reads of a 28 MiB result and 40 oversized bodies at once, with a heap of 1 GiB
          workload HTW FILE...         htw solve --server, through a kill of the service, beside a local run
          shared WORKERS MEASURE SECONDS FILE...   each file as one job on so many one-thread workers, with their traffic
        """);
    return 2;
}

await using var rig = new Rig();
await benchmark(rig);
return 0;
