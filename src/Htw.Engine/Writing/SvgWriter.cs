using System.Globalization;
using System.Security;
using System.Text;
using Htw.Engine.Hypergraphs;
using Htw.Engine.Results;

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
    private const int Descent = 4;

    private const string PlainLook = "fill=\"#f1f5f9\" stroke=\"#64748b\"";
    private const string WidestLook = "fill=\"#fef3c7\" stroke=\"#b45309\" stroke-width=\"2\"";
    private const string LeftOutLook = "fill=\"#fff\" stroke=\"#64748b\" stroke-dasharray=\"3 3\"";

    private static CultureInfo Invariant => CultureInfo.InvariantCulture;

    /// <summary>Of a large decomposition, the picture has the widest part under a caption.</summary>
    public static string Write(Decomposition decomposition, BagScale? scale = null)
    {
        if (Excerpt.Of(decomposition, scale) is { } excerpt)
        {
            return Write(BoxesOf(excerpt), excerpt.Caption());
        }

        var parents = TreeOrder.ParentIndexes(decomposition.Bags);
        return Write([.. decomposition.Bags.Select((bag, i) => new Box(parents[i], $"Bag {bag.Id}", BagLabel.Of(bag), PlainLook))], []);
    }

    private static Box[] BoxesOf(Excerpt excerpt)
    {
        static Box LeftOut(int parent, string count) => new(parent, "Left out", new BagLabel([], [count]), LeftOutLook);

        List<Box> boxes = excerpt.LeftOutAbove > 0 ? [LeftOut(-1, $"{Excerpt.MoreBags(excerpt.LeftOutAbove)} above and beside")] : [];
        var first = boxes.Count;
        foreach (var part in excerpt.Parts)
        {
            // A label wraps its lists, and so takes the cover's items as edges of weight 1.
            var label = BagLabel.Of(new Bag(part.Id, null, part.Vertices, [.. part.Cover.Select(item => new CoverEdge(item, 1))]));
            var look = part.IsWidest ? WidestLook : PlainLook;
            boxes.Add(new Box(first + part.Parent, $"Bag {part.Id}", label, look, $"bag {part.Heading}"));
        }

        foreach (var (i, part) in excerpt.Parts.Index().Where(entry => entry.Item.LeftOutBelow > 0))
        {
            boxes.Add(LeftOut(first + i, Excerpt.MoreBags(part.LeftOutBelow)));
        }

        return [.. boxes];
    }

    private static string Write(Box[] boxes, string[] caption)
    {
        var captionWidth = caption.Length > 0 ? caption.Max(line => line.Length) * CharWidth + Gap : 0;
        var captionHeight = caption.Length > 0 ? caption.Length * LineHeight + Gap / 2 : 0;
        var width = Arrange(boxes, captionWidth, captionHeight);
        var height = boxes.Max(box => box.Bottom) + Gap / 2;

        var svg = new StringBuilder("<svg xmlns=\"http://www.w3.org/2000/svg\" ");
        svg.Append(Invariant, $"width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\" ")
            .Append("role=\"img\" font-family=\"monospace\" font-size=\"13\" text-anchor=\"middle\">\n")
            .Append("<title>Decomposition: each box shows a bag's vertices above its cover</title>\n")
            .Append("<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n");
        foreach (var (row, line) in caption.Index())
        {
            DrawText(svg, Gap / 2, Padding + (row + 1) * LineHeight, "fill=\"#0f172a\" text-anchor=\"start\"", line);
        }

        foreach (var box in boxes)
        {
            if (box.Parent >= 0)
            {
                var parent = boxes[box.Parent];
                svg.Append(Invariant, $"<path d=\"M{parent.Middle} {parent.Bottom}v{Gap / 2}H{box.Middle}V{box.Top}\" ")
                    .Append("fill=\"none\" stroke=\"#64748b\"/>\n");
            }

            Draw(svg, box);
        }

        return svg.Append("</svg>\n").ToString();
    }

    /// <summary>Places the boxes, and returns the picture's width.</summary>
    private static int Arrange(Box[] boxes, int leastWidth, int top)
    {
        var parents = Array.ConvertAll(boxes, box => box.Parent);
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

        strips[order[0]] = Math.Max(strips[order[0]], leastWidth);
        var nextLeft = new int[boxes.Length];
        foreach (var i in order)
        {
            var parent = parents[i];
            boxes[i].Top = parent < 0 ? top + Gap / 2 : boxes[parent].Bottom + Gap;
            boxes[i].Middle = (parent < 0 ? 0 : (nextLeft[parent] += strips[i]) - strips[i]) + strips[i] / 2;
            nextLeft[i] = boxes[i].Middle - childStrips[i] / 2;
        }

        return strips[order[0]];
    }

    private static void Draw(StringBuilder svg, Box box)
    {
        svg.Append(Invariant, $"<g><title>{box.Title}</title><rect x=\"{box.Middle - box.Width / 2}\" y=\"{box.Top}\" ")
            .Append(Invariant, $"width=\"{box.Width}\" height=\"{box.Bottom - box.Top}\" rx=\"6\" {box.Look}/>");
        foreach (var (row, (text, look)) in box.Lines.Index())
        {
            DrawText(svg, box.Middle, box.Top + Padding + (row + 1) * LineHeight - Descent, look, text);
        }

        svg.Append("</g>\n");
    }

    private static void DrawText(StringBuilder svg, int x, int y, string look, string text) =>
        svg.Append(Invariant, $"<text x=\"{x}\" y=\"{y}\" {look}>{SecurityElement.Escape(text)}</text>");

    private sealed record LabelLine(string Text, string Look)
    {
        /// <summary>From here on, characters are mostly twice as wide.</summary>
        private const char FirstWide = '\u2E80';

        public int Width => (Text.Length + Text.Count(c => c >= FirstWide)) * CharWidth;
    }

    private sealed class Box
    {
        public Box(int parent, string title, BagLabel label, string look, string? heading = null)
        {
            (Parent, Title, Look) = (parent, title, look);
            Lines = heading is null ? [] : [new LabelLine(heading, "fill=\"#475569\"")];
            Lines.AddRange(label.Vertices.Select(text => new LabelLine(text, "fill=\"#0f172a\" font-weight=\"bold\"")));
            Lines.AddRange(label.Cover.Select(text => new LabelLine(text, "fill=\"#1d4ed8\"")));
            Width = Lines.Max(line => line.Width) + 2 * Padding;
        }

        /// <summary>The index of the box above; -1 at the top.</summary>
        public int Parent { get; }

        public string Title { get; }

        public string Look { get; }

        public List<LabelLine> Lines { get; }

        public int Width { get; }

        public int Middle { get; set; }

        public int Top { get; set; }

        public int Bottom => Top + Lines.Count * LineHeight + 2 * Padding;
    }
}
