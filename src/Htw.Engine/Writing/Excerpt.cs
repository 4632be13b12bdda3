using System.Globalization;
using Htw.Engine.Hypergraphs;
using Htw.Engine.Results;

namespace Htw.Engine.Writing;

/// <summary>
/// What is shown of a decomposition that is too large to read: its widest bag, the bags around that, and counts of the rest.
/// </summary>
internal sealed class Excerpt
{
    // A decomposition within all three of these is shown whole.
    private const int MostBagsShownWhole = 500;
    private const int MostNamesShownWhole = 20_000;
    private const int MostNamesInBagShownWhole = 300;

    private const int MostBags = 20;
    private const int MostAncestors = 2;
    private const int MostLevels = 7;
    private const int MostChildren = 3;
    private const int MostWidthsCounted = 5;

    // In characters, for a bag's vertices and again for its cover.
    private const int RoomInWidestBag = 240;
    private const int RoomInOtherBag = 40;

    private readonly IReadOnlyList<Bag> bags;
    private readonly BagScale scale;
    private readonly int[] parents;
    private readonly Rational[] widths;
    private readonly int[] subtreeSizes;
    private readonly int widest;

    private Excerpt(Decomposition decomposition, BagScale scale)
    {
        (bags, this.scale) = (decomposition.Bags, scale);
        parents = TreeOrder.ParentIndexes(bags);
        widths = new Rational[bags.Count];
        subtreeSizes = new int[bags.Count];
        foreach (var node in Enumerable.Reverse(new BagTree([], parents).TopDown()))
        {
            widths[node] = scale.Weigh(bags[node]);
            subtreeSizes[node]++;
            if (parents[node] >= 0)
            {
                subtreeSizes[parents[node]] += subtreeSizes[node];
            }
        }

        widest = Enumerable.Range(0, bags.Count).Aggregate((best, node) => WidestFirst(node, best) < 0 ? node : best);
        var chosen = Choose();
        Parts = [.. chosen.Select(node => PartOf(node, chosen))];
        LeftOutAbove = bags.Count - subtreeSizes[chosen[0]];
    }

    /// <summary>A connected part of the tree: its top first, and a parent before its children.</summary>
    public IReadOnlyList<ShownBag> Parts { get; }

    /// <summary>How many bags are not under the top one.</summary>
    public int LeftOutAbove { get; }

    /// <summary>Null where the decomposition is small enough to be shown whole.</summary>
    public static Excerpt? Of(Decomposition decomposition, BagScale? scale)
    {
        var sizes = decomposition.Bags.Select(bag => bag.Vertices.Count + bag.Cover.Count);
        var isSmall = decomposition.Bags.Count <= MostBagsShownWhole
            && sizes.Sum() <= MostNamesShownWhole
            && sizes.All(size => size <= MostNamesInBagShownWhole);
        return isSmall ? null : new Excerpt(decomposition, scale ?? BagScale.Of(decomposition));
    }

    public static string CoverItem(CoverEdge part) => part.Weight == 1 ? part.Edge : $"{part.Weight} {part.Edge}";

    public static string Count(int amount, string one, string many) => $"{Grouped(amount)} {(amount == 1 ? one : many)}";

    public static string MoreBags(int amount) => Count(amount, "more bag", "more bags");

    /// <summary>Sentences that lead with the widest bag, and say what is left out and how to get it.</summary>
    public string[] Caption()
    {
        var (bag, total) = (bags[widest], Count(bags.Count, "bag", "bags"));
        var cover = scale.HasCovers ? $", covered by {Count(bag.Cover.Count, "edge", "edges")}" : "";
        var size = Count(bag.Vertices.Count, "vertex", "vertices") + cover;
        var shown = Parts.Count < bags.Count ? $"{Parts.Count} of {total}, around the widest" : total;
        var cut = Parts.Any(part => part.IsCut) ? ", with long lists cut short" : "";
        return
        [
            $"The widest bag is {bag.Id}, of width {scale.Spell(widths[widest])}: {size}.",
            $"Bags by width: {WidthCounts()}.",
            $"Shown: {shown}{cut}.",
            $"For all of it, ask for the format json, {(scale.HasCovers ? "pace, gml" : "td, order")} or dot (--format json).",
        ];
    }

