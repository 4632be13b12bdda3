namespace Htw.Engine.Separators.Torsos;

/// <summary>
/// The dynamic program that the paper's MSO formula stands for. It runs over the tree decomposition that a minimum-degree
/// elimination of the torso gives. A state labels each vertex of the bag with a terminal's side or as removed, and has
/// a <see cref="CoverProfile"/>. States that agree on both have the same futures, so only the lightest is kept.
/// </summary>
/// <param name="torso">Its first vertices are the terminals.</param>
/// <param name="terminals">How many there are.</param>
/// <param name="space">Over the torso's traces.</param>
/// <param name="memoryLimitBytes">For one table.</param>
internal sealed class TorsoProgram(ExtendedTorso torso, int terminals, SeparatorSpace space, long memoryLimitBytes)
{
    private const int Removed = -1;

    /// <summary>A lightest set of the torso's vertices that separates the terminals, or null if it is above the bound.</summary>
    public int[]? Run()
    {
        if (torso.Neighbours.Take(terminals).Any(neighbours => neighbours.Any(v => v < terminals)))
        {
            return null;
        }

        // A terminal's side is known, so it is in no bag.
        var filled = Array.ConvertAll(torso.Neighbours, neighbours => neighbours.Where(v => v >= terminals).ToHashSet());
        var inner = Enumerable.Range(terminals, filled.Length - terminals);
        var queue = new PriorityQueue<int, (int Degree, int Vertex)>(inner.Select(v => (v, (filled[v].Count, v))));
        var waiting = Array.ConvertAll(filled, _ => new HashSet<StateTable>());
        var done = new bool[filled.Length];
        var root = StateTable.Unit();
        while (queue.TryDequeue(out var v, out var priority) && root.Rows.Count > 0)
        {
            if (done[v] || priority.Degree != filled[v].Count)
            {
                continue;
            }

            var table = StateTable.Unit();
            foreach (var child in waiting[v].ToArray())
            {
                Array.ForEach(child.Bag, u => waiting[u].Remove(child));
                table = Join(table, child);
            }

            table = Forget(filled[v].Prepend(v).Except(table.Bag).Aggregate(table, Introduce), v);
            done[v] = true;
            foreach (var u in table.Bag)
            {
                waiting[u].Add(table);
                filled[u].UnionWith(table.Bag);
                filled[u].ExceptWith([u, v]);
                queue.Enqueue(u, (filled[u].Count, u));
            }

            if (table.Bag.Length == 0 || table.Rows.Count == 0)
            {
                root = Join(root, table);
            }
        }

        return root.Rows.Values.FirstOrDefault()?.Separator;
    }

    private StateTable Introduce(StateTable table, int vertex)
    {
        var result = new StateTable([.. table.Bag, vertex]);
        foreach (var row in table.Rows.Values)
        {
            Add(result, [.. row.Labels, Removed], [.. row.Separator.Append(vertex).Order()], null);
            for (var side = 0; side < terminals; side++)
            {
                if (Fits(table.Bag, row.Labels, vertex, side))
                {
                    Add(result, [.. row.Labels, side], row.Separator, row.Weight);
                }
            }
        }

        return result;
    }

    /// <summary>All of the vertex's remaining neighbours are in the bag, so this is where its edges of the torso are checked.</summary>
    private StateTable Forget(StateTable table, int vertex)
    {
        var index = Array.IndexOf(table.Bag, vertex);
        var result = new StateTable([.. table.Bag[..index], .. table.Bag[(index + 1)..]]);
        foreach (var row in table.Rows.Values)
        {
            if (row.Labels[index] == Removed || Fits(table.Bag, row.Labels, vertex, row.Labels[index]))
            {
                Add(result, [.. row.Labels[..index], .. row.Labels[(index + 1)..]], row.Separator, row.Weight);
            }
        }

        return result;
    }

    private StateTable Join(StateTable left, StateTable right)
    {
        if (left.Bag.Length == 0 && left.Rows.Values.FirstOrDefault() is { Separator: [] })
        {
            return right;
        }

        int[] shared = [.. right.Bag.Intersect(left.Bag)], added = [.. right.Bag.Except(left.Bag)];
        var partners = right.Rows.Values.ToLookup(row => right.LabelsOf(row, shared), SequenceComparer.Instance);
        var result = new StateTable([.. left.Bag, .. added]);
        foreach (var row in left.Rows.Values)
        {
            foreach (var partner in partners[left.LabelsOf(row, shared)])
            {
                Add(result, [.. row.Labels, .. right.LabelsOf(partner, added)], [.. row.Separator.Union(partner.Separator).Order()], null);
            }
        }

        return result;
    }

    private bool Fits(int[] bag, int[] labels, int vertex, int side)
    {
        var neighbours = torso.Neighbours[vertex];
        for (var i = -terminals; i < bag.Length; i++)
        {
            var (other, label) = i < 0 ? (~i, ~i) : (bag[i], labels[i]);
            if (label != Removed && label != side && neighbours.Contains(other))
            {
                return false;
            }
        }

        return true;
    }

    private void Add(StateTable table, int[] labels, int[] separator, Rational? knownWeight)
    {
        space.Deadline.ThrowIfPassed();
        if (separator.Length > space.MaxSize || (knownWeight ?? space.Weight(separator)) is var weight && weight > space.K)
        {
            return;
        }

        int[] key = [.. labels, .. CoverProfile.Of(torso.Traces, separator, table.Bag)];
        if (!table.Rows.TryGetValue(key, out var rival) || weight < rival.Weight)
        {
            table.Rows[key] = new Row(labels, separator, weight);
        }

        // A few tables are alive at once.
        if (4L * table.Rows.Count * (200 + 12 * key.Length) > memoryLimitBytes)
        {
            throw new SearchLimitException("The tables of the treewidth-reduction oracle outgrew the memory limit.");
        }
    }

    /// <summary>A state, with one partial separator that has it.</summary>
    private sealed record Row(int[] Labels, int[] Separator, Rational Weight);

    private sealed class StateTable(int[] bag)
    {
        public int[] Bag => bag;

        public Dictionary<int[], Row> Rows { get; } = new(SequenceComparer.Instance);

        public static StateTable Unit() => new([]) { Rows = { [[]] = new Row([], [], 0) } };

        public int[] LabelsOf(Row row, int[] vertices) => Array.ConvertAll(vertices, v => row.Labels[Array.IndexOf(bag, v)]);
    }
}
