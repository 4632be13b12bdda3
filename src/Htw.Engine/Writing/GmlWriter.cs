using System.Globalization;
using System.Text;

namespace Htw.Engine.Writing;

/// <summary>
/// Writes GML with the labels of det-k-decomp and BalancedGo: <c>{cover} {vertices}</c>. Fractions go in a key of their
/// own.
/// </summary>
internal static class GmlWriter
{
    public static string Write(Decomposition decomposition, Measure measure)
    {
        var invariant = CultureInfo.InvariantCulture;
        var text = new StringBuilder("graph [\n\n  directed 0\n\n");
        foreach (var bag in decomposition.Bags)
        {
            text.Append(
                invariant, $"  node [\n    id {bag.Id}\n    label \"{Set(bag.Cover.Select(part => part.Edge))} {Set(bag.Vertices)}\"\n");
            if (measure == Measure.Fhw)
            {
                text.Append(invariant, $"    weights \"{string.Join(", ", bag.Cover.Select(part => part.Weight.ToString()))}\"\n");
            }

            text.Append("    vgj [\n      labelPosition \"in\"\n      shape \"Rectangle\"\n    ]\n  ]\n\n");
        }

        foreach (var bag in decomposition.Bags.Where(bag => bag.Parent is not null))
        {
            text.Append(invariant, $"  edge [\n    source {bag.Parent}\n    target {bag.Id}\n  ]\n\n");
        }

        return text.Append("]\n").ToString();
    }

    private static string Set(IEnumerable<string> names) => "{" + string.Join(", ", names.Select(Escape)) + "}";

    /// <summary>
    /// GML is ASCII with character entities. The label's own punctuation is escaped too, so that names can be told apart
    /// again.
    /// </summary>
    private static string Escape(string name) => string.Concat(name.EnumerateRunes().Select(rune => rune.Value switch
    {
        '"' => "&quot;",
        '&' => "&amp;",
        '<' => "&lt;",
        '>' => "&gt;",
        <= ' ' or > '~' or ',' or '{' or '}' or '\\' => $"&#{rune.Value};",
        _ => rune.ToString(),
    }));
}
