using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using Htw.Engine.Writing;

namespace Htw.Engine.Tests.Formats;

public partial class ExcerptTests
{
    private const int Bags = 50_000;
    private const int ReadableLength = 20_000;

    public static TheoryData<string, int> Shapes { get; } = new()
    {
        { "path", 0 }, { "path", 31_000 }, { "path", Bags - 1 },
        { "star", 0 }, { "star", Bags - 1 },
        { "bush", 700 }, { "bush", Bags - 1 },
    };

    [Theory]
    [MemberData(nameof(Shapes))]
    public void A_large_tree_leads_with_its_widest_bag_and_counts_all_that_it_leaves_out(string shape, int widest)
    {
        var tree = Tree(shape, Bags, widest);
        var text = DecompositionText.Write(tree);
        var svg = SvgWriter.Write(tree);
        var picture = string.Join('\n', XDocument.Parse(svg).Descendants().Where(e => e.Name.LocalName == "text").Select(e => e.Value));
        foreach (var shown in new[] { text, picture })
        {
            var lead = $"The widest bag is {widest}, of width 400: 3,000 vertices, covered by 400 edges.";
            Assert.StartsWith(lead, shown, StringComparison.Ordinal);
            Assert.Contains("1 of width 400; 49,999 of width 1.", shown, StringComparison.Ordinal);
            Assert.Contains($"{widest} (the widest, width 400)", shown, StringComparison.Ordinal);
            Assert.Contains("--format json", shown, StringComparison.Ordinal);
            var leftOut = LeftOut().Matches(shown).Sum(match => int.Parse(match.Value.Replace(",", ""), CultureInfo.InvariantCulture));
            Assert.Equal(Bags, leftOut + Heading().Count(shown));
        }

        Assert.All([text, svg], output => Assert.InRange(output.Length, 1, ReadableLength));
    }

    [Fact]
    public void A_huge_bag_in_a_small_tree_is_cut_short_with_a_count_of_the_rest()
    {
        var text = DecompositionText.Write(Tree("path", 2, widest: 1));
        Assert.Contains("Shown: 2 bags, with long lists cut short.", text, StringComparison.Ordinal);
        Assert.Contains("<v34>, … 2,965 more}", text, StringComparison.Ordinal);
    }

    [Fact]
    public void A_small_tree_is_shown_whole()
    {
        Assert.Equal(
            "0: {x0}  covered by E0\n├─ 1: {x1}  covered by E1\n│  └─ 3: {x3}  covered by E3\n└─ 2: {x2}  covered by E2\n",
            DecompositionText.Write(Tree("bush", 4, widest: -1)));
        var path = Tree("path", 500, widest: -1);
        Assert.EndsWith("499 (under 498): {x499}  covered by E499\n", DecompositionText.Write(path), StringComparison.Ordinal);
        Assert.Contains("<title>Bag 499</title>", SvgWriter.Write(path), StringComparison.Ordinal);
    }

    [Fact]
    public void A_name_cannot_steer_a_terminal() => Assert.Equal(
        "0: {a\\u001B[2J}  covered by R\\u000A\n", DecompositionText.Write(new([new(0, null, ["a\e[2J"], [new("R\n", 1)])])));

    private static Decomposition Tree(string shape, int count, int widest)
    {
        int? ParentOf(int id) => id == 0 ? null : shape switch { "path" => id - 1, "star" => 0, _ => (id - 1) / 2 };
        string[] vertices = [.. Enumerable.Range(0, 3000).Select(i => $"<v{i}>")];
        CoverEdge[] cover = [.. Enumerable.Range(0, 400).Select(i => new CoverEdge($"R&{i}", 1))];
        Bag BagOf(int id) =>
            id == widest ? new(id, ParentOf(id), vertices, cover) : new(id, ParentOf(id), [$"x{id}"], [new($"E{id}", 1)]);
        return new([.. Enumerable.Range(0, count).Select(BagOf)]);
    }

    [GeneratedRegex(@"[\d,]+(?= more bag)")]
    private static partial Regex LeftOut();

    [GeneratedRegex(@"width \d+\)")]
    private static partial Regex Heading();
}
