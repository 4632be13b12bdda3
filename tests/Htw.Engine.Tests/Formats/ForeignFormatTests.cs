using System.Globalization;
using System.Text;

namespace Htw.Engine.Tests.Formats;

/// <summary>Files of other tools are read as their tools mean them, or are refused. None becomes an edge list without a word.</summary>
public class ForeignFormatTests
{
    [Theory]
    [InlineData("1 4 3 7\n1 2 4\n2 3\n3 1\n", "PaToH")]
    [InlineData("% note\n0 3 2 4 3\n9 0 1\n9 1 2\n5 5 5\n", "PaToH")]
    [InlineData("tri 3 2 1 10\n2 2 2\n2 0 1 0 1\n0 0 5\n", "wcsp")]
    [InlineData("404 3 2 1 18978131763075670\n2 2 2\n2 0 1 0 1\n0 0 5\n", "wcsp")]
    [InlineData("a+b=c(1) 2 90 1 10\n-90 -40\n2 0 1 -1 sdisj 1 2\n", "wcsp")]
    [InlineData("/* net */\n3\n2 2 2\n0\n1 1\n1 2\n/* Probabilities */\n2\n0.5 0.5\n", "Ergo")]
    [InlineData("2 0 1 3 0\n", "evidence")]
    [InlineData("1\n2 0 1 3 0\n", "evidence")]
    [InlineData("network unknown {\n}\nvariable a {\n type discrete [ 2 ] { y, n };\n}\n", "BIF")]
    [InlineData("net\n{\n}\nnode a\n{\n states = (\"y\" \"n\");\n}\npotential ( a )\n{\n data = (0.5 0.5);\n}\n", "Hugin")]
    [InlineData("*vertices 2\n1 a\n2 b\n*arcs\n1 2\n", "Pajek")]
    [InlineData("33D32945 STP File, STP Format Version 1.0\n", "Steiner")]
    [InlineData("SECTION Graph\nNodes 2\nEdges 1\nE 1 2 9\nEND\n", "Steiner")]
    [InlineData("array [1..2] of int: c = [1,-1];\nvar 1..3: x;\nconstraint int_ne(x,2);\nsolve satisfy;\n", "FlatZinc")]
    [InlineData("% queens\ninclude \"globals.mzn\";\nvar 1..3: x;\nsolve satisfy;\n", "a MiniZinc")]
    [InlineData("set of int: S = 1..3;\nvar S: x;\nconstraint forall(i in S where i > 1)(x != i);\n", "a MiniZinc")]
    [InlineData("<instance format=\"XCSP3\" type=\"CSP\">\n</instance>\n", "XCSP3")]
    [InlineData("{\"nodes\":[{\"id\":1},{\"id\":2}],\"edges\":[{\"source\":1,\"target\":2}]}", "node-link")]
    [InlineData("{ problem: { name: a, mustbe: <5 } }", "CFN")]
    [InlineData("#make.py\n# GMT Mon Jan  1 10:00:00 2024\n# \n0 1\n1\n", "adjacency")]
    [InlineData("% bip unweighted\n1 1\n1 2\n", "bipartite")]
    [InlineData("aag 3 2 0 1 1\n2\n4\n6\n6 2 4\n", "AIGER")]
    [InlineData("| edge | vertex |\n|:--|--:|\n| R | a |\n", "Markdown")]
    [InlineData(" source | target\n--------+-------\n a | b\n", "psql")]
    [InlineData("a b\n***\nb c\n", "Markdown")]
    [InlineData("[[\"a\",\"b\",1],[\"b\",\"c\",2]]", "weight")]
    [InlineData("{\"edges\":[[1,2,1],[2,3,0.5],[3,4]]}", "weight")]
    [InlineData("[[1,2,5.0],[2,3,7.0]]", "weight")]
    [InlineData("[[1,2,1],[2,3,1]]", "weight")]
    [InlineData("[[1,2,-1],[2,3,5]]", "weight")]
    [InlineData("[[0.5,1,2],[1.5,2,3]]", "weight")]
    [InlineData("3 3\n1 2 1\n2 3 1\n3 1 1\n", "weight")]
    [InlineData("1 a\n2 b\n#\n1 2\n", "Trivial Graph")]
    [InlineData("int: n = 8;\narray[1..n] of var 1..n: q;\nsolve satisfy;\n", "a MiniZinc")]
    [InlineData("Ann Lee E1 {}\n", "networkx")]
    [InlineData("c note\n5 1 -2 0\n6 2 -3 0\n", "MaxSAT")]
    [InlineData("p ds 3 2\n1 2 3\n2 3\n", "the end of the line")]
    public void A_foreign_file_is_refused_by_its_name(string text, string name)
    {
        foreach (var lineEnd in new[] { "\n", "\r\n" })
        {
            var fault = Assert.Throws<InvalidInputException>(() => HypergraphReader.Parse(text.Replace("\n", lineEnd)));
            Assert.Contains(name, fault.Message, StringComparison.Ordinal);
        }
    }

