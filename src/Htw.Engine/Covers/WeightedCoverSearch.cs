using Htw.Engine.Basics;
using Htw.Engine.Budgets;
using Htw.Engine.Hypergraphs;

namespace Htw.Engine.Covers;

/// <summary>
/// Gets a cover out of the local optima where <see cref="CoverWalk"/> stays. It keeps one edge too few, swaps the edge that is
/// missed least for one at an uncovered vertex, and raises the weights of the vertices that stay uncovered (the row weighting
/// of Gao, Yao, Weise and Li). One thread uses it.
/// </summary>
internal sealed class WeightedCoverSearch(Incidence graph, SeededRandom random)
{
    private const int MostWeighed = 64, MostEdgesTried = 128;

    // A vertex outside the set has no weight.
    private readonly (int Weight, int Holders, int Owners, int Wanted)[] states = new (int, int, int, int)[graph.VertexCount];
    private int[] edges = [];
    private int[] losses = [];
    private IntList chosen;
    private IntList spare;
    private IntList uncovered;

    public long Visits { get; private set; }

    /// <summary>A smaller cover or the same, after so many swaps without a gain, or once its size is <paramref name="enough"/>.</summary>
    public int[] Improve(ReadOnlySpan<int> vertices, int[] cover, int patience, int enough)
    {
        Load(vertices, cover);
        var (added, dropped) = (-1, -1);
        for (var left = patience; left > 0 && cover.Length > Math.Max(1, enough); left--)
        {
            if (uncovered.Count == 0)
            {
                if (chosen.Count < cover.Length)
                {
                    (cover, left) = (Numbering.Apply(edges, chosen.Span), patience);
                }

                dropped = DropLeastMissed(spared: -1);
                continue;
            }

            added = Add(MostWanted(uncovered.Span[random.Next(uncovered.Count)], barred: dropped));
            if (uncovered.Count == 0 && chosen.Count < cover.Length)
            {
                continue;
            }

            dropped = DropLeastMissed(spared: added);
            foreach (var v in uncovered.Span)
            {
                states[v].Wanted = ++states[v].Weight;
            }
        }

        foreach (var v in vertices)
        {
            states[v] = default;
        }

        return cover;
    }

    private void Load(ReadOnlySpan<int> vertices, int[] cover)
    {
        (edges, losses) = (new int[cover.Length + 1], new int[cover.Length + 1]);
        chosen.Count = 0;
        spare.Set(Numbering.Identity(edges.Length));
        uncovered.Set(vertices);
        foreach (var v in vertices)
        {
            states[v] = (1, 0, 0, 1);
        }

        Array.ForEach(cover, e => Add(e));
    }

    private int MostWanted(int vertex, int barred)
    {
        var candidates = graph.EdgesAt(vertex);
        var (best, most, all) = (candidates[0], 0, states);
        var next = random.Next(candidates.Length);
        for (var left = Math.Min(candidates.Length, MostEdgesTried); left > 0; left--)
        {
            var e = candidates[next = next + 1 == candidates.Length ? 0 : next + 1];
            var gain = 0;
            foreach (var v in graph.Edge(e))
            {
                gain += all[v].Wanted;
            }

            Visits += 1 + graph.Edge(e).Length;
            (best, most) = gain > most && e != barred ? (e, gain) : (best, most);
        }

        return best;
    }

    private int Add(int edge)
    {
        var slot = spare.Span[^1];
        spare.Count--;
        chosen.Add(slot);
        (edges[slot], losses[slot]) = (edge, 0);
        foreach (var v in graph.Edge(edge))
        {
            ref var state = ref states[v];
            if (state.Weight == 0)
            {
                continue;
            }

            if (state.Holders == 0)
            {
                uncovered.Remove(v);
                (losses[slot], state.Wanted) = (losses[slot] + state.Weight, 0);
            }
            else if (state.Holders == 1)
            {
                losses[state.Owners] -= state.Weight;
            }

            (state.Holders, state.Owners) = (state.Holders + 1, state.Owners ^ slot);
        }

        Visits += 10 + 4 * graph.Edge(edge).Length;
        return slot;
    }

    /// <summary>Returns the edge.</summary>
    private int DropLeastMissed(int spared)
    {
        var slots = chosen.Span;
        var (slot, least, next) = (slots[0], int.MaxValue, random.Next(slots.Length));
        for (var left = Math.Min(slots.Length, MostWeighed); left > 0; left--)
        {
            var other = slots[next = next + 1 == slots.Length ? 0 : next + 1];
            (slot, least) = losses[other] < least && other != spared ? (other, losses[other]) : (slot, least);
        }

        Visits += Math.Min(slots.Length, MostWeighed) / 2;
        chosen.Remove(slot);
        spare.Add(slot);
        foreach (var v in graph.Edge(edges[slot]))
        {
            ref var state = ref states[v];
            if (state.Weight == 0)
            {
                continue;
            }

            (state.Holders, state.Owners) = (state.Holders - 1, state.Owners ^ slot);
            if (state.Holders == 0)
            {
                uncovered.Add(v);
                state.Wanted = state.Weight;
            }
            else if (state.Holders == 1)
            {
                losses[state.Owners] += state.Weight;
            }
        }

        return edges[slot];
    }
}
