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
    public async Task A_long_path_is_a_screenful_that_says_how_to_get_the_rest()
    {
        var path = string.Join(",\n", Enumerable.Range(0, 2000).Select(i => $"R{i}(x{i},x{i + 1})"));
        var run = await HtwProcess.RunAsync("solve -", path);
        Assert.Contains("of 2,000 bags, around the widest", run.Output, StringComparison.Ordinal);
        Assert.Contains("--format json", run.Output, StringComparison.Ordinal);
        Assert.InRange(run.Output.Count(c => c == '\n'), 10, 50);
    }
}
