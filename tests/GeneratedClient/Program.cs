using Generated;

var (url, key, fanoPlane) = (args[0], args[1], args[2]);
using var http = new HttpClient { DefaultRequestHeaders = { Authorization = new("Bearer", key) } };
var client = new HtwClient(url, http);

var hypergraph = await client.UploadHypergraphAsync(null, await File.ReadAllTextAsync(fanoPlane));
var job = await client.SubmitJobAsync(null, null, new WidthRequest { HypergraphId = hypergraph.Id, Measure = Measure.Fhw });
for (var polls = 0; polls < 60 && job.FinishedAt is null; polls++)
{
    job = await client.GetJobAsync(job.Id.ToString(), "wait=1");
}

Console.WriteLine($"The generated client got {job.Status}: {job.Result?.Verdict}, fhw {job.Result?.Exact.UpperBound}.");
return job.Result is { Verdict: Verdict.Optimal, Exact.UpperBound: "7/3" } ? 0 : 1;
