using System.Text;
using Htw.Engine.Results;
using Htw.Engine.Writing;

namespace Htw.Engine;

/// <summary>A decomposition for people to read.</summary>
public static class DecompositionText
{
    private const int DeepestIndent = 12;

    /// <summary>
    /// An indented tree with a line for each bag. Of a large decomposition it has the widest part, and says what is left out.
    /// Control characters in names are spelled out, so the text is safe on a terminal.
    /// </summary>
    /// <param name="decomposition">A valid decomposition.</param>
    public static string Write(Decomposition decomposition) => Write(decomposition, scale: null);

    /// <summary>As for a decomposition alone, but the widest part is that of the measure. Only wtw needs this, for the sizes.</summary>
    public static string Write(Hypergraph hypergraph, Decomposition decomposition, Measure measure) =>
        Write(decomposition, BagScale.Of(hypergraph, measure));

    private static string Write(Decomposition decomposition, BagScale? scale)
    {
        if (Excerpt.Of(decomposition, scale) is { } excerpt)
        {
            var above = excerpt.LeftOutAbove > 0 ? $"… {Excerpt.MoreBags(excerpt.LeftOutAbove)} above and beside\n" : "";
            return $"{string.Join('\n', excerpt.Caption())}\n\n{above}{Tree(NodesOf(excerpt))}";
        }

        var bags = decomposition.Bags;
        var parents = TreeOrder.ParentIndexes(bags);
        return Tree([.. bags.Select((bag, i) => NodeOf(bag, parents[i]))]);
    }

    private static PrintedBag NodeOf(Bag bag, int parent) =>
        new(parent, $"{bag.Id}", Content(bag.Vertices, bag.Cover.Select(Excerpt.CoverItem)), bag.Parent);

    private static List<PrintedBag> NodesOf(Excerpt excerpt)
    {
        var parts = excerpt.Parts;
        List<PrintedBag> nodes = [.. parts.Select(part => new PrintedBag(part.Parent, part.Heading, Content(part.Vertices, part.Cover)))];
        for (var i = 0; i < parts.Count; i++)
        {
            if (parts[i].LeftOutBelow > 0)
            {
                nodes.Add(new PrintedBag(i, $"… {Excerpt.MoreBags(parts[i].LeftOutBelow)}", ""));
            }
        }

        return nodes;
    }

    private static string Content(IEnumerable<string> vertices, IEnumerable<string> cover) =>
        BagLabel.Printable($": {{{string.Join(", ", vertices)}}}{(cover.Any() ? "  covered by " : "")}{string.Join(", ", cover)}");

    /// <summary>Past some depth a bag names its parent and is not indented further.</summary>
    private static string Tree(List<PrintedBag> nodes)
    {
        var children = nodes.Index().ToLookup(entry => entry.Item.Parent, entry => entry.Index);
        var text = new StringBuilder();
        var pending = new Stack<TreeLine>();
        for (pending.Push(new TreeLine(children[-1].First(), "", "")); pending.TryPop(out var line);)
        {
            var (node, indent) = (nodes[line.Node], line.Indent);
            var isDeep = line.Branch.Length > "└─ ".Length * DeepestIndent;
            var place = isDeep ? $" (under {node.ParentId})" : "";
            text.Append(line.Branch).Append(node.Heading).Append(place).Append(node.Content).Append('\n');
            var (branch, trunk) = ("└─ ", "   ");
            foreach (var child in children[line.Node].Reverse())
            {
                pending.Push(isDeep ? new TreeLine(child, indent, indent) : new TreeLine(child, indent + branch, indent + trunk));
                (branch, trunk) = ("├─ ", "│  ");
            }
        }

        return text.ToString();
    }

    private sealed record PrintedBag(int Parent, string Heading, string Content, int? ParentId = null);

    private sealed record TreeLine(int Node, string Branch, string Indent);
}
