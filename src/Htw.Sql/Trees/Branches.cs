using Htw.Sql.Model;

namespace Htw.Sql.Trees;

/// <summary>
/// The branches of a decomposition: the connected sets of tables that are left when a bag, or what two bags share, is
/// taken out.
/// </summary>
internal static class Branches
{
    public static HashSet<ulong> Of(Join join, Hypergraph hypergraph, JoinPlan plan)
    {
        var tablesAt = new ulong[hypergraph.VertexCount];
        foreach (var table in join.Tables)
        {
            foreach (var vertex in hypergraph.VerticesOf(table.Index))
            {
                tablesAt[vertex] |= table.Mask;
            }
        }

        var branches = new HashSet<ulong>();
        foreach (var bag in plan.Bags)
        {
            Add(bag.Vertices);
            Add(bag.Parent is { } parent ? bag.Vertices.Where(plan.Bags[parent].Vertices.Contains) : []);
        }

        return branches;

        void Add(IEnumerable<string> separator)
        {
            var links = (ulong[])tablesAt.Clone();
            foreach (var name in separator)
            {
                links[hypergraph.FindVertex(name)] = 0;
            }

            var parts = new List<ulong>();
            foreach (var link in links)
            {
                var merged = link;
                for (var i = parts.Count - 1; i >= 0; i--)
                {
                    if ((parts[i] & link) != 0)
                    {
                        merged |= parts[i];
                        parts.RemoveAt(i);
                    }
                }

                if (merged != 0)
                {
                    parts.Add(merged);
                }
            }

            branches.UnionWith(parts);
        }
    }
}