    private static string Grouped(int amount) => amount.ToString("N0", CultureInfo.InvariantCulture);

    /// <summary>The first items that fit, at least one, and a count of the others.</summary>
    private static List<string> Abridge(IEnumerable<string> items, int count, int room, ref bool isCut)
    {
        List<string> kept = [];
        foreach (var item in items)
        {
            room -= item.Length + ", ".Length;
            if (room < 0 && kept.Count > 0 && kept.Count < count - 1)
            {
                kept.Add($"… {Grouped(count - kept.Count)} more");
                isCut = true;
                break;
            }

            kept.Add(item);
        }

        return kept;
    }

    private int WidestFirst(int first, int second)
    {
        var byWidth = widths[second].CompareTo(widths[first]);
        var bySize = bags[second].Vertices.Count - bags[first].Vertices.Count;
        return byWidth != 0 ? byWidth : bySize != 0 ? bySize : first - second;
    }

    /// <summary>The widest bag's nearest ancestors, itself, and then level by level the widest children of all these.</summary>
    private List<int> Choose()
    {
        List<int> chosen = [widest];
        while (chosen.Count <= MostAncestors && parents[chosen[0]] >= 0)
        {
            chosen.Insert(0, parents[chosen[0]]);
        }

        var children = Enumerable.Range(0, bags.Count).ToLookup(node => parents[node]);
        var byWidth = Comparer<int>.Create(WidestFirst);
        int[] level = [.. Enumerable.Reverse(chosen)];
        for (var depth = 0; depth < MostLevels; depth++)
        {
            var next = level.SelectMany(node => children[node].Order(byWidth).Take(MostChildren));
            level = [.. next.Except(chosen).Take(MostBags - chosen.Count)];
            chosen.AddRange(level);
        }

        return chosen;
    }

    private ShownBag PartOf(int node, List<int> chosen)
    {
        var (bag, room, isCut) = (bags[node], node == widest ? RoomInWidestBag : RoomInOtherBag, false);
        var vertices = Abridge(bag.Vertices, bag.Vertices.Count, room, ref isCut);
        var cover = Abridge(bag.Cover.Select(CoverItem), bag.Cover.Count, room, ref isCut);
        var underShown = chosen.Where(other => parents[other] == node).Sum(child => subtreeSizes[child]);
        var heading = $"{bag.Id} ({(node == widest ? "the widest, " : "")}width {scale.Spell(widths[node])})";
        return new ShownBag(bag.Id, chosen.IndexOf(parents[node]), heading, vertices, cover)
        {
            IsWidest = node == widest,
            IsCut = isCut,
            LeftOutBelow = subtreeSizes[node] - 1 - underShown,
        };
    }

    private string WidthCounts()
    {
        var counts = widths.CountBy(width => width).OrderByDescending(pair => pair.Key).Take(MostWidthsCounted).ToList();
        var narrower = bags.Count - counts.Sum(pair => pair.Value);
        var listed = string.Join("; ", counts.Select(pair => $"{Grouped(pair.Value)} of width {scale.Spell(pair.Key)}"));
        return narrower > 0 ? $"{listed}; {Grouped(narrower)} narrower" : listed;
    }

    /// <summary>A bag that is shown.</summary>
    /// <param name="Id">The bag's number.</param>
    /// <param name="Parent">The index of its parent among the parts; -1 at the top.</param>
    /// <param name="Heading">Its number and width.</param>
    /// <param name="Vertices">Its first vertices, and a count of the others.</param>
    /// <param name="Cover">The same for its cover.</param>
    internal sealed record ShownBag(int Id, int Parent, string Heading, List<string> Vertices, List<string> Cover)
    {
        public bool IsWidest { get; init; }

        public bool IsCut { get; init; }

        /// <summary>How many bags are in the subtrees of its children that are not shown.</summary>
        public int LeftOutBelow { get; init; }
    }
}
