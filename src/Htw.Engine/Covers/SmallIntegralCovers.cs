using Htw.Engine.Sets;

namespace Htw.Engine.Covers;

/// <summary>Integral covers of a <see cref="CoverProblem"/> that fits a bitset. Null means that branching stalled.</summary>
internal abstract class SmallIntegralCovers
{
    // About what loading OR-Tools and one call to it cost.
    private const long Budget = 20_000_000;

    public static SmallIntegralCovers For(int vertexCount) => SetSizes.Run<SizedCovers, SmallIntegralCovers>(vertexCount, default);

    public abstract int Capacity { get; }

    /// <inheritdoc cref="CoverBranching{TSet}.Steps"/>
    public abstract long Steps { get; }

    public abstract bool? AtMost(CoverProblem problem, int k);

    /// <summary>The traces of a least cover.</summary>
    public int[]? Optimal(CoverProblem problem) => Best(problem, Budget, out var least) is var traces && least ? traces : null;

    /// <summary>The traces of the smallest cover that a short search finds.</summary>
    public int[] Good(CoverProblem problem) => Best(problem, Budget / 50, out _);

    protected abstract int[] Best(CoverProblem problem, long budget, out bool least);

    private readonly struct SizedCovers : ISetUser<SmallIntegralCovers>
    {
        public SmallIntegralCovers With<TSet>()
            where TSet : unmanaged, IBitSet<TSet> => new Sized<TSet>();
    }

    private sealed class Sized<TSet> : SmallIntegralCovers
        where TSet : unmanaged, IBitSet<TSet>
    {
        private readonly CoverBranching<TSet> branching = new();
        private TSet[] buffer = [];

        public override int Capacity => TSet.Capacity;

        public override long Steps => branching.Steps;

        public override bool? AtMost(CoverProblem problem, int k) =>
            branching.AtMost(Traces(problem), BitSets.Range<TSet>(problem.VertexCount), k, Budget / 1000)
                ?? (Optimal(problem) is { } least ? least.Length <= k : null);

        protected override int[] Best(CoverProblem problem, long budget, out bool least)
        {
            least = true;
            var traces = Traces(problem);
            var taken = new List<int>();
            var end = branching.Steps + budget * 64 / Math.Max(64, TSet.Capacity / 2);
            for (var rest = BitSets.Range<TSet>(problem.VertexCount); !rest.IsEmpty;)
            {
                var part = Component(traces, rest.First);
                rest -= part;
                var before = taken.Count;
                branching.Greedy(traces, part);
                bool? smaller;
                do
                {
                    taken.RemoveRange(before, taken.Count - before);
                    foreach (var piece in branching.Chosen)
                    {
                        taken.Add(Holder(traces, piece));
                    }

                    smaller = branching.AtMost(traces, part, taken.Count - before - 1, end - branching.Steps);
                }
                while (smaller == true);

                least &= smaller is not null;
            }

            return [.. taken];
        }

        private Span<TSet> Traces(CoverProblem problem)
        {
            buffer = buffer.Length < problem.EdgeCount ? new TSet[2 * problem.EdgeCount] : buffer;
            problem.WriteTo<TSet>(buffer);
            return buffer.AsSpan(0, problem.EdgeCount);
        }

        private static TSet Component(ReadOnlySpan<TSet> traces, int start)
        {
            TSet part = TSet.Of(start), before;
            do
            {
                before = part;
                foreach (var trace in traces)
                {
                    part = trace.Intersects(part) ? part | trace : part;
                }
            }
            while (!part.Equals(before));

            return part;
        }

        private static int Holder(ReadOnlySpan<TSet> traces, TSet piece)
        {
            var index = 0;
            while (!piece.IsSubsetOf(traces[index]))
            {
                index++;
            }

            return index;
        }
    }
}
