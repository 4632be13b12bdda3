using System.Globalization;
using System.Net;
using Htw.Engine.Basics;

namespace Htw.Engine.Reading;

/// <summary>Reads the GML of det-k-decomp, BalancedGo and log-k-decomp, whose nodes are labelled <c>{cover} {vertices}</c>.</summary>
internal sealed class GmlReader(Source source, Hypergraph hypergraph)
{
    private const string LabelForm = "a label of the form \"{edges} {vertices}\"";

    private readonly string text = source.Text;
    private readonly DecompositionFile file = new();
    private readonly List<(int, int)> links = [];
    private readonly BagNames names = new(hypergraph);
    private int position;

    public static bool Fits(Source source)
    {
        var next = source.Rest[source.FirstWord.Length..];
        var opensList = next.TrimStart() is ['[', var inside, ..] && (Source.IsSpace(next[0]) || Source.IsSpace(inside));
        return (source.FirstWord is "graph" && opensList)
            || (source.FirstWord is "Creator" && next is [' ' or '\t', ..] && next.TrimStart() is ['"', ..]);
    }

    public static DecompositionFile Read(Source source, Hypergraph hypergraph) => new GmlReader(source, hypergraph).Read();

    private DecompositionFile Read()
    {
        // Nodes and edges are the lists at depth 2. Deeper lists say how to draw them.
        var fields = new Dictionary<string, Token>();
        var (depth, item) = (0, default(Token));
        for (var key = Next(); key.Text is not null || depth > 0; key = Next())
        {
            if (key.Text == "]" && depth > 0)
            {
                if (--depth == 1)
                {
                    Add(item, fields);
                }

                continue;
            }

            var value = key.Text is [var first, ..] && char.IsAsciiLetter(first) ? Next() : throw Unexpected(key, "a key or ']'");
            if (value.Text is null or "]")
            {
                throw Unexpected(value, $"a value for {Quoting.Quote(key.Text)}");
            }

            if (value.Text == "[" && ++depth == 2)
            {
                item = key;
                fields = [];
            }
            else if (value.Text != "[" && depth == 2)
            {
                fields[key.Text] = value;
            }
        }

        TreeLinks.Apply(file, links, directed: false);
        return file;
    }

    private void Add(Token item, Dictionary<string, Token> fields)
    {
        Token Field(string key) => fields.TryGetValue(key, out var value)
            ? value
            : throw source.Fault(item.Start, $"expected the key {key} in this {item.Text}.");
        int Id(string key) =>
            int.TryParse(Field(key).Text, CultureInfo.InvariantCulture, out var id) ? id : throw Unexpected(Field(key), "a node's number");

        if (item.Text == "edge")
        {
            links.Add((Id("source"), Id("target")));
        }
        else if (item.Text == "node")
        {
            var label = Field("label");
            if (label.Text!.Split('{', '}') is not [_, var edges, _, var vertices, _])
            {
                throw Unexpected(label, LabelForm);
            }

            var edgeNames = Names(edges, 'E');
            var weights = fields.TryGetValue("weights", out var given) ? Weights(given, edgeNames.Length) : null;
            var cover = edgeNames.Select((name, i) => names.Part(name, weights?[i] ?? 1)).ToArray();
            file.Bags.Add(new Bag(Id("id"), null, Array.ConvertAll(Names(vertices, 'V'), name => names.Vertex(name)), cover));
        }
    }

    private Rational[] Weights(Token token, int count)
    {
        file.Measure = Measure.Fhw;
        var items = Items(token.Text!.Trim('"'));
        Rational Parse(string item) =>
            Rational.TryParse(item, out var weight) ? weight : throw Unexpected(token, "weights such as \"1/2, 1\"");
        return items.Length == count
            ? Array.ConvertAll(items, Parse)
            : throw Unexpected(token, $"{count} weights, one for each edge of the label");
    }

    private static string[] Items(string list) => list.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);

    private string[] Names(string list, char pacePrefix) => Array.ConvertAll(Items(list), item =>
        names.OfBalancedGo(item, pacePrefix) is var name && name.Length < item.Length ? name.ToString() : WebUtility.HtmlDecode(item));

    private Token Next()
    {
        while (position < text.Length && (Source.IsSpace(text[position]) || text[position] == '#'))
        {
            position = text[position] == '#' ? source.EndOfLine(position) : position + 1;
        }

        var start = position;
        if (position == text.Length)
        {
            return new Token(null, start);
        }

        if (text[position] == '"')
        {
            // Those tools do not escape quotes, so a label runs to its closing brace.
            var close = text.AsSpan(position).StartsWith("\"{") ? "}\"" : "\"";
            var end = text.IndexOf(close, position + 1, StringComparison.Ordinal);
            position = end >= 0
                ? end + close.Length
                : throw source.Fault(start, $"expected {close} to close this string, but found the end of the input.");
        }
        else if (text[position++] is not ('[' or ']'))
        {
            while (position < text.Length && !Source.IsSpace(text[position]) && text[position] is not ('[' or ']' or '"'))
            {
                position++;
            }
        }

        return new Token(text[start..position], start);
    }

    private InvalidInputException Unexpected(Token token, string expected) =>
        source.Fault(
            token.Start, $"expected {expected}, but found {(token.Text is null ? "the end of the input" : Quoting.Quote(token.Text))}.");

    /// <summary>A word, a bracket or a string with its quotes; null at the end.</summary>
    private readonly record struct Token(string? Text, int Start);
}
