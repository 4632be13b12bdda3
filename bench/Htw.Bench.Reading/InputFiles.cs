using System.Text;
using Htw.Engine;

namespace Htw.Bench.Reading;

/// <summary>A random hypergraph in each format: edges of three vertices, and half as many vertices as edges.</summary>
internal static class InputFiles
{
    public static IEnumerable<(string, Func<int, Action>)> All() =>
    [
        Format("hyperbench", _ => "", (e, a, b, c) => $"R{e}(v{a},v{b},v{c}),\n"),
        Format("rule", _ => "Q() :- ", (e, a, b, c) => $"R{e}(V{a},V{b},V{c}),\n"),
        Format("sets", _ => "", (_, a, b, c) => $"{{v{a},v{b},v{c}}},\n"),
        Format("pace", edges => $"p htd {edges / 2} {edges}\n", (e, a, b, c) => $"{e} {a} {b} {c}\n"),
        Format("cnf", edges => $"p cnf {edges / 2} {edges}\n", (_, a, b, c) => $"{a} -{b} {c} 0\n"),
        Format("hmetis", edges => $"{edges} {edges / 2}\n", (_, a, b, c) => $"{a} {b} {c}\n"),
        Format("wcnf", _ => "", (_, a, b, c) => $"h {a} -{b} {c} 0\n"),
        Format("pairs", _ => "", (e, a, b, _) => $"{a} {b} {{'weight': {e}}}\n"),
        Format("metis", MetisRing, (_, _, _, _) => ""),
        Format("uai", UaiPreamble, (_, a, b, c) => $"3 {a - 1} {b - 1} {c - 1}\n"),
        Format("json", _ => "{\"edges\":[", (e, a, b, c) => $"{{\"name\":\"R{e}\",\"vertices\":[\"v{a}\",\"v{b}\",\"v{c}\"]}},\n", "]}"),
        Format("hif", _ => "{\"incidences\":[", (e, a, b, c) => Incidence(e, a) + Incidence(e, b) + Incidence(e, c), "]}"),
        Format("xgi", _ => "{\"edge-dict\":{", (e, a, b, c) => $"\"{e}\":[\"{a}\",\"{b}\",\"{c}\"],\n", "}}"),
        Format("tensor-network", _ => "{\"inputs\":[", (_, a, b, c) => $"[\"i{a}\",\"i{b}\",\"i{c}\"],\n", "]}"),
        Format("einsum", _ => "", (e, a, b, c) => $"{(e > 1 ? "," : "")}{Symbol(a)}{Symbol(b)}{Symbol(c)}", "->"),
        Format("edge-list", _ => "# from to\n", (_, a, b, c) => $"{a}\t{b}\t{c}\n"),
        Format("csv", _ => "edge,vertex\n", (e, a, b, c) => $"R{e},v{a}\nR{e},v{b}\nR{e},v{c}\n"),
    ];

    private static string UaiPreamble(int edges) => $"MARKOV\n{edges / 2}\n{string.Concat(Enumerable.Repeat("2 ", edges / 2))}\n{edges}\n";

    /// <summary>METIS lists each edge at both ends, so this graph is not random: a ring with a long chord at each vertex.</summary>
    private static string MetisRing(int edges)
    {
        var (count, chord) = (edges / 2, edges / 7);
        int[] steps = [1, count - 1, chord, count - chord];
        var lines = Enumerable.Range(0, count).Select(vertex => string.Join(' ', steps.Select(step => (vertex + step) % count + 1)));
        return $"{count} {edges}\n{string.Join('\n', lines)}\n";
    }

    private static string Incidence(int edge, int node) => $"{{\"edge\":{edge},\"node\":{node}}},\n";

    /// <summary>A character past the first plane of Unicode, where there are enough of them.</summary>
    private static string Symbol(int number) => char.ConvertFromUtf32(char.MaxValue + number);

    private static (string, Func<int, Action>) Format(
        string name, Func<int, string> head, Func<int, int, int, int, string> line, string tail = "")
    {
        return (name, Prepare);

        Action Prepare(int edges)
        {
            var (random, text) = (new Random(1), new StringBuilder(head(edges)));
            int Vertex() => random.Next(edges / 2) + 1;
            for (var edge = 1; edge <= edges; edge++)
            {
                text.Append(line(edge, Vertex(), Vertex(), Vertex()));
            }

            var content = Encoding.UTF8.GetBytes(text.Append(tail).ToString());
            return () =>
            {
                var read = HypergraphReader.Read(content);
                if (read.Format != name || read.EdgeCount != edges)
                {
                    throw new InvalidOperationException($"Read {read.EdgeCount} edges as {read.Format}, not {edges} as {name}.");
                }
            };
        }
    }
}
