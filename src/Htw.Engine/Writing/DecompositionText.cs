using System.Text;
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
    public static string Write(Decomposition decomposition)
    {
        if (Excerpt.Of(decomposition) is { } excerpt)
        {
            var above = excerpt.LeftOutAbove > 0 ? $"… {Excerpt.MoreBags(excerpt.LeftOutAbove)} above and beside\n" : "";
            return $"{string.Join('\n', excerpt.Caption())}\n\n{above}{Tree(NodesOf(excerpt))}";
        }

        var bags = decomposition.Bags;
        var parents = Excerpt.ParentIndexes(bags);
        return Tree([.. bags.Select((bag, i) => NodeOf(bag, parents[i]))]);
    }

    private static Node NodeOf(Bag bag, int parent) =>
        new(parent, $"{bag.Id}", Content(bag.Vertices, bag.Cover.Select(Excerpt.CoverItem)), bag.Parent);

    private static List<Node> NodesOf(Excerpt excerpt)
    {
        var parts = excerpt.Parts;
        List<Node> nodes = [.. parts.Select(part => new Node(part.Parent, part.Heading, Content(part.Vertices, part.Cover)))];
        for (var i = 0; i < parts.Count; i++)
        {
            if (parts[i].LeftOutBelow > 0)
            {
                nodes.Add(new Node(i, $"… {Excerpt.MoreBags(parts[i].LeftOutBelow)}", ""));
            }
        }

        return nodes;
    }

    private static string Content(IEnumerable<string> vertices, IEnumerable<string> cover) =>
        BagLabel.Printable($": {{{string.Join(", ", vertices)}}}  covered by {string.Join(", ", cover)}");

    /// <summary>Past some depth a bag names its parent and is not indented further.</summary>
    private static string Tree(List<Node> nodes)
    {
        var children = nodes.Index().ToLookup(entry => entry.Item.Parent, entry => entry.Index);
        var text = new StringBuilder();
        var pending = new Stack<Line>();
        for (pending.Push(new Line(children[-1].First(), "", "")); pending.TryPop(out var line);)
        {
            var (node, indent) = (nodes[line.Node], line.Indent);
            var isDeep = line.Branch.Length > "└─ ".Length * DeepestIndent;
            var place = isDeep ? $" (under {node.ParentId})" : "";
            text.Append(line.Branch).Append(node.Heading).Append(place).Append(node.Content).Append('\n');
            var (branch, trunk) = ("└─ ", "   ");
            foreach (var child in children[line.Node].Reverse())
            {
                pending.Push(isDeep ? new Line(child, indent, indent) : new Line(child, indent + branch, indent + trunk));
                (branch, trunk) = ("├─ ", "│  ");
            }
        }

        return text.ToString();
    }

    private sealed record Node(int Parent, string Heading, string Content, int? ParentId = null);

    private sealed record Line(int Node, string Branch, string Indent);
}
