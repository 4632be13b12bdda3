using System.Runtime.CompilerServices;
using Htw.Engine.Budgets;
using Htw.Engine.Covers;
using Htw.Engine.Sets;

namespace Htw.Engine.Hypertrees;

/// <summary>
/// Decides hw at most k from the top down, as det-k-decomp does (Gottlob and Samer): try each cover of a component's
/// neighbours, and solve what it leaves. Only covers without a spare edge are tried, with one more edge if they do not
/// reach into the component; any further edge can be added a level down. A run that is cut short keeps what it learnt.
/// </summary>
internal sealed class ExhaustiveDescent<TSet>(DenseGraph<TSet> graph, int k, SearchLimits limits)
    where TSet : unmanaged, IBitSet<TSet>
{
    private readonly CoverBranching<TSet> branching = new();
    private long steps;
    private long stepLimit;

    public int K => k;

    public ComponentTable<TSet> Table { get; } = new(graph);

    public long Steps => steps + 3 * branching.Steps;

    public bool IsOutOfMemory => 2 * Table.Bytes > limits.TableBytes;

    /// <summary>Null if the budget ran out. Throws at the deadline.</summary>
    public bool? Run(long budget)
    {
        stepLimit = Steps + budget;
        return Solve(graph.All, default);
    }

    private bool? Solve(TSet component, TSet boundary)
    {
        if (Table.Lookup(component) is { } known)
        {
            return known;
        }

        var frame = new Frame(component, Useful(component, boundary), new int[Math.Min(k, graph.VertexCount + 1)]);
        var answer = Choose(frame, boundary, 0, default);
        if (answer == false)
        {
            Table.Record(component, null);
        }

        return answer;
    }

    /// <summary>The edges near the component, less those that do the same inside it as another, and no more outside.</summary>
    private int[] Useful(TSet component, TSet boundary)
    {
        var closed = component | boundary;
        var edges = graph.Edges;
        var useful = new List<int>();
        bool Dominates(int a, int b) => (edges[b] & closed).IsSubsetOf(edges[a]) && (edges[a] & component).IsSubsetOf(edges[b]);
        for (var e = 0; e < edges.Length; e++)
        {
            var edge = e;
            if (edges[e].Intersects(closed) && !useful.Exists(other => Dominates(other, edge)))
            {
                useful.RemoveAll(other => Dominates(edge, other));
                useful.Add(e);
                steps += 10 * useful.Count;
                limits.Deadline.ThrowIfPassed();
            }
        }

        return [.. useful];
    }

    private bool? Choose(Frame frame, TSet uncovered, int count, TSet union)
    {
        steps += 50 + frame.Edges.Length;
        limits.Deadline.ThrowIfPassed();
        if (Steps > stepLimit || IsOutOfMemory || !RuntimeHelpers.TryEnsureSufficientExecutionStack())
        {
            return null;
        }

        if (uncovered.IsEmpty && union.Intersects(frame.Component))
        {
            return SolveBelow(frame, count, union);
        }

        if (count == k || branching.AtMost(graph.Edges, uncovered, k - count, 10_000) == false)
        {
            return false;
        }

        var wanted = uncovered.IsEmpty ? frame.Component : TSet.Of(uncovered.First);
        foreach (var e in frame.Edges)
        {
            if (graph.Edges[e].Intersects(wanted))
            {
                frame.Cover[count] = e;
                if (Choose(frame, uncovered - graph.Edges[e], count + 1, union | graph.Edges[e]) is not false and var answer)
                {
                    return answer;
                }
            }
        }

        return false;
    }

    private bool? SolveBelow(Frame frame, int count, TSet union)
    {
        for (var rest = frame.Component - union; !rest.IsEmpty;)
        {
            var child = graph.Component(rest.First, rest, out var boundary);
            steps += 100 + 3 * child.Count;
            if (Solve(child, boundary) is not true and var answer)
            {
                return answer;
            }

            rest -= child;
        }

        Table.Record(frame.Component, frame.Cover[..count]);
        return true;
    }

    private sealed record Frame(TSet Component, int[] Edges, int[] Cover);
}
