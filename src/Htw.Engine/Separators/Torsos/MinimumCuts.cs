namespace Htw.Engine.Separators.Torsos;

/// <summary>
/// The union of all minimum separators, which is also the union of one chain of them. After a maximum flow, a vertex is in
/// it exactly if it carries a path and its two nodes lie in different strong components of the residual network
/// (Picard and Queyranne).
/// </summary>
internal static class MinimumCuts
{
    public static List<int> Union(FlowNetwork network, int vertexCount)
    {
        // Tarjan's algorithm on an explicit stack. A component is named after its root's number.
        var (numbers, lows, components) = (new int[network.NodeCount], new int[network.NodeCount], new int[network.NodeCount]);
        var (path, pending, count) = (new Stack<(int Node, int Arc)>(), new Stack<int>(), 0);
        var union = new List<int>();
        for (var v = 0; v < vertexCount; v++)
        {
            if (network.Carries(v))
            {
                // The exit reaches the entry, so one search numbers both.
                Search(2 * v + 1);
                if (components[2 * v] != components[2 * v + 1])
                {
                    union.Add(v);
                }
            }
        }

        return union;

        void Enter(int node)
        {
            numbers[node] = lows[node] = ++count;
            pending.Push(node);
            path.Push((node, 0));
        }

        void Search(int root)
        {
            if (numbers[root] == 0)
            {
                Enter(root);
            }

            while (path.TryPop(out var top))
            {
                var (node, arc) = top;
                if (arc == network.ArcCount(node))
                {
                    while (lows[node] == numbers[node] && components[node] == 0)
                    {
                        components[pending.Pop()] = numbers[node];
                    }
                }
                else if (network.Residual(node, arc) is >= 0 and var next && components[next] == 0)
                {
                    // An arc to a new node is looked at again once that node is done.
                    path.Push((node, numbers[next] == 0 ? arc : arc + 1));
                    if (numbers[next] == 0)
                    {
                        Enter(next);
                    }

                    lows[node] = Math.Min(lows[node], lows[next]);
                }
                else
                {
                    path.Push((node, arc + 1));
                }
            }
        }
    }
}