    [Fact]
    public void An_lzma_file_is_refused_by_its_name() => Assert.Contains(
        ".lzma",
        Assert.Throws<InvalidInputException>(() => HypergraphReader.Read([0x5D, 0, 0, 0x80, 0, 0xFF, 0xFF])).Message,
        StringComparison.Ordinal);

    [Theory]
    [InlineData("4 3\n1 2 7\n2 3 8\n3 4 9\n", 1, "counts what follows")]
    [InlineData("3 2\n1 2 7\n2 3 8\n", 1, "counts what follows")]
    [InlineData("4\n3\n0 1\n1 2\n2 3\n", 1, "counts what follows")]
    [InlineData("4\n0 1\n1 2\n2 3\n", 1, "counts what follows")]
    [InlineData("4 4 3\n1 2\n2 3\n3 4\n", 1, "counts what follows")]
    [InlineData("graph 4 3\n1 2\n2 3\n3 4\n", 1, "counts what follows")]
    [InlineData("1 2\n2 3\nEND\n", 3, "section word")]
    [InlineData("a\nb\n[edges]\na b\n", 3, "section word")]
    [InlineData("Nodes 3\nEdges 2\n1 2\n2 3\n", 1, "section word")]
    [InlineData("1 2 1\n4 3 3\n3 2 1\n", 1, "repeat a number")]
    [InlineData("a b c\nb c\nc\n", 1, "adjacency")]
    public void An_edge_list_with_the_signs_of_another_format_must_be_named(string text, int line, string sign)
    {
        Shown.Refuses(text, line, 1, sign);
        Assert.Equal(text.Count('\n'), HypergraphReader.ParseAs(text, InputFormat.Named("edge-list")).EdgeCount);
    }

