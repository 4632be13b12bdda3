namespace Htw.Api.Tests.Support;

/// <summary>Worker processes of one core each and a short lease, by the names under which a job lists them.</summary>
internal sealed class WorkerGroup(string database) : IAsyncDisposable
{
    private readonly Dictionary<string, ServiceProcess> workers = [];

    public ServiceProcess this[string name] => workers[name];

    public static string[] NamesIn(JsonNode job) => [.. job["workers"]!.AsArray().Select(name => (string)name!)];

    public async Task<string> AddAsync(params string[] settings)
    {
        var worker = await ServiceProcess.StartAsync(
            [$"ConnectionStrings__Htw={database}", "Htw__Role=worker", "Htw__Worker__Cores=1", "Htw__Worker__LeaseSeconds=4", .. settings]);
        var name = $"{Environment.MachineName}:{worker.Id}";
        workers[name] = worker;
        return name;
    }

    /// <summary>The process that runs this attempt of the job, once it has started.</summary>
    public async Task<ServiceProcess> LeaderAsync(string job, int attempt) => (await Calls.UntilAsync(
        () => Task.FromResult(workers.FirstOrDefault(
            worker => worker.Value.Log.Contains($"{job} started on worker {worker.Key}, attempt {attempt},", StringComparison.Ordinal)).Value),
        leader => leader is not null))!;

    public int CountLogged(string text) => workers.Values.Sum(worker => worker.Log.Split('\n').Count(line => line.Contains(text, StringComparison.Ordinal)));

    public async ValueTask DisposeAsync() => await Task.WhenAll(workers.Values.Select(worker => worker.DisposeAsync().AsTask()));
}
