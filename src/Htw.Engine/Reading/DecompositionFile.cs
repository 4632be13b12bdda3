using Htw.Engine.Results;

namespace Htw.Engine.Reading;

/// <summary>What a decomposition file holds: bags, which need not be valid, and what the file says of them.</summary>
internal sealed class DecompositionFile
{
    public List<Bag> Bags { get; } = [];

    /// <summary>The measure that the file names or implies.</summary>
    public Measure Measure { get; set; }

    public Rational? ClaimedWidth { get; set; }

    /// <summary>Whether weights were written as decimals, and so may have been rounded.</summary>
    public bool HasDecimals { get; set; }

    /// <summary>Faults that <see cref="Bags"/> cannot show: a wrong header, or links that are no tree.</summary>
    public FaultList Faults { get; } = new();

    /// <summary>Reads JSON, PACE or GML. <paramref name="measure"/>, if given, overrides the file's.</summary>
    public static DecompositionFile Read(Source source, Hypergraph hypergraph, Measure? measure)
    {
        var format = FormatDetector.Detect(source, out var start);
        var file = format switch
        {
            TextFormat.Json => JsonDecompositionReader.Read(source, start),
            TextFormat.PaceDecomposition => PaceDecompositionReader.Read(source, hypergraph, measure),
            TextFormat.Gml => GmlReader.Read(source, hypergraph),
            _ => throw source.Fault(start, $"this is {FormatDetector.Describe(format)}: expected a decomposition in JSON, GML or the PACE format ('s htd ...')."),
        };
        file.Measure = measure ?? file.Measure;
        return file;
    }

    /// <summary>
    /// Gives the bags parents from links between their ids. The root is the first bag that no link points to. A link
    /// that points towards it is a fault only if <paramref name="directed"/>.
    /// </summary>
    public void Link(List<(int From, int To)> links, bool directed)
    {
        var indexOfId = new Dictionary<int, int>();
        for (var i = 0; i < Bags.Count; i++)
        {
            indexOfId.TryAdd(Bags[i].Id, i);
        }

        var linksAt = Bags.ConvertAll(_ => new List<int>());
        var isTarget = new bool[Bags.Count];
        for (var link = 0; link < links.Count; link++)
        {
            var (from, to) = links[link];
            if (indexOfId.TryGetValue(from, out var first) && indexOfId.TryGetValue(to, out var second))
            {
                linksAt[first].Add(link);
                linksAt[second].Add(link);
                isTarget[second] = true;
            }
            else
            {
                Faults.Add("not-a-tree", $"The link from bag {from} to bag {to} names a bag that does not exist.", indexOfId.ContainsKey(from) ? to : from);
            }
        }

        var reached = new bool[Bags.Count];
        var followed = new bool[links.Count];
        var queue = new Queue<int>();
        foreach (var root in Enumerable.Range(0, Bags.Count).OrderBy(i => isTarget[i]).Where(i => !reached[i]))
        {
            reached[root] = true;
            for (queue.Enqueue(root); queue.TryDequeue(out var node);)
            {
                foreach (var link in linksAt[node].Where(link => !followed[link]))
                {
                    followed[link] = true;
                    var (from, to) = links[link];
                    var child = indexOfId[from == Bags[node].Id ? to : from];
                    if (reached[child])
                    {
                        Faults.Add("not-a-tree", $"The link from bag {from} to bag {to} closes a cycle.", to);
                        continue;
                    }

                    if (directed && to == Bags[node].Id)
                    {
                        Faults.Add("not-a-tree", $"Bag {to} has bag {from} as a second parent: for hw, links must point away from one root.", to);
                    }

                    reached[child] = true;
                    Bags[child] = Bags[child] with { Parent = Bags[node].Id };
                    queue.Enqueue(child);
                }
            }
        }
    }
}
