using Htw.Engine.Sets;

namespace Htw.Engine.Covers;

/// <summary>Integral covers of a <see cref="CoverProblem"/> that fits a bitset. Null means that branching stalled.</summary>
internal abstract class SmallIntegralCovers
{
    public static SmallIntegralCovers For(int vertexCount) => SetSizes.Run<Factory, SmallIntegralCovers>(vertexCount, default);

    public abstract int Capacity { get; }

    public abstract bool? AtMost(CoverProblem problem, int k);

    /// <summary>The traces of a least cover.</summary>
    public abstract int[]? Optimal(CoverProblem problem);

    private readonly struct Factory : ISetUser<SmallIntegralCovers>
    {
        public SmallIntegralCovers With<TSet>()
            where TSet : unmanaged, IBitSet<TSet> => new Sized<TSet>();
    }

    private sealed class Sized<TSet> : SmallIntegralCovers
        where TSet : unmanaged, IBitSet<TSet>
    {
        // About what loading OR-Tools and one call to it cost.
        private const long Budget = 20_000_000;

        private readonly CoverBranching<TSet> branching = new();
        private TSet[] buffer = [];

        public override int Capacity => TSet.Capacity;

        public override bool? AtMost(CoverProblem problem, int k) =>
            branching.AtMost(Traces(problem), BitSets.Range<TSet>(problem.VertexCount), k, Budget / 1000) ?? (Optimal(problem) is { } least ? least.Length <= k : null);

        public override int[]? Optimal(CoverProblem problem)
        {
            var traces = Traces(problem);
            var taken = new List<int>();
            var end = branching.Steps + Budget * 64 / Math.Max(64, TSet.Capacity / 2);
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

                if (smaller is null)
                {
                    return null;
                }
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
