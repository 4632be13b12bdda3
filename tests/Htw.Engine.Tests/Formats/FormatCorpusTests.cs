namespace Htw.Engine.Tests.Formats;

public class FormatCorpusTests
{
    [SkippableFact]
    public void Each_large_instance_has_its_published_counts()
    {
        var rows = File.ReadLines(InCorpus("large/reference.csv")).Skip(1).Select(line => line.Split(',')).ToList();
        Assert.NotEmpty(rows);
        Assert.All(rows, row =>
        {
            var hypergraph = HypergraphReader.Read(File.ReadAllBytes(InCorpus($"large/{row[0]}")));
            Assert.Equal(string.Join(',', row[..4]), $"{row[0]},{hypergraph.VertexCount},{hypergraph.EdgeCount},{hypergraph.Rank}");
            Assert.Empty(hypergraph.Doubts);
        });
    }

    [SkippableFact]
    public void Each_valid_hif_file_is_read_unless_it_has_no_edges()
    {
        var files = Directory.GetFiles(InCorpus("hif"));
        Assert.NotEmpty(files);
        Assert.All(files, file =>
        {
            var text = File.ReadAllText(file);
            if (string.Concat(text.Split()).Contains("\"incidences\":[]", StringComparison.Ordinal))
            {
                Assert.Contains("no edges", Assert.Throws<InvalidInputException>(() => HypergraphReader.Parse(text)).Message,
                    StringComparison.Ordinal);
            }
            else
            {
                Assert.Equal("hif", HypergraphReader.Parse(text).Format);
            }
        });
    }

    [SkippableFact]
    public void HyperBench_is_read_as_version_01_read_it_and_with_no_doubt() =>
        Assert.All(Directory.GetFiles(InCorpus("hyperbench")),
            file => Assert.Empty(HypergraphReader.ReadAsVersion01(File.ReadAllBytes(file)).Doubts));

    private static string InCorpus(string path)
    {
        var corpus = Environment.GetEnvironmentVariable("HTW_CORPUS");
        Skip.If(string.IsNullOrEmpty(corpus), "HTW_CORPUS is not set.");
        return Path.Combine(corpus, path);
    }
}