    [Theory]
    [InlineData("5 2\n\n3\n2 5\n\n3\n", "1:2 3|2:3 5", "2 vertices are declared but in no edge")]
    [InlineData("5 8\n2\n1 3\n2 4\n3 5\n4\n", "1:1 2|2:2 3|3:3 4|4:4 5", "declares 8 edges, but the file has 4")]
    [InlineData("5 6\n2 3\n3\n4\n5\n1\n", "1:1 2|2:1 3|3:2 3|4:3 4|5:4 5|6:5 1", "only one of their two ends")]
    [InlineData("3 3\n2 3\n1 3\n1 2\n", "1:1 2|2:1 3|3:2 3", "hmetis")]
    [InlineData("3 3\n1 2\n1 2 3\n2 3\n", "1:1 2|2:1 2 3|3:2 3", "read as hMETIS")]
    [InlineData("p edge 5 2\ne 1 2 5\ne 2 3 4\n", "1:1 2 5|2:2 3 4", "weighted-dimacs")]
    [InlineData("p edge 3 2\ne 1 2 1\ne 2 3 1\n", "1:1 2|2:2 3", "left out as a weight")]
    [InlineData("(0, 0) (0, 1) {}\n(0, 1) (1, 1) {'w': 2}\n", "E1:(0, 0) (0, 1)|E2:(0, 1) (1, 1)", null)]
    [InlineData("1∘2, 2∘10, 10∘1 -> 1∘2", "E1:1 2|E2:2 10|E3:10 1", null)]
    [InlineData("dim_a, dim_a ->", "E1:dim_a|E2:dim_a", "einops")]
    [InlineData("row, col ->", "E1:r o w|E2:c o l", "einsum-words")]
    [InlineData("[[1,2,10],[2,3,20],[3,1,30]]", "E1:1 2 10|E2:2 3 20|E3:3 1 30", "weight")]
    [InlineData("p edge 3 2\ne 1 2 1\ne 2 3\n", "1:1 2|2:2 3", "weights")]
    [InlineData("1 4 5 12\n1 2 4\n2 3\n3 1\n", "E1:1 4 5 12|E2:1 2 4|E3:2 3|E4:3 1", "may count what follows")]
    [InlineData("sep=;\nu;v;weight;\na;b;n/a;\nb;c;;\nc;a;2;\n", "E1:a b|E2:b c|E3:c a", "holds weights")]
    [InlineData("weight u v\n3 a b\n", "E1:weight u v|E2:3 a b", "column's title")]
    [InlineData("date place time\ntime place\n", "E1:date place time|E2:time place", null)]
    [InlineData("ab, bc -> a c", "E1:a b|E2:b c", null)]
    [InlineData("a a b\nb c\n", "E1:a b|E2:b c", "repeat a vertex")]
    [InlineData("[[1,2,4],[2,3,5]]", "E1:1 2 4|E2:2 3 5", null)]
    [InlineData("net = {a,b}; node = {b,states}", "net:a b|node:b states", null)]
    [InlineData("var(a,b), constraint(b,X0:1); solve(a)", "var:a b|constraint:b X0:1|solve:a", "read as a comma")]
    [InlineData("start end\nend stop\n", "E1:start end|E2:end stop", null)]
    [InlineData("edge,vertex\n\"R \",a\nR,b\n", "R :a|R:b", "edge name 'R ' begins or ends with a space")]
    [InlineData("edge,vertex\n07,a\n7,b\n", "07:a|7:b", "two spellings")]
    [InlineData("edge,vertex\nOrders,a\norders,b\n", "Orders:a|orders:b", "only in case")]
    [InlineData("{\"incidences\":[{\"edge\":1,\"node\":2},{\"edge\":1.0,\"node\":3}]}", "1:2|1.0:3", "two spellings")]
    [InlineData("{\"incidences\":[{\"edge\":1,\"node\":2},{\"edge\":\"1\",\"node\":3}]}", "1:2 3", "read as one edge")]
    public void A_file_near_a_border_is_read_with_the_right_warning(string text, string edges, string? warning) =>
        Shown.Reads(text, edges, warning);

    [Theory]
    [InlineData("p edge 100 300\n", "e {0} {1} {2}\n", "")]
    [InlineData("300 100\n", "{0} {1} {2}\n", "")]
    [InlineData("", "{0} {1} {2}\n", "")]
    [InlineData("[", "[{0},{1},{2}],", "]")]
    public void A_few_repeats_among_random_triples_are_no_weights(string head, string row, string tail)
    {
        var random = new Random(3);
        var rows = Enumerable.Range(0, 300).Select(_ => string.Format(
            CultureInfo.InvariantCulture, row, random.Next(1, 101), random.Next(1, 101), random.Next(1, 101)));
        Assert.Equal(3, HypergraphReader.Parse(head + string.Concat(rows) + tail).Rank);
    }

    [Fact]
    public void Small_weights_in_a_large_dimacs_graph_are_no_vertices()
    {
        var rows = Enumerable.Range(1, 299).Select(vertex => $"e {vertex} {vertex + 1} {vertex % 3 + 1}\n");
        Assert.Equal(2, HypergraphReader.Parse("p edge 300 299\n" + string.Concat(rows)).Rank);
    }

