using Htw.Engine.Basics;
using Htw.Engine.Covers;
using Htw.Engine.Hypergraphs;

namespace Htw.Engine.Reductions;

/// <summary>
/// Turns a decomposition of the input into one of an atom that is no wider: the opposite of <see cref="Gluing"/>. Each bag keeps
/// the atom's vertices. A bag in which none of them appears first is then inside its parent, and is left out, so that a small
/// atom does not pay for the whole tree.
/// </summary>
internal sealed class TreeRestriction
{
    private readonly Incidence input;
    private readonly CoveredTree whole;
    private readonly int[] topDown;

    // For each vertex of the input, the place in topDown of its first bag; and its number in the atom at hand, or -1.
    private readonly int[] firstPlaces;
    private readonly int[] numbers;

    public TreeRestriction(Incidence input, CoveredTree whole)
    {
        (this.input, this.whole, topDown) = (input, whole, whole.Tree.TopDown());
        (firstPlaces, numbers) = (new int[input.VertexCount], Numbering.Unset(input.VertexCount));
        for (var place = topDown.Length - 1; place >= 0; place--)
        {
            foreach (var v in whole.Tree.Bags[topDown[place]])
            {
                firstPlaces[v] = place;
            }
        }
    }

    /// <summary>Covers that have no edges, as those of tw, come out with the weight 0, and must be weighed again.</summary>
    public CoveredTree To(AtomGraph atom)
    {
        var graph = atom.Graph;
        var sources = atom.Sources();
        var tops = new int[graph.VertexCount];
        Array.Fill(tops, int.MaxValue);
        foreach (var (source, v) in sources)
        {
            (numbers[source], tops[v]) = (v, Math.Min(tops[v], firstPlaces[source]));
        }

        int[] places = [.. tops.Distinct().Order()];
        var (bags, parents, covers) = (new int[places.Length][], new int[places.Length], new Cover[places.Length]);
        var (seen, hosts) = (new Marks(graph.VertexCount), new Dictionary<int, int>());
        for (var node = 0; node < places.Length; node++)
        {
            var (place, above) = (places[node], -1);
            bags[node] = InAtom(whole.Tree.Bags[topDown[place]], seen);
            foreach (var v in bags[node])
            {
                above = tops[v] < place ? Math.Max(above, tops[v]) : above;
            }

            parents[node] = above < 0 ? Math.Min(node - 1, 0) : Array.BinarySearch(places, above);
            var cover = whole.Covers[topDown[place]];
            covers[node] = Cover.Summed(cover.Edges
                .Select((e, i) => (Edge: hosts.TryGetValue(e, out var host) ? host : hosts[e] = HostOf(e, graph, seen), cover.Weights[i]))
                .Where(share => share.Edge >= 0));
        }

        foreach (var source in sources.Keys)
        {
            numbers[source] = -1;
        }

        return new CoveredTree(new BagTree(bags, parents), covers);
    }

    private int[] InAtom(ReadOnlySpan<int> vertices, Marks seen)
    {
        var kept = new List<int>();
        seen.Clear();
        foreach (var v in vertices)
        {
            if (numbers[v] >= 0 && seen.Add(numbers[v]))
            {
                kept.Add(numbers[v]);
            }
        }

        return [.. kept];
    }

    /// <summary>An edge of the atom that holds all that the input's edge has of it, or -1 if that is nothing.</summary>
    private int HostOf(int edge, Incidence atom, Marks seen)
    {
        var trace = InAtom(input.Edge(edge), seen);
        foreach (var host in trace.Length == 0 ? [] : atom.EdgesAt(trace.MinBy(atom.Degree)))
        {
            if (atom.Holds(host, trace))
            {
                return host;
            }
        }

        return -1;
    }
}
