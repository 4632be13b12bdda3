using System.Globalization;
using System.Security;
using System.Text;
using Htw.Engine.Hypergraphs;

namespace Htw.Engine.Writing;

/// <summary>
/// Draws the tree from the root down. Each subtree gets a strip of its own and its root the middle of it, which takes
/// linear time and cannot overlap. A tree needs no more, so no graph layout library is loaded.
/// </summary>
internal static class SvgWriter
{
    // In pixels, for a monospace font of 13.
    private const int CharWidth = 8;
    private const int LineHeight = 17;
    private const int Padding = 8;
    private const int Gap = 28;

    public static string Write(Decomposition decomposition)
    {
        var bags = decomposition.Bags;
        var indexOfId = Enumerable.Range(0, bags.Count).ToDictionary(i => bags[i].Id);
        int[] parents = [.. bags.Select(bag => bag.Parent is { } id ? indexOfId[id] : -1)];
        Box[] boxes = [.. bags.Select(bag => new Box(bag.Id, BagLabel.Of(bag)))];
        var width = Arrange(boxes, parents);
        var height = boxes.Max(box => box.Bottom) + Gap / 2;

        var invariant = CultureInfo.InvariantCulture;
        var svg = new StringBuilder();
        svg.Append(invariant, $"<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\" ")
            .Append("role=\"img\" font-family=\"monospace\" font-size=\"13\" text-anchor=\"middle\">\n")
            .Append("<title>Decomposition: each box shows a bag's vertices above its cover</title>\n<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n");
        for (var i = 0; i < boxes.Length; i++)
        {
            if (parents[i] >= 0)
            {
                var (box, parent) = (boxes[i], boxes[parents[i]]);
                svg.Append(invariant, $"<path d=\"M{parent.Middle} {parent.Bottom}v{Gap / 2}H{box.Middle}V{box.Top}\" fill=\"none\" stroke=\"#64748b\"/>\n");
            }

            Draw(svg, boxes[i]);
        }

        return svg.Append("</svg>\n").ToString();
    }

    /// <summary>Places the boxes, and returns the picture's width.</summary>
    private static int Arrange(Box[] boxes, int[] parents)
    {
        var order = new BagTree([], parents).TopDown();
        var strips = new int[boxes.Length];
        var childStrips = new int[boxes.Length];
        foreach (var i in Enumerable.Reverse(order))
        {
            strips[i] = Math.Max(boxes[i].Width + Gap, childStrips[i]);
            if (parents[i] >= 0)
            {
                childStrips[parents[i]] += strips[i];
            }
        }

        var nextLeft = new int[boxes.Length];
        foreach (var i in order)
        {
            var parent = parents[i];
            boxes[i].Top = parent < 0 ? Gap / 2 : boxes[parent].Bottom + Gap;
            boxes[i].Middle = (parent < 0 ? 0 : (nextLeft[parent] += strips[i]) - strips[i]) + strips[i] / 2;
            nextLeft[i] = boxes[i].Middle - childStrips[i] / 2;
        }

        return strips[order[0]];
    }

    private static void Draw(StringBuilder svg, Box box)
    {
        var invariant = CultureInfo.InvariantCulture;
        svg.Append(invariant, $"<g><title>Bag {box.Id}</title>")
            .Append(invariant, $"<rect x=\"{box.Middle - box.Width / 2}\" y=\"{box.Top}\" width=\"{box.Width}\" height=\"{box.Bottom - box.Top}\" rx=\"6\" fill=\"#f1f5f9\" stroke=\"#64748b\"/>");
        var row = 0;
        foreach (var line in box.Label.Vertices.Concat(box.Label.Cover))
        {
            var look = row < box.Label.Vertices.Count ? "fill=\"#0f172a\" font-weight=\"bold\"" : "fill=\"#1d4ed8\"";
            svg.Append(invariant, $"<text x=\"{box.Middle}\" y=\"{box.Top + Padding + ++row * LineHeight - 4}\" {look}>{SecurityElement.Escape(line)}</text>");
        }

        svg.Append("</g>\n");
    }

    private sealed record Box(int Id, BagLabel Label)
    {
        // From U+2E80 on, characters are mostly twice as wide.
        public int Width { get; } = Label.Vertices.Concat(Label.Cover).Max(line => line.Length + line.Count(c => c >= '\u2E80')) * CharWidth + 2 * Padding;

        public int Middle { get; set; }

        public int Top { get; set; }

        public int Bottom => Top + (Label.Vertices.Count + Label.Cover.Count) * LineHeight + 2 * Padding;
    }
}