    [Fact]
    public void Random_metis_graphs_are_read_whatever_their_weights()
    {
        var random = new Random(1);
        for (var round = 0; round < 500; round++)
        {
            var count = random.Next(2, 12);
            var pairs = (from u in Enumerable.Range(1, count) from v in Enumerable.Range(u + 1, count - u) select (u, v))
                .Where((_, index) => index == 0 || random.Next(3) == 0).ToList();
            var (vertexWeight, edgeWeight) = (random.Next(2), random.Next(2));
            string Weight(int has) => has == 1 ? $" {random.Next(1, 5)}" : "";
            var lines = Enumerable.Range(1, count).Select(vertex => Weight(vertexWeight) + string.Concat(
                pairs.Where(pair => pair.u == vertex || pair.v == vertex)
                    .Select(pair => $" {pair.u + pair.v - vertex}{Weight(edgeWeight)}")));
            var text = $"{count} {pairs.Count} {vertexWeight}{edgeWeight}\n{string.Join("\n", lines)}\n";
            var edges = string.Join("|", pairs.Select((pair, index) => $"{index + 1}:{pair.u} {pair.v}"));
            Assert.Equal((text, edges), (text, Shown.Edges(HypergraphReader.Parse(text))));
        }
    }

    [Fact]
    public void Random_edge_lists_are_never_misread_and_seldom_refused()
    {
        const int Rounds = 3000;
        var random = new Random(2);
        var refused = 0;
        for (var round = 0; round < Rounds; round++)
        {
            var (count, first, rank, isEven) = (random.Next(6, 60), random.Next(2), random.Next(2, 7), random.Next(2) == 0);
            var edges = Enumerable.Range(0, random.Next(5, 60))
                .Select(_ => Enumerable.Range(first, count).OrderBy(_ => random.Next()).Take(isEven ? rank : random.Next(2, rank + 1)))
                .Select(edge => string.Join(" ", edge)).ToList();
            try
            {
                var read = HypergraphReader.Parse(string.Join("\n", edges));

                // A list whose first line is a correct header of hMETIS gets a warning.
                Assert.True(read.Format == "edge-list" ? read.EdgeCount == edges.Count : read.Doubts.Count > 0, string.Join("\n", edges));
            }
            catch (InvalidInputException fault)
            {
                Assert.Contains("edge-list", fault.Message, StringComparison.Ordinal);
                refused++;
            }
        }

        Assert.InRange(refused, 0, Rounds / 50);
    }

    [Theory]
    [InlineData("4 6\n2 3 4\n1 3 4\n1 2 4\n1 2 3\n", "edge-list", "E1:4 6|E2:2 3 4|E3:1 3 4|E4:1 2 4|E5:1 2 3", "detected as metis")]
    [InlineData("3 3\n2 3\n1 3\n1 2\n", "hmetis", "1:2 3|2:1 3|3:1 2", "detected as metis")]
    [InlineData("p edge 3 2\ne 1 2 1\ne 2 3 1\n", "pace", "1:1 2|2:2 3 1", "weighted-dimacs")]
    [InlineData("% asym positive\n1 2 7\n", "edge-list", "E1:1 2 7", "detected as pairs")]
    [InlineData("1 4 3 7\n1 2 4\n2 3\n3 1\n", "edge-list", "E1:1 4 3 7|E2:1 2 4|E3:2 3|E4:3 1", "PaToH")]
    [InlineData("[[\"a\",\"b\",0.5]]", "json", "E1:a b 0.5", "weight")]
    [InlineData("1∘2, 2∘3 ->", "einsum", "E1:1 ∘ 2|E2:2 ∘ 3", "einsum-words")]
    [InlineData("edge|vertex\n---|---\nR|a\n", "csv", "---:---|R:a", "Markdown")]
    [InlineData("a b {}\nb c {}\n", "edge-list", "E1:a b|E2:b c", null)]
    public void A_stored_file_keeps_the_reading_that_was_detected_for_it(string text, string format, string edges, string? doubt)
    {
        var stored = HypergraphReader.ReadAsDetected(Encoding.UTF8.GetBytes(text), InputFormat.Named(format)!);
        Assert.Equal((format, edges), (stored.Format, Shown.Edges(stored)));
        Assert.Equal(doubt is null, stored.Doubts.Count == 0);
        Assert.Contains(doubt ?? "", string.Join("\n", stored.Doubts), StringComparison.Ordinal);
    }

    [Fact]
    public void Weights_that_the_first_version_took_for_vertices_stay_vertices() =>
        Assert.Equal("1:1 2|2:2 3 1", Shown.Edges(HypergraphReader.ReadAsVersion01("p edge 3 2\ne 1 2 1\ne 2 3 1\n"u8)));
}
