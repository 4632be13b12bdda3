using System.Text.Json.Nodes;

namespace Htw.Cli.Tests;

public class ResultTextTests
{
    [Fact]
    public async Task The_text_says_whether_the_lower_bound_was_confirmed()
    {
        var run = await HtwProcess.RunAsync("solve examples/triangle.hg --certify");
        Assert.Contains("\nlower bound confirmed: ", run.Output, StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_text_says_how_the_input_was_read() =>
        Assert.Contains("\nread as cnf\n", (await HtwProcess.RunAsync("solve -", "p cnf 2 1\n1 -2 0\n")).Output, StringComparison.Ordinal);

    [Fact]
    public async Task The_statistics_are_a_table_that_stays_out_of_an_exported_tree()
    {
        Assert.Matches(@"\nphase +seconds +share +improvements\n(\S+ +[\d.]+ +\d+% +\d+\n)+$", (await HtwProcess.RunAsync("solve examples/triangle.hg --statistics")).Output);
        Assert.DoesNotContain("phase", (await HtwProcess.RunAsync("solve examples/triangle.hg --statistics --format dot")).Output, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_start_is_taken_over_and_a_wrong_one_is_named()
    {
        var result = (await HtwProcess.RunAsync("solve examples/triangle.hg --format json")).Output;
        Assert.Contains("resume", (await HtwProcess.RunAsync("solve examples/triangle.hg --statistics --start -", result)).Output, StringComparison.Ordinal);
        var refused = await HtwProcess.RunAsync("solve examples/triangle.hg --start -", "s td 1 1 3\nb 1 1\n");
        Assert.Contains("standard input: This is no decomposition", refused.Errors, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_start_gives_its_lower_bound_only_if_that_is_true()
    {
        const string Solve = "solve examples/grid.hg --format json";
        static int Bound(string json, string name) => (int)JsonNode.Parse(json)![name]!;
        var result = (await HtwProcess.RunAsync(Solve)).Output;
        var width = Bound(result, "lowerBound");

        // The answer to this k is there before any search, and the lower bound is then the start's or the trivial one.
        var resume = $"{Solve} --start - --k {width + 1}";
        Assert.Equal(width, Bound((await HtwProcess.RunAsync(resume, result)).Output, "lowerBound"));

        var forged = JsonNode.Parse(result)!;
        (forged["lowerBound"], forged["exact"]!["lowerBound"]) = (width + 1, $"{width + 1}");
        Assert.Equal(1, Bound((await HtwProcess.RunAsync(resume, forged.ToJsonString())).Output, "lowerBound"));
    }

    [Fact]
    public async Task A_long_path_is_a_screenful_that_says_how_to_get_the_rest()
    {
        var path = string.Join(",\n", Enumerable.Range(0, 2000).Select(i => $"R{i}(x{i},x{i + 1})"));
        var run = await HtwProcess.RunAsync("solve -", path);
        Assert.Contains("of 2,000 bags, around the widest", run.Output, StringComparison.Ordinal);
        Assert.Contains("--format json", run.Output, StringComparison.Ordinal);
        Assert.InRange(run.Output.Count(c => c == '\n'), 10, 50);
    }
}
