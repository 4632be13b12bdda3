using System.Runtime.InteropServices;
using System.Text;

namespace Htw.Engine.Planning;

/// <summary>
/// A plan as one PostgreSQL statement. A bag and its semijoins with its children are one WITH query, so that the
/// children prune the bag while it is built. A bag without output keeps only what it shares with its parent.
/// </summary>
internal sealed class SqlWriter(JoinQuery query, PlanNode[] nodes)
{
    private readonly SqlNames names = new(query);
    private readonly StringBuilder sql = new(256 * nodes.Length);
    private readonly HashSet<int> narrowed = [];

    public string Write()
    {
        var results = new string[nodes.Length];
        WriteConstantsFirst();
        WriteUpwardPass(results);
        WriteDownwardPass(results);
        WriteResult(results);
        return sql.ToString();
    }

    /// <summary>Carries the constants to the other atoms by semijoins, so that no bag is built from rows that they rule out.</summary>
    private void WriteConstantsFirst()
    {
        foreach (var (edge, source) in nodes.Length > 1 ? ConstantReach.Of(query) : [])
        {
            var atom = SqlInput.OfAtom(query, edge, _ => true) with { DropsColumns = false };
            var filter = Relation(source, vertex => Array.BinarySearch(atom.Vertices, vertex) >= 0) with { DropsColumns = true };
            WriteQuery(names.Narrowed(edge), atom.Vertices, [atom, filter], [], distinct: true);
            narrowed.Add(edge);
        }
    }

    /// <summary>An atom, as the constants have left it, projected onto some of its variables.</summary>
    private SqlInput Relation(int edge, Predicate<int> isRead)
    {
        var atom = SqlInput.OfAtom(query, edge, isRead);
        var dropsColumns = atom.Vertices.Length < query.Incidence.Edge(edge).Length;
        return narrowed.Contains(edge) ? SqlInput.OfQuery(names, names.Narrowed(edge), atom.Vertices, dropsColumns) : atom;
    }

    private void WriteUpwardPass(string[] results)
    {
        for (var id = nodes.Length - 1; id >= 0; id--)
        {
            var node = nodes[id];
            var inputs = new List<SqlInput>();
            foreach (var child in node.Children)
            {
                var below = nodes[child];
                inputs.Add(SqlInput.OfQuery(names, results[child], below.Separator, dropsColumns: below.IsOutput));
            }

            foreach (var edge in node.Inputs)
            {
                inputs.Add(Relation(edge, node.Holds));
            }

            WriteQuery(
                results[id] = names.Bag(id),
                node.IsOutput ? node.Vertices : node.Separator,
                inputs,
                node.Conditions,
                distinct: true);
        }
    }

    /// <summary>An output bag with no output bag below it needs no semijoin: its one join does the same.</summary>
    private void WriteDownwardPass(string[] results)
    {
        for (var id = 1; id < nodes.Length; id++)
        {
            var node = nodes[id];
            if (node.Children.Exists(child => nodes[child].IsOutput))
            {
                var bag = SqlInput.OfQuery(names, results[id], node.Vertices, dropsColumns: false);
                var parent = SqlInput.OfQuery(names, results[node.Parent], node.Separator, dropsColumns: true);
                WriteQuery(results[id] = names.ReducedBag(id), node.Vertices, [bag, parent], [], distinct: false);
            }
        }
    }

    /// <summary>The output bags are sets and all of their variables are output, so their join has no duplicates.</summary>
    private void WriteResult(string[] results)
    {
        var columns = new string?[query.Incidence.VertexCount];
        var from = new StringBuilder("\nFROM ").Append(results[0]);
        for (var id = 0; id < nodes.Length; id++)
        {
            var node = nodes[id];
            if (!node.IsOutput)
            {
                continue;
            }

            var bag = SqlInput.OfQuery(names, results[id], node.Vertices, dropsColumns: false);
            if (node.Separator.Length > 0)
            {
                var matches = Array.ConvertAll(
                    node.Separator,
                    v => Match(v, bag.ColumnOf(v), $"{results[node.Parent]}.{names.Variable(v)}"));
                from.Append("\nJOIN ").Append(results[id]).Append(" ON ").AppendJoin(" AND ", matches);
            }
            else if (id > 0)
            {
                from.Append("\nCROSS JOIN ").Append(results[id]);
            }

            for (var i = 0; i < node.Vertices.Length; i++)
            {
                columns[node.Vertices[i]] ??= bag.Columns[i];
            }
        }

        sql.Append("\nSELECT ")
            .Append(query.Output.Length == 0 ? "true AS \"exists\"" : string.Join(", ", Array.ConvertAll(query.Output, v => columns[v])))
            .Append(from);
    }

