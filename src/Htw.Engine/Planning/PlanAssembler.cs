using Htw.Engine.Budgets;

namespace Htw.Engine.Planning;

/// <summary>Gives the bags of a join tree their covers, relations and variable orders, and names them.</summary>
internal sealed class PlanAssembler(JoinQuery query, AgmCovers covers, Deadline deadline)
{
    private const int MostRelationsToAddTo = 64;

    private readonly Traces traces = new(query.Incidence, deadline);

    public PlanNode[] Nodes(JoinTree tree)
    {
        var order = tree.DepthFirst();
        var ids = new int[order.Length];
        var homes = Array.ConvertAll(order, _ => new List<int>());
        for (var edge = 0; edge < query.Atoms.Length; edge++)
        {
            homes[tree.HighestWith(query.Incidence.Edge(edge))].Add(edge);
        }

        var nodes = new PlanNode[order.Length];
        for (var id = 0; id < nodes.Length; id++)
        {
            var node = order[id];
            ids[node] = id;
            var vertices = tree.Bags[node];
            var parent = id == 0 ? null : nodes[ids[tree.ParentOf(node)]];
            var bound = covers.Bound(vertices);
            nodes[id] = new PlanNode(
                parent is null ? -1 : ids[tree.ParentOf(node)],
                vertices,
                parent is null ? [] : Array.FindAll(vertices, parent.Holds),
                tree.IsOutput(node),
                bound,
                Relations(vertices, bound, homes[node]));
            parent?.Children.Add(id);
        }

        ListInputs(nodes);
        ListConditions(nodes);
        return nodes;
    }

    public PlanBag Name(PlanNode node, int id, PlanJoin[] joinOrder)
    {
        var edgeNames = query.Names.EdgeNames;
        var cover = new List<CoverEdge>(node.Bound.Edges.Length + 1);
        for (var i = 0; i < node.Bound.Edges.Length; i++)
        {
            if (node.Bound.Edges[i] != query.EmptyEdge)
            {
                cover.Add(new CoverEdge(edgeNames[node.Bound.Edges[i]], node.Bound.Weights[i]));
            }
        }

        if (query.EmptyEdge >= 0)
        {
            cover.Add(new CoverEdge(edgeNames[query.EmptyEdge], 1));
        }

        return new PlanBag
        {
            Id = id,
            Parent = id == 0 ? null : node.Parent,
            Vertices = query.Names.NamesOf(node.Vertices),
            Relations = Array.ConvertAll(node.Relations, edge => edgeNames[edge]),
            Cover = cover,
            RowBound = query.EmptyEdge >= 0 ? 0 : node.Bound.Rows,
            VariableOrder = query.Names.NamesOf(VariableOrder(node)),
            IsOutput = node.IsOutput,
            Conditions = node.Conditions.ConvertAll(condition => condition.Text),
            JoinOrder = joinOrder,
            EstimatedRows = Math.Min(joinOrder[^1].EstimatedRows, query.EmptyEdge >= 0 ? 0 : node.Bound.Rows),
        };
    }

    private void ListInputs(PlanNode[] nodes)
    {
        // Nodes are numbered depth first, so a subtree is a range of numbers.
        var subtreeEnds = new int[nodes.Length];
        var lastAppliedIn = new int[query.Atoms.Length];
        Array.Fill(lastAppliedIn, int.MaxValue);
        for (var id = nodes.Length - 1; id >= 0; id--)
        {
            var node = nodes[id];
            subtreeEnds[id] = node.Children.Count == 0 ? id + 1 : subtreeEnds[node.Children[^1]];
            foreach (var edge in node.Relations)
            {
                if (lastAppliedIn[edge] >= subtreeEnds[id])
                {
                    node.Inputs.Add(edge);
                    lastAppliedIn[edge] = node.HoldsAll(query.Incidence.Edge(edge)) ? id : lastAppliedIn[edge];
                }
            }
        }
    }

    /// <summary>
    /// A condition is tried in every bag that can, so that it thins each of them. One without variables goes to the root.
    /// </summary>
    private void ListConditions(PlanNode[] nodes)
    {
        if (query.Conditions.Count == 0)
        {
            return;
        }

        var byFirstVertex = query.Conditions.ToLookup(condition => condition.Vertices is [var first, ..] ? first : -1);
        nodes[0].Conditions.AddRange(byFirstVertex[-1]);
        foreach (var node in nodes)
        {
            node.Conditions.AddRange(
                node.Vertices.SelectMany(vertex => byFirstVertex[vertex]).Where(test => node.HoldsAll(test.Vertices)));
        }
    }

    /// <summary>
    /// The cover, which keeps the bag within its bound; the edges inside the bag; and other edges that tie together
    /// variables which no one of those does, and so may spare a cross product.
    /// </summary>
    private int[] Relations(int[] vertices, AgmBound bound, List<int> relations)
    {
        var graph = query.Incidence;
        relations.AddRange(bound.Edges);
        if (query.EmptyEdge >= 0)
        {
            relations.Add(query.EmptyEdge);
        }

        traces.Load(vertices);
        var partial = new List<int>();
        foreach (var edge in traces.Edges)
        {
            (traces.SizeOf(edge) == graph.Edge(edge).Length ? relations : partial).Add(edge);
        }

        foreach (var edge in partial)
        {
            // These are optional, and take quadratic time to choose.
            if (relations.Count > MostRelationsToAddTo)
            {
                break;
            }

            var trace = Array.FindAll(graph.Edge(edge).ToArray(), v => Array.BinarySearch(vertices, v) >= 0);
            if (!relations.Exists(other => Array.TrueForAll(trace, v => graph.EdgesAt(v).BinarySearch(other) >= 0)))
            {
                relations.Add(edge);
            }
        }

        relations.Sort();
        return [.. relations.Distinct()];
    }

    /// <summary>
    /// Any order keeps a worst-case optimal join within the bound. What the parent needs goes first, so that a bag
    /// without output can stop at the first match for the rest; then the variables that most relations constrain.
    /// </summary>
    private int[] VariableOrder(PlanNode node)
    {
        var keys = new (bool IsOwn, int FewerRelations, int Vertex)[node.Vertices.Length];
        for (var i = 0; i < keys.Length; i++)
        {
            keys[i] = (Array.BinarySearch(node.Separator, node.Vertices[i]) < 0, 0, node.Vertices[i]);
        }

        foreach (var edge in node.Relations)
        {
            foreach (var vertex in query.Incidence.Edge(edge))
            {
                if (Array.BinarySearch(node.Vertices, vertex) is >= 0 and var position)
                {
                    keys[position].FewerRelations--;
                }
            }
        }

        Array.Sort(keys);
        return Array.ConvertAll(keys, key => key.Vertex);
    }
}
