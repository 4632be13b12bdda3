using BenchmarkDotNet.Attributes;
using Htw.Engine;

namespace Htw.Bench.Micro;

/// <summary>A whole proof of the width, on one thread and on two.</summary>
public class Threads
{
    private readonly Hypergraph hypergraph = Inputs.Random(46, 56, 3);

    [Params(Measure.Ghw, Measure.Fhw)]
    public Measure Measure { get; set; }

    [Benchmark(Baseline = true)]
    public Verdict One() => Solve(1);

    [Benchmark]
    public Verdict Two() => Solve(2);

    private Verdict Solve(int threads) => WidthSolver.Solve(hypergraph, new WidthQuery { Measure = Measure, Threads = threads }).Verdict;
}