    /// <summary>The join of the inputs, projected.</summary>
    private void WriteQuery(string name, int[] kept, List<SqlInput> inputs, List<PlanCondition> tests, bool distinct)
    {
        var (joined, filters) = SetFiltersApart(inputs);
        var columns = new Dictionary<int, string>();
        var conditions = new List<string>();
        for (var i = 0; i < joined.Count; i++)
        {
            var input = joined[i] = joined.Count > 1 && joined[i].DropsColumns ? WithoutDuplicates(joined[i], $"p{i + 1}") : joined[i];
            conditions.AddRange(input.Conditions);
            foreach (var vertex in input.Vertices)
            {
                if (!columns.TryAdd(vertex, input.ColumnOf(vertex)))
                {
                    conditions.Add(Match(vertex, input.ColumnOf(vertex), columns[vertex]));
                }
            }
        }

        foreach (var (filter, host) in filters)
        {
            var matches = Array.ConvertAll(filter.Vertices, v => Match(v, filter.ColumnOf(v), joined[host].ColumnOf(v)));
            conditions.Add($"EXISTS (SELECT FROM {filter.Source}{Where([.. filter.Conditions, .. matches], " ")})");
        }

        conditions.AddRange(tests.Select(test => test.ToSql!(vertex => columns[vertex])));
        sql.Append(sql.Length == 0 ? "WITH " : ",\n").Append(name).Append(" AS (\n  SELECT ")
            .Append(kept.Length == 0 ? "true" : (distinct ? "DISTINCT " : "") + Select(kept, v => columns[v]))
            .Append("\n  FROM ").AppendJoin(",\n    ", joined.ConvertAll(input => input.Source))
            .Append(Where(conditions, "\n  "))
            .Append(kept.Length == 0 ? "\n  LIMIT 1\n)" : "\n)");
    }

    /// <summary>An input whose variables lie inside another's is not joined: it only filters that one, its host.</summary>
    private static (List<SqlInput> Joined, List<(SqlInput Filter, int Host)> Filters) SetFiltersApart(List<SqlInput> inputs)
    {
        if (inputs.Count == 1)
        {
            return (inputs, []);
        }

        var joined = new List<SqlInput>();
        var filters = new List<(SqlInput, int)>();
        var joinedAt = new Dictionary<int, List<int>>();
        List<int> At(int vertex) => CollectionsMarshal.GetValueRefOrAddDefault(joinedAt, vertex, out _) ??= [];
        foreach (var input in inputs.OrderByDescending(input => (2 * input.Vertices.Length) + (input.DropsColumns ? 0 : 1)))
        {
            var hosts = input.Vertices.Length == 0 ? [0] : At(input.Vertices.MinBy(vertex => At(vertex).Count));
            if (hosts.FindIndex(host => joined[host].Holds(input)) is >= 0 and var found)
            {
                filters.Add((input, hosts[found]));
            }
            else
            {
                Array.ForEach(input.Vertices, vertex => At(vertex).Add(joined.Count));
                joined.Add(input);
            }
        }

        return (joined, filters);
    }

    private SqlInput WithoutDuplicates(SqlInput input, string alias) =>
        SqlInput.OfQuery(names, alias, input.Vertices, dropsColumns: false) with
        {
            Source =
            $"(SELECT DISTINCT {Select(input.Vertices, input.ColumnOf)} FROM {input.Source}{Where(input.Conditions, " ")}) AS {alias}",
        };

    private string Select(int[] vertices, Func<int, string> columnOf) =>
        string.Join(", ", Array.ConvertAll(vertices, v => $"{columnOf(v)} AS {names.Variable(v)}"));

    /// <summary>
    /// The query itself never compares a variable of one atom, so its NULLs are part of the answer and must match
    /// themselves. Arrays compare that way and can be hashed, which IS NOT DISTINCT FROM cannot.
    /// </summary>
    private string Match(int vertex, string left, string right) =>
        query.Incidence.Degree(vertex) == 1 ? $"ARRAY[{left}] = ARRAY[{right}]" : $"{left} = {right}";

    private static string Where(List<string> conditions, string gap) =>
        conditions.Count == 0 ? "" : $"{gap}WHERE {string.Join(gap + "AND ", conditions)}";
}
