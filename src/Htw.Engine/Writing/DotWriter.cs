using System.Globalization;
using System.Text;

namespace Htw.Engine.Writing;

/// <summary>Writes Graphviz source: a box for each bag, with its vertices above its cover.</summary>
internal static class DotWriter
{
    public static string Write(Decomposition decomposition)
    {
        var invariant = CultureInfo.InvariantCulture;
        var text = new StringBuilder(
            "digraph decomposition {\n  node [shape=box, style=rounded, fontname=\"Helvetica\"];\n  edge [arrowhead=none];\n");
        foreach (var bag in decomposition.Bags)
        {
            var (vertices, cover) = BagLabel.Of(bag);
            if (cover.Count > 0)
            {
                cover[0] = "cover: " + cover[0];
            }

            // Graphviz limits the length of one quoted string, but joins several with a plus.
            var lines = string.Join("\\n\" + \"", vertices.Concat(cover).Select(Escape));
            text.Append(invariant, $"  {bag.Id} [label=\"{lines}\"];\n");
        }

        foreach (var bag in decomposition.Bags.Where(bag => bag.Parent is not null))
        {
            text.Append(invariant, $"  {bag.Parent} -> {bag.Id};\n");
        }

        return text.Append("}\n").ToString();
    }

    /// <summary>A label's backslashes and entities both mean something to Graphviz.</summary>
    private static string Escape(string line) => line.Replace("\\", "\\\\").Replace("\"", "\\\"").Replace("&", "&amp;");
}
