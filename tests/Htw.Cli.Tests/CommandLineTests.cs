using System.Diagnostics;
using System.Text.Json.Nodes;
using Htw.Engine;

namespace Htw.Cli.Tests;

public class CommandLineTests
{
    [Theory]
    [InlineData("solve examples/triangle.hg", "optimal: ghw = 2")]
    [InlineData("solve examples/fano.hg --measure fhw", "optimal: fhw = 7/3")]
    [InlineData("solve examples/triangle.hg --k 1", "no: ghw > 1")]
    [InlineData("solve --help", "htw solve --measure hw --format pace -")]
    public async Task A_result_goes_to_standard_output_with_exit_code_0(string arguments, string expected)
    {
        var run = await HtwProcess.RunAsync(arguments);
        Assert.Equal((0, ""), (run.ExitCode, run.Errors));
        Assert.Contains(expected, run.Output, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("1.5", "1.5")]
    [InlineData("3/2", "\"3/2\"")]
    public async Task K_comes_back_as_it_was_given(string k, string json)
    {
        var result =
            JsonNode.Parse((await HtwProcess.RunAsync($"solve examples/triangle.hg --measure fhw --k {k} --format json")).Output)!;
        Assert.Equal((json, "yes"), (result["k"]!.ToJsonString(), (string?)result["verdict"]));
    }

    [Theory]
    [InlineData("solve -", "R(a,b),\nS(b", "standard input: Line 2, column 4")]
    [InlineData("solve missing.hg", "", "missing.hg: There is no such file")]
    [InlineData("solve examples/triangle.hg --measure pw", "", "ghw, fhw, hw, tw or wtw")]
    [InlineData("solve examples/triangle.hg --measure tw --algorithm approx4", "", "approx4 is for ghw and fhw")]
    [InlineData("solve examples/triangle.hg examples/grid.hg --evidence -", "", "one model")]
    [InlineData("solve examples/report.sql --catalog examples/shop.catalog.json --server http://127.0.0.1:1", "", "do not work with --server")]
    [InlineData("solve examples/triangle.hg --k 1.5", "", "integer")]
    [InlineData("solve examples/triangle.hg --time-limit 0", "", "--time-limit")]
    [InlineData("solve examples/triangle.hg --widht 2", "", "Unknown option '--widht'")]
    [InlineData("solve examples/fano.hg --rank 2", "", "Edge L1")]
    [InlineData("solve -", "2 3\n3 1\n1 2", "--input-format")]
    [InlineData("convert - --input-format dimax", "", "one of cnf, pace")]
    [InlineData("convert - --format svg", "R(a)", "hyperbench, pace, json or gr")]
    [InlineData("verify examples/triangle.hg - --measure hw", "s td 1 3 3\nb 1 1 2 3", "expected ghw or fhw")]
    [InlineData("solve", "", "--help")]
    [InlineData("verify examples/triangle.hg examples/triangle.hg", "", "expected a decomposition")]
    [InlineData("plan examples/triangle.hg --rows R=-1", "", "rows of R")]
    [InlineData("plan examples/triangle.hg --output z", "", "output variable z")]
    public async Task Bad_input_gets_its_cause_and_exit_code_2(string arguments, string input, string cause)
    {
        var run = await HtwProcess.RunAsync(arguments, input);
        Assert.Equal((2, ""), (run.ExitCode, run.Output));
        Assert.Contains(cause, run.Errors, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("json", "fhw")]
    [InlineData("pace", "hw")]
    [InlineData("gml", "ghw")]
    public async Task What_solve_writes_verify_accepts_for_that_hypergraph_only(string format, string measure)
    {
        var written = (await HtwProcess.RunAsync($"solve examples/orders.hg --measure {measure} --format {format}")).Output;
        var accepted = await HtwProcess.RunAsync("verify examples/orders.hg -", written);
        Assert.Equal(0, accepted.ExitCode);
        Assert.StartsWith($"valid for {measure}", accepted.Output, StringComparison.Ordinal);

        var refused = await HtwProcess.RunAsync("verify examples/grid.hg - --format json", written);
        Assert.Equal((1, false), (refused.ExitCode, (bool)JsonNode.Parse(refused.Output)!["valid"]!));
    }

    [Theory]
    [InlineData("convert -", "p cnf 3 2\n1 -2 0 2 3 0", "1(1,2),\n2(2,3).\n", "read as cnf")]
    [InlineData("convert - --input-format hmetis --format pace", "2 3\n3 1\n1 2", "p htd 3 2\n1 3 1\n2 1 2\n", "read as hmetis")]
    [InlineData("convert -", "q(X) :- r(X,Y+1), !s(X,Y).", "r(X,Y).\n", "warning: Negated atoms")]
    [InlineData("verify examples/triangle.hg - --measure fhw", "s td 1 3 3\nb 1 1 2 3", "valid for fhw, of width 3/2", "")]
    public async Task What_was_read_goes_to_standard_output_and_warnings_aside(string arguments, string input, string output, string aside)
    {
        var run = await HtwProcess.RunAsync(arguments, input);
        Assert.Equal((0, aside.Length == 0), (run.ExitCode, run.Errors.Length == 0));
        Assert.StartsWith(output, run.Output, StringComparison.Ordinal);
        Assert.Contains(aside, run.Errors, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Sql_is_an_input_like_any_other()
    {
        var run = await HtwProcess.RunAsync("solve -", "SELECT * FROM r, s, t WHERE r.b = s.b AND s.c = t.c AND t.a = r.a");
        Assert.Contains("optimal: ghw = 2", run.Output, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_lower_bound_is_confirmed_and_a_raised_one_is_rejected_with_exit_code_1()
    {
        var result =
            JsonNode.Parse((await HtwProcess.RunAsync("solve examples/triangle.hg --measure fhw --certify --format json")).Output)!;
        Assert.Equal("confirmed", (string?)result["lowerBoundCheck"]!["status"]);
        var confirmed = await HtwProcess.RunAsync("verify examples/triangle.hg - --certify", result.ToJsonString());
        Assert.Equal(0, confirmed.ExitCode);
        Assert.Contains("lower bound confirmed", confirmed.Output, StringComparison.Ordinal);

        (result["lowerBound"], result["exact"]!["lowerBound"]) = (2, "2");
        var rejected = await HtwProcess.RunAsync("verify examples/triangle.hg - --certify --format json", result.ToJsonString());
        Assert.Equal((1, "rejected"), (rejected.ExitCode, (string?)JsonNode.Parse(rejected.Output)!["lowerBoundCheck"]!["status"]));
    }

    [Fact]
    public async Task Several_files_give_a_table_and_a_bad_one_stops_no_other()
    {
        var run = await HtwProcess.RunAsync("solve examples/triangle.hg missing.hg examples/fano.hg");
        Assert.Equal(2, run.ExitCode);
        Assert.Matches(@"examples/fano.hg +7 +7 +3 +3 +optimal", run.Output);
        Assert.EndsWith("2 optimal, 1 error\n", run.Output, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_plan_has_the_triangles_row_bound()
    {
        var run = await HtwProcess.RunAsync("plan - --rows R=100,S=100 --rows T=100 --format json", "Q(a,b,c) :- R(a,b), S(b,c), T(c,a).");
        Assert.Equal(1000, (double)JsonNode.Parse(run.Output)!["maxRowBound"]!, tolerance: 0.5);
    }

    [Fact]
    public async Task A_catalog_tells_solve_the_tables_of_unqualified_columns()
    {
        const string Sql = "SELECT region FROM customers, orders WHERE customer_id = customers.id AND total > 0";
        var run = await HtwProcess.RunAsync("solve - --catalog examples/shop.catalog.json", Sql);
        Assert.Equal((0, ""), (run.ExitCode, run.Errors));
        Assert.StartsWith("optimal: ghw = 1", run.Output, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Table_sizes_are_shown_as_logarithms_with_their_total()
    {
        var run = await HtwProcess.RunAsync("solve - --measure wtw", "MARKOV\n3\n2 3 4\n2\n2 0 1\n2 1 2\n");
        Assert.StartsWith("optimal: wtw = 3.585 (12 entries)", run.Output, StringComparison.Ordinal);
        Assert.Contains("all tables together: 2^4.322 entries", run.Output, StringComparison.Ordinal);
    }

    [SkippableTheory]
    [InlineData("hw", "pace", "s htd ")]
    [InlineData("tw", "td", "s td ")]
    public async Task Sigterm_makes_a_pace_run_print_its_best_decomposition_alone(string measure, string format, string header)
    {
        Skip.If(OperatingSystem.IsWindows(), "There are no signals.");
        var random = new Random(1);
        var instance = "p htd 300 900\n" + string.Concat(
            Enumerable.Range(0, 900).Select(e => $"{e + 1} {e % 300 + 1} {random.Next(1, 301)} {random.Next(1, 301)}\n"));
        var run = await HtwProcess.RunAsync($"solve --measure {measure} --format {format} --time-limit 1000 --threads 1 -", instance, async process =>
        {
            // Processor time shows that the search is under way, however busy the machine is.
            for (; !process.HasExited && process.TotalProcessorTime.TotalSeconds < 1.5; process.Refresh())
            {
                await Task.Delay(50);
            }

            using var kill = Process.Start("sh", ["-c", $"kill -TERM {process.Id}"]);
            await kill.WaitForExitAsync();
        });
        Assert.Equal(0, run.ExitCode);
        Assert.StartsWith(header, run.Output, StringComparison.Ordinal);
        Assert.Empty(DecompositionVerifier.Verify(HypergraphReader.Parse(instance), run.Output, Spelling.ParseMeasure(measure)).Faults);
    }
}
