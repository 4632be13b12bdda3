using Htw.Engine.Budgets;
using Htw.Engine.Hypergraphs;
using Htw.Engine.Results;
using Htw.Engine.Sets;

namespace Htw.Engine.Covers;

/// <summary>
/// The measure of fhw: the least fractional cover of a bag. The simplex works in floating point, so a bag is refused only
/// on a packing that has been rounded to integers and checked; what that leaves open is settled in exact arithmetic.
/// </summary>
internal sealed class FractionalMeasure<TSet>(Incidence incidence, DenseGraph<TSet> graph, Threshold threshold, SearchLimits limits)
    : CoverMeasure<TSet>(incidence, graph, Measure.Fhw, threshold, limits)
    where TSet : unmanaged, IBitSet<TSet>
{
    private const double Margin = 1e-6;
    private const double FineScale = 1L << 40;

    // The warm tableau spans the whole graph, so it pays only for bags that are a good part of a small one.
    private const int LargestWarmTableau = 12_000;
    private const int SmallestWarmBag = 16;
    private const int MostWarmCellsPerCold = 4;

    // Below this size, solving a bag again is about as cheap as keeping its solution.
    private const int SmallestKeptBag = 16;

    // Rounding errors pile up in a warm tableau, so it is rebuilt after this many bags.
    private const int WarmBags = 200;

    private readonly PackingSimplex cold = new();
    private readonly PackingSimplex warm = new();
    private readonly TSet[] traces = new TSet[graph.Edges.Length + 1];
    private readonly TSet[] bySize = new TSet[incidence.Rank + 1];
    private readonly int[] columnOf = new int[graph.VertexCount];
    private readonly double[] packing = new double[graph.VertexCount];
    private readonly double[] cover = new double[graph.Edges.Length];
    private readonly long[] shares = new long[graph.VertexCount];
    private readonly double limit = threshold.Value.ToDouble();

    // What the reduction took out of the last bag: its part of a least cover, and of a greatest packing.
    private readonly TSet[] settledTraces = new TSet[graph.Edges.Length];
    private int settledTraceCount;
    private TSet settledVertices;

    private PackingSimplex simplex = new();
    private RecentSolutions<TSet>? recent;
    private int warmBagsLeft;
    private int traceCount;
    private long steps;

    public override long Steps => steps + 2 * (cold.Steps + warm.Steps) + (recent?.Steps ?? 0);

    private RecentSolutions<TSet> Recent => recent ??= new RecentSolutions<TSet>(Graph, Threshold);

    private ReadOnlySpan<TSet> SettledTraces => settledTraces.AsSpan(0, settledTraceCount);

    public override double Estimate(TSet bag)
    {
        var settled = Reduce(ref bag);
        return settled + (TryLoad(bag) && simplex.Solve() ? simplex.Value : bag.Count);
    }

    protected override bool Decide(TSet bag)
    {
        var isWorthKeeping = bag.Count >= SmallestKeptBag;
        var known = isWorthKeeping ? recent : null;
        if (known?.RefusesQuickly(bag) == true)
        {
            return false;
        }

        var rest = bag;
        var settled = Reduce(ref rest);
        if (rest.IsEmpty || settled > Whole)
        {
            return settled <= Whole;
        }

        var room = limit - settled;
        if (EvenPacking() > room + Margin || known?.Refuses(bag) == true)
        {
            return false;
        }

        if (known?.Admits(bag) == true)
        {
            return true;
        }

        if (!TryLoad(rest))
        {
            return DecideExactly(bag);
        }

        if (simplex.Solve(stopAbove: room + Margin) && simplex.Value < room - Margin)
        {
            if (isWorthKeeping)
            {
                simplex.ReadCover(cover);
                Recent.AddCover(simplex == warm ? Graph.Edges : traces.AsSpan(0, traceCount), cover, SettledTraces);
            }

            return true;
        }

        simplex.ReadPacking(packing);
        if (isWorthKeeping)
        {
            KeepPacking(rest);
        }

        if (simplex.Value > room + Margin)
        {
            if (Round(rest, FineScale) is var (total, heaviest) && total > (room + Margin / 2) * heaviest)
            {
                return false;
            }
        }
        else if (Threshold.IsStrict && simplex.Determinant < FineScale)
        {
            // A tie, which is common as the threshold is some bag's weight. Times the determinant, the packing is whole.
            var (total, heaviest) = Round(rest, Math.Round(simplex.Determinant));
            if ((total + settled * heaviest) * Threshold.Value.Denominator >= heaviest * Threshold.Value.Numerator)
            {
                return false;
            }
        }

        return DecideExactly(bag);
    }

    private void KeepPacking(TSet rest)
    {
        // The warm packing also weighs vertices outside the bag, which may share an edge with a settled one.
        foreach (var v in simplex == warm && !settledVertices.IsEmpty ? Graph.All - rest : default)
        {
            packing[v] = 0;
        }

        Recent.AddPacking(simplex == warm ? Graph.All : rest, packing, settledVertices);
    }

    private bool DecideExactly(TSet bag)
    {
        Deadline.ThrowIfPassed();
        steps += 10_000;
        return Threshold.Admits(Solver.Weight(bag.ToArray()));
    }

    /// <summary>
    /// Takes out the vertices with at most one trace of two or more, each with that trace at weight 1, and returns their
    /// weight. The traces on what is left stay in <see cref="traces"/>.
    /// </summary>
    private int Reduce(ref TSet bag)
    {
        var settled = 0;
        var rest = bag;
        var kept = traces;
        (settledVertices, settledTraceCount) = (default, 0);
        ReadOnlySpan<TSet> edges = Graph.Edges;
        while (true)
        {
            var count = 0;
            foreach (var edge in edges)
            {
                var trace = edge & rest;
                kept[count] = trace;
                count += trace.Count > 1 ? 1 : 0;
            }

            steps += 3 * edges.Length + 20;
            edges = kept.AsSpan(0, count);
            TSet once = default, twice = default;
            foreach (var trace in edges)
            {
                twice |= once & trace;
                once |= trace;
            }

            if (rest.IsSubsetOf(twice))
            {
                (bag, traceCount) = (rest, count);
                return settled;
            }

            settled += (rest - once).Count;
            settledVertices |= rest - once;
            rest = once;
            var lonely = once - twice;
            foreach (var trace in edges)
            {
                if (trace.Intersects(lonely))
                {
                    settled++;
                    settledTraces[settledTraceCount++] = trace;
                    settledVertices = settledVertices.With((trace & lonely).First);
                    rest -= trace;
                }
            }
        }
    }

    /// <summary>The packing that gives each vertex one over the size of its largest trace.</summary>
    private double EvenPacking()
    {
        foreach (var trace in traces.AsSpan(0, traceCount))
        {
            bySize[trace.Count] |= trace;
        }

        var weight = 0.0;
        var seen = default(TSet);
        for (var size = bySize.Length - 1; size > 1; size--)
        {
            weight += (double)(bySize[size] - seen).Count / size;
            seen |= bySize[size];
            bySize[size] = default;
        }

        return weight;
    }

    private bool TryLoad(TSet bag)
    {
        var (coldCells, warmCells) = ((long)traceCount * bag.Count, (long)Graph.VertexCount * Graph.Edges.Length);
        if (bag.Count >= Math.Max(SmallestWarmBag, Graph.VertexCount / 3)
            && warmCells <= Math.Min(LargestWarmTableau, MostWarmCellsPerCold * coldCells))
        {
            Reprice(bag);
            return true;
        }

        if (coldCells > PackingSimplex.LargestTableau)
        {
            return false;
        }

        Load(simplex = cold, bag, traces.AsSpan(0, traceCount));
        return true;
    }

    private void Reprice(TSet bag)
    {
        if (warmBagsLeft-- == 0)
        {
            Load(warm, Graph.All, Graph.Edges);
            warmBagsLeft = WarmBags;
        }

        Array.Clear(packing);
        foreach (var v in bag)
        {
            (columnOf[v], packing[v]) = (v, 1);
        }

        (simplex = warm).Reprice(packing);
    }

    private void Load(PackingSimplex target, TSet vertices, ReadOnlySpan<TSet> edges)
    {
        var columns = 0;
        foreach (var v in vertices)
        {
            columnOf[v] = columns++;
        }

        target.Reset(edges.Length, columns);
        for (var row = 0; row < edges.Length; row++)
        {
            foreach (var v in edges[row])
            {
                target.Put(row, columnOf[v]);
            }
        }

        steps += 20 * edges.Length;
    }

    /// <summary>Rounds the scaled packing to integers. Whatever they are, the cover weighs at least total / heaviest.</summary>
    private (long Total, long Heaviest) Round(TSet bag, double scale)
    {
        long total = 0, heaviest = 1;
        foreach (var v in bag)
        {
            total += shares[v] = (long)(Math.Min(packing[columnOf[v]], 1) * scale + 0.5);
        }

        foreach (var trace in traces.AsSpan(0, traceCount))
        {
            long load = 0;
            foreach (var v in trace)
            {
                load += shares[v];
            }

            heaviest = Math.Max(heaviest, load);
        }

        return (total, heaviest);
    }
}
