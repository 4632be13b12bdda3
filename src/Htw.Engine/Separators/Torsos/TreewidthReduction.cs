using Htw.Engine.Budgets;
using Htw.Engine.Hypergraphs;

namespace Htw.Engine.Separators.Torsos;

/// <summary>
/// The Treewidth Reduction Theorem (Marx, O'Sullivan and Razgon), on the incidence graph with edges that cannot be cut:
/// a set that holds every small minimal separator between two terminals, and whose torso has bounded treewidth.
/// <para>
/// Take the chain of minimum cuts. What is left falls into layers, each with its boundary in two successive cuts. Let a minimal
/// separator K enter a layer. It splits the boundary into A (reached from s), B (not reached) and its own vertices, and inside
/// the layer it is a minimal A-B separator. To swap that for a minimum one gives an s-t separator with a vertex off the
/// chain, so one above the minimum. Hence the part of K in the layer has less excess than K, and the recursion ends.
/// </para>
/// </summary>
internal sealed class TreewidthReduction
{
    private readonly bool[] chosen;
    private readonly Deadline deadline;

    private TreewidthReduction(int vertexCount, Deadline deadline) => (chosen, this.deadline) = (new bool[vertexCount], deadline);

    /// <summary>
    /// The set for all pairs of terminals, without the terminals. Null if some pair has no separator of
    /// <paramref name="maxSize"/> vertices.
    /// </summary>
    public static int[]? Reduce(Incidence graph, int[] terminals, int maxSize, Deadline deadline)
    {
        var reduction = new TreewidthReduction(graph.VertexCount, deadline);
        int[] all = [.. Enumerable.Range(0, graph.VertexCount)];
        for (var i = 0; i < terminals.Length; i++)
        {
            for (var j = 0; j < i; j++)
            {
                if (!reduction.Collect(graph, all, terminals[j], terminals[i], maxSize, excess: maxSize))
                {
                    return null;
                }
            }
        }

        return [.. all.Where(v => reduction.chosen[v]).Except(terminals)];
    }

    private bool Collect(Incidence graph, int[] originals, int s, int t, int maxSize, int excess)
    {
        SearchLimitException.ThrowIfTooDeep();
        var network = new FlowNetwork(graph, edgesCanBeCut: false, deadline);
        if (!network.Connect([s], [t], maxSize))
        {
            return false;
        }

        var chain = MinimumCuts.Union(network, graph.VertexCount);
        chain.ForEach(v => chosen[originals[v]] = true);
        excess = Math.Min(excess, maxSize - network.Flow);
        if (excess == 0 || network.Flow == 0)
        {
            return true;
        }

        var layers = new Components(graph, [.. chain, s, t]);
        for (var i = 0; i < layers.Count; i++)
        {
            if (layers.Boundary(i) is { Length: > 1 } boundary)
            {
                int[] members = [.. boundary, .. layers.Vertices(i)];
                var (source, sink) = (Array.IndexOf(boundary, s), Array.IndexOf(boundary, t));
                var piece = layers.Extract(members, layers.Edges(i));
                var layer = new Layer(piece, [.. members.Select(v => originals[v])], boundary.Length, source, sink);
                SplitRim(layer, [], [], [], network.Flow + excess, excess - 1);
            }
        }

        return true;
    }

    /// <summary>Deals the boundary out to A, B and the separator in every way, until the whole layer is chosen.</summary>
    private void SplitRim(Layer layer, int[] a, int[] b, int[] removed, int maxSize, int excess)
    {
        SearchLimitException.ThrowIfTooDeep();
        deadline.ThrowIfPassed();
        if (removed.Length >= maxSize || layer.Originals.Skip(layer.RimSize).All(v => chosen[v]))
        {
            return;
        }

        var next = a.Length + b.Length + removed.Length;
        if (next == layer.RimSize)
        {
            if (a.Length > 0 && b.Length > 0)
            {
                var contracted = Contraction.Contract(layer.Graph, [a, b], [], removed);
                Collect(contracted, layer.Originals, a[0], b[0], maxSize - removed.Length, excess);
            }

            return;
        }

        if (next != layer.Sink)
        {
            SplitRim(layer, [.. a, next], b, removed, maxSize, excess);
        }

        if (next != layer.Source)
        {
            SplitRim(layer, a, [.. b, next], removed, maxSize, excess);
        }

        if (next != layer.Source && next != layer.Sink)
        {
            SplitRim(layer, a, b, [.. removed, next], maxSize, excess);
        }
    }

    /// <summary>The boundary is numbered first. Source and sink are its indices that hold s and t, or -1.</summary>
    private sealed record Layer(Incidence Graph, int[] Originals, int RimSize, int Source, int Sink);
}
