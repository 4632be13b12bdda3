using BenchmarkDotNet.Attributes;
using Htw.Engine;
using Htw.Engine.Covers;
using Htw.Engine.Exact;
using Htw.Engine.Hypergraphs;
using Htw.Engine.Results;
using Htw.Engine.Sets;

namespace Htw.Bench.Micro;

/// <summary>The same exact search on sets in vector registers, and on sets of as many bits in plain words.</summary>
public class SetTypes
{
    private Incidence? graph;

    [Params(128, 256, 512)]
    public int Vertices { get; set; }

    [GlobalSetup]
    public void Setup() => graph = Inputs.Random(Vertices, Vertices / 4, 3).Incidence;

    [Benchmark(Baseline = true)]
    public int Words() => Vertices switch
    {
        128 => Search<Doubled<Set64>>(),
        256 => Search<Doubled<Doubled<Set64>>>(),
        _ => Search<Doubled<Doubled<Doubled<Set64>>>>(),
    };

    [Benchmark]
    public int Vectors() => Vertices switch
    {
        128 => Search<Set128>(),
        256 => Search<Set256>(),
        _ => Search<Set512>(),
    };

    private int Search<TSet>()
        where TSet : unmanaged, IBitSet<TSet>
    {
        var dense = new DenseGraph<TSet>(graph!);
        var search = new BlockSearch<TSet>(dense, Inputs.Limits);
        search.NewWorker(CoverMeasure<TSet>.For(graph!, dense, Measure.Ghw, Threshold.AtMost(3), Inputs.Limits)).Run();
        return search.BlockCount;
    }
}
