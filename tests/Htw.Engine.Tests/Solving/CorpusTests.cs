using System.Globalization;

namespace Htw.Engine.Tests.Solving;

public class CorpusTests
{
    private static string Corpus
    {
        get
        {
            var folder = Environment.GetEnvironmentVariable("HTW_CORPUS");
            Skip.If(string.IsNullOrEmpty(folder), "HTW_CORPUS is not set.");
            return folder;
        }
    }

    [SkippableTheory]
    [InlineData(Measure.Ghw, 2)]
    [InlineData(Measure.Hw, 3)]
    public void Adlers_example_parts_hw_from_ghw(Measure measure, int width)
    {
        var result = WidthSolver.Solve(HypergraphReader.Read(File.ReadAllBytes(Path.Combine(Corpus, "adler-example.hg"))), new WidthQuery { Measure = measure });
        Assert.Equal((Verdict.Optimal, (Rational)width), (result.Verdict, result.LowerBound));
    }

    [SkippableTheory]
    [InlineData(Measure.Ghw, 1)]
    [InlineData(Measure.Fhw, 2)]
    [InlineData(Measure.Hw, 3)]
    public void Bounds_enclose_the_published_widths(Measure measure, int column)
    {
        var rows = File.ReadLines(Path.Combine(Corpus, "widths.csv")).Skip(1).Select(line => line.Split(',')).Where(row => row[column] != "");
        Assert.All(rows.Where((_, i) => i % 8 == 0), row =>
        {
            var hypergraph = HypergraphReader.Read(File.ReadAllBytes(Path.Combine(Corpus, "hyperbench", row[0])));
            var result = WidthSolver.Solve(hypergraph, new WidthQuery { Measure = measure, TimeLimit = TimeSpan.FromSeconds(0.2) });
            Assert.InRange(double.Parse(row[column], CultureInfo.InvariantCulture), result.LowerBound.ToDouble() - 0.001, result.UpperBound!.Value.ToDouble() + 0.001);
        });
    }
}
