using Htw.Engine.Budgets;
using Htw.Engine.Covers;
using Htw.Engine.Hypergraphs;
using Htw.Engine.Sets;

namespace Htw.Engine.Elimination;

/// <summary>
/// Groups the vertices of a region so that its wide bags meet few groups. Counting groups is then nearly as good as covering
/// those bags. A sample of the bags stands for all, and a group costs the number of sampled bags that it meets. The groups start
/// from the covers that the bags have, and a short annealing moves vertices from edge to edge.
/// </summary>
internal sealed class GroupFitting
{
    private const int Alone = -1;

    // A bag is sampled in proportion to this power of its width.
    private const double WidthPower = 6;

    // The annealing has so many moves for each vertex, and starts at a temperature of so many sampled bags.
    private const double MovesPerVertex = 16, Hottest = 4;

    // A move costs the product of two edges' sizes. So large edges get fewer moves, and a huge one takes its vertices one by one.
    private const double MostStepsPerVertex = 8000;
    private const int LargestGathering = 256;

    private readonly Subgraph region;
    private readonly Incidence traces;
    private readonly SeededRandom random;

    // The sampled bags that hold each vertex, and those that each edge's group meets.
    private readonly Set256[] bagsOfVertex;
    private readonly Set256[] bagsOfGroup;

    // The edge whose group each vertex is in.
    private readonly int[] hosts;
    private readonly List<(int Vertex, int Host)> undo = [];

    /// <param name="region">The region's vertices, and the edges that have at least two of them.</param>
    /// <param name="random">For the sample and the moves.</param>
    public GroupFitting(Subgraph region, SeededRandom random)
    {
        (this.region, traces, this.random) = (region, region.Graph, random);
        (bagsOfVertex, bagsOfGroup) = (new Set256[traces.VertexCount], new Set256[traces.EdgeCount]);
        hosts = Numbering.Unset(traces.VertexCount);
    }

    public long Steps { get; private set; }

    /// <summary>The groups, numbered as they first appear in the region. The vertices outside it are in none.</summary>
    public Grouping Fit(Incidence graph, CoveredTree tree, TreeRegion place)
    {
        var usedIn = Sample(tree, place);
        StartFromCovers(usedIn);
        var before = Steps;
        for (double moves = 0, done = 0; done < 1; moves++)
        {
            TryGather(random.Next(hosts.Length), temperature: Hottest * (1 - done));
            done = Math.Max(moves / MovesPerVertex, (Steps - before) / MostStepsPerVertex) / hosts.Length;
        }

        var edges = hosts.Select((host, v) => host == Alone ? graph.EdgesAt(region.Vertices[v])[0] : region.Edges[host]);
        return new Grouping(graph, region.Vertices, [.. edges]);
    }

    /// <summary>Returns, for each edge of the atom that is in a sampled bag's cover, those bags.</summary>
    private Dictionary<int, Set256> Sample(CoveredTree tree, TreeRegion place)
    {
        // Every vertex is in the sample's bag 0, so that of two groupings that are otherwise equal, the one with fewer groups wins.
        Array.Fill(bagsOfVertex, Set256.Of(0));
        var shares = place.Nodes.ConvertAll(node => Math.Pow(tree.Covers[node].Weight.ToDouble(), WidthPower));
        var (usedIn, scale, due, next) = (new Dictionary<int, Set256>(), (Set256.Capacity - 1) / shares.Sum(), random.NextDouble(), 1);
        foreach (var (node, share) in place.Nodes.Zip(shares))
        {
            for (due += share * scale; due >= 1 && next < Set256.Capacity; due--)
            {
                var sampled = Set256.Of(next++);
                foreach (var v in tree.Tree.Bags[node])
                {
                    bagsOfVertex[place.Numbers[v]] |= sampled;
                }

                foreach (var e in tree.Covers[node].Edges)
                {
                    usedIn[e] = usedIn.GetValueOrDefault(e) | sampled;
                }

                Steps += 20L * tree.Tree.Bags[node].Length;
            }
        }

        return usedIn;
    }

    /// <summary>A vertex joins the edge that covers it most often. The largest edges take those that are left.</summary>
    private void StartFromCovers(Dictionary<int, Set256> usedIn)
    {
        var uses = Array.ConvertAll(region.Edges, usedIn.GetValueOrDefault);
        for (var v = 0; v < hosts.Length; v++)
        {
            var (host, most) = (Alone, 0);
            foreach (var e in traces.EdgesAt(v))
            {
                (host, most) = (uses[e] & bagsOfVertex[v]).Count is var count && count > most ? (e, count) : (host, most);
            }

            Move(v, host);
        }

        var edges = Numbering.Identity(traces.EdgeCount);
        random.Shuffle(edges);
        foreach (var e in edges.OrderByDescending(e => traces.Edge(e).Length))
        {
            var alone = Array.FindAll(traces.Edge(e).ToArray(), v => hosts[v] == Alone);
            Array.ForEach(alone.Length > 1 ? alone : [], v => Move(v, e));
        }

        Steps += 60L * traces.Size;
    }

    /// <summary>Moves the vertex to another of its edges, and with it those of that edge that gain by it, or else all.</summary>
    private void TryGather(int vertex, double temperature)
    {
        Steps += 40;
        if (traces.EdgesAt(vertex) is not { Length: > 0 } edges || edges[random.Next(edges.Length)] is var edge && edge == hosts[vertex])
        {
            return;
        }

        var takesAll = random.Next(2) == 0;
        undo.Clear();
        var rise = 0;
        void Take(int v, int change)
        {
            undo.Add((v, hosts[v]));
            Move(v, edge);
            rise += change;
        }

        Take(vertex, RiseOf(vertex, edge));
        foreach (var v in traces.Edge(edge).Length <= LargestGathering ? traces.Edge(edge) : [])
        {
            if (hosts[v] != edge && RiseOf(v, edge) is var change && (takesAll || change < 0))
            {
                Take(v, change);
            }
        }

        if (rise > 0 && rise > -temperature * Math.Log(1 - random.NextDouble()))
        {
            undo.ForEach(entry => Move(entry.Vertex, entry.Host));
        }
    }

    private int RiseOf(int vertex, int edge) =>
        (bagsOfVertex[vertex] - bagsOfGroup[edge]).Count - (bagsOfVertex[vertex] - BagsOfOthers(vertex)).Count;

    /// <summary>The bags that the rest of the vertex's group meets.</summary>
    private Set256 BagsOfOthers(int vertex)
    {
        var (host, bags) = (hosts[vertex], default(Set256));
        var members = host == Alone ? [] : traces.Edge(host);
        foreach (var v in members)
        {
            bags |= hosts[v] == host && v != vertex ? bagsOfVertex[v] : default;
        }

        Steps += 12 + 2 * members.Length;
        return bags;
    }

    private void Move(int vertex, int edge)
    {
        if (hosts[vertex] != Alone)
        {
            bagsOfGroup[hosts[vertex]] = BagsOfOthers(vertex);
        }

        if ((hosts[vertex] = edge) != Alone)
        {
            bagsOfGroup[edge] |= bagsOfVertex[vertex];
        }
    }
}
