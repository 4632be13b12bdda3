using Htw.Engine.Hypergraphs;

namespace Htw.Engine.Planning;

/// <summary>
/// Turns the search for a free-connex decomposition into the search for an ordinary one. Take the output away, and
/// call a component of the rest a pocket. In a free-connex tree a pocket lies in one branch below the output bags, so
/// its neighbours meet in the bag from which that branch hangs: they might as well be an edge. Conversely, cutting the
/// bags of any decomposition with those edges down to the output and to each pocket with its neighbours gives a
/// free-connex one, and no bag grows. So the two optima are equal, for any monotone measure.
/// </summary>
internal sealed class FreeConnex
{
    private const int NoPocket = -1;

    private readonly bool[] isOutput;
    private readonly int[] pocketOf;
    private readonly List<int[]> neighbours = [];

    /// <summary>Each of the <paramref name="ties"/> is a set of vertices that must meet in a bag, as a condition's do.</summary>
    public FreeConnex(Incidence query, bool[] isOutput, List<int[]> ties)
    {
        query = ties.Count == 0 ? query : WithEdges(query, [.. ties]);
        this.isOutput = isOutput;
        pocketOf = new int[query.VertexCount];
        Array.Fill(pocketOf, NoPocket);
        var edges = FindPockets(query);
        Shape = edges.Count == 0 ? query : WithEdges(query, edges);
    }

    /// <summary>The query with an edge on each pocket's neighbours. The new edges shape the tree, but cover nothing.</summary>
    public Incidence Shape { get; }

    /// <summary>Cuts the bags of a decomposition of <see cref="Shape"/>, each ascending, into those of a free-connex one.</summary>
    public (List<int[]> Output, List<int[]> Others) Cut(List<int[]> bags)
    {
        if (neighbours.Count == 0)
        {
            return (bags, []);
        }

        List<int[]> output = [], rest = [];
        var lastBagOf = new int[neighbours.Count];
        for (var number = 1; number <= bags.Count; number++)
        {
            var bag = bags[number - 1];
            if (Array.FindAll(bag, v => isOutput[v]) is { Length: > 0 } kept)
            {
                output.Add(kept);
            }

            foreach (var vertex in bag)
            {
                var pocket = pocketOf[vertex];
                if (pocket != NoPocket && lastBagOf[pocket] != number)
                {
                    lastBagOf[pocket] = number;
                    rest.Add(Array.FindAll(bag, v => pocketOf[v] == pocket || Array.BinarySearch(neighbours[pocket], v) >= 0));
                }
            }
        }

        return (output, rest);
    }

    /// <summary>Numbers the pockets, and returns those sets of neighbours that could add something to the query.</summary>
    private List<int[]> FindPockets(Incidence query)
    {
        var edgeSeen = new bool[query.EdgeCount];
        var lastPocketBeside = (int[])pocketOf.Clone();
        var pending = new Stack<int>();
        for (var start = 0; start < query.VertexCount; start++)
        {
            if (isOutput[start] || pocketOf[start] != NoPocket)
            {
                continue;
            }

            var pocket = pocketOf[start] = neighbours.Count;
            var beside = new List<int>();
            pending.Push(start);
            while (pending.TryPop(out var vertex))
            {
                foreach (var edge in query.EdgesAt(vertex))
                {
                    foreach (var other in edgeSeen[edge] ? [] : query.Edge(edge))
                    {
                        if (isOutput[other] && lastPocketBeside[other] != pocket)
                        {
                            lastPocketBeside[other] = pocket;
                            beside.Add(other);
                        }
                        else if (!isOutput[other] && pocketOf[other] == NoPocket)
                        {
                            pocketOf[other] = pocket;
                            pending.Push(other);
                        }
                    }

                    edgeSeen[edge] = true;
                }
            }

            beside.Sort();
            neighbours.Add([.. beside]);
        }

        return neighbours.FindAll(set => set.Length > 1);
    }

    private static Incidence WithEdges(Incidence query, List<int[]> edges)
    {
        for (var edge = 0; edge < query.EdgeCount; edge++)
        {
            edges.Add(query.Edge(edge).ToArray());
        }

        return new Incidence(query.VertexCount, edges);
    }
}
