using Generated;

var (url, key, fanoPlane) = (args[0], args[1], args[2]);
using var http = new HttpClient { DefaultRequestHeaders = { Authorization = new("Bearer", key) } };
var client = new HtwClient(url, http);

await using var file = File.OpenRead(fanoPlane);
var hypergraph = await client.UploadHypergraphAsync(null, "fano", new FileParameter(file, "fano.hg", "application/octet-stream"));
var job = await client.SubmitJobAsync(null, null, new WidthRequest { HypergraphId = hypergraph.Id, Measure = Measure.Fhw });
for (var polls = 0; polls < 60 && job.FinishedAt is null; polls++)
{
    job = await client.GetJobAsync(job.Id.ToString(), "wait=1", brief: true);
}

Console.WriteLine($"The generated client got {job.Status}: {job.Result?.Verdict}, fhw {job.Result?.Exact.UpperBound}.");
var request = new BatchRequest { Measure = Measure.Fhw, Items = [new BatchItem { HypergraphId = hypergraph.Id }] };
var batch = await client.SubmitBatchAsync(null, "wait=60", request);
var item = (await client.GetBatchResultsAsync(batch.Id.ToString(), null, null, null)).Items.Single();
return job.Result is { Verdict: Verdict.Optimal, Exact.UpperBound: "7/3" } && item is { Name: "fano", Verdict: "optimal" } ? 0 : 1;
