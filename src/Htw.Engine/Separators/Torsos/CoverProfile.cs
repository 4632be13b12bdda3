using Htw.Engine.Hypergraphs;

namespace Htw.Engine.Separators.Torsos;

/// <summary>
/// What the future needs to know about the forgotten vertices of a partial separator: the traces of their edges on it, with
/// those vertices renamed. Traces that no chain of traces links to the bag are left out, since their cover is already
/// final. Equal profiles are isomorphic. The renaming is not quite canonical, which costs some states and no answers.
/// </summary>
internal static class CoverProfile
{
    private const int EndOfTrace = int.MinValue;

    public static int[] Of(Incidence edges, int[] separator, int[] bag)
    {
        var forgotten = Array.FindAll(separator, v => !bag.Contains(v));
        if (forgotten.Length == 0)
        {
            return [];
        }

        var closed = forgotten.SelectMany(v => edges.EdgesAt(v).ToArray())
            .Select(e => Array.FindAll(separator, v => edges.Edge(e).Contains(v)))
            .Where(trace => trace.Length > 1).Distinct(SequenceComparer.Instance).ToList();
        var open = new List<int[]>();
        var linked = separator.Except(forgotten).ToHashSet();
        while (closed.FindIndex(linked.Overlaps) is >= 0 and var index)
        {
            open.Add(closed[index]);
            linked.UnionWith(closed[index]);
            closed.RemoveAt(index);
        }

        int[] order = [.. forgotten.Where(linked.Contains).OrderBy(
            v => Flatten(open.Where(trace => trace.Contains(v)), u => forgotten.Contains(u) ? -1 : u), SequenceComparer.Instance)];
        return Flatten(open, v => forgotten.Contains(v) ? ~Array.IndexOf(order, v) : v);
    }

    private static int[] Flatten(IEnumerable<int[]> traces, Func<int, int> rename) =>
        [.. traces.Select(trace => trace.Select(rename).Order().Append(EndOfTrace).ToArray()).Order(SequenceComparer.Instance)
            .SelectMany(trace => trace)];
}
