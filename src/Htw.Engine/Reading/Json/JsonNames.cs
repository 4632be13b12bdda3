using System.Globalization;
using System.Text.Json;
using Htw.Engine.Basics;
using Htw.Engine.Hypergraphs;

namespace Htw.Engine.Reading;

/// <summary>
/// The names of vertices in JSON, which are strings or numbers. A number keeps its spelling, unless the text spells one
/// number in two ways, as 1 and 1.0: then the text is read again with one spelling for each.
/// </summary>
internal sealed class JsonNames
{
    private const int LongestNumber = 100;
    private const int MostExponentDigits = 2;

    // Each number that is not written plainly, by its plain spelling.
    private readonly Dictionary<string, string> spellings = [];

    // How each item of the sequence of vertices was written.
    private readonly List<Token> tokens = [];
    private bool isPlain;
    private bool hasTwoSpellings;

    /// <summary>How a name was written, from the most to the least like a vertex.</summary>
    public enum Token : byte
    {
        /// <summary>It is no vertex, but a constant or an ignored column.</summary>
        None,
        String,
        Integer,

        /// <summary>A whole number with a point or an exponent, such as 1.0.</summary>
        WholeDecimal,
        Fraction,
    }

    public bool HasNumbers { get; private set; }

    public static Hypergraph Read(Input input, Func<Input, JsonNames, Hypergraph> read)
    {
        var names = new JsonNames();
        try
        {
            var hypergraph = read(input, names);
            if (!names.hasTwoSpellings)
            {
                return hypergraph;
            }
        }
        catch (InvalidInputException) when (names.hasTwoSpellings)
        {
            // An output of 1.0 is in no atom, while 1 is.
        }

        return read(input, new JsonNames { isPlain = true });
    }

    /// <summary>The name at hand. It is valid until the cursor moves.</summary>
    public ReadOnlySpan<char> Read(scoped ref JsonCursor json, string expected)
    {
        var name = json.NameSpan(expected);
        if (json.Token != JsonTokenType.Number || !(name.ContainsAny('.', 'e', 'E') || name is "-0")
            || PlainSpelling(name) is not { } plain
            || name.SequenceEqual(plain))
        {
            return name;
        }

        hasTwoSpellings |= !spellings.TryAdd(plain, name.ToString()) && !name.SequenceEqual(spellings[plain]);
        return isPlain ? plain : name;
    }

    public List<string> ReadAll(scoped ref JsonCursor json, string expected)
    {
        var names = new List<string>();
        for (json.Require(JsonTokenType.StartArray, expected); json.NextItem();)
        {
            names.Add(Read(ref json, "a name").ToString());
        }

        return names;
    }

    /// <summary>Adds the vertex at hand.</summary>
    public void Put(scoped ref JsonCursor json, NameSequence vertices)
    {
        var name = Read(ref json, "a vertex's name");
        var token = json.Token == JsonTokenType.Number ? TokenOf(name, json.IsWrittenAsInteger) : Token.String;
        HasNumbers |= token != Token.String;
        vertices.Add(name);
        while (tokens.Count < vertices.Length - 1)
        {
            tokens.Add(Token.None);
        }

        tokens.Add(token);
    }

    /// <summary>How the item at this position in the sequence of vertices was written.</summary>
    public Token TokenAt(int position) => position < tokens.Count ? tokens[position] : Token.None;

    /// <summary>Adds the array of vertices at hand to the builder's edge.</summary>
    public void PutAll(scoped ref JsonCursor json, HypergraphBuilder builder, string expected)
    {
        for (json.Require(JsonTokenType.StartArray, expected); json.NextItem();)
        {
            Put(ref json, builder.Arguments);
        }
    }

    /// <summary>Adds the doubts about the names, and builds. By default the vertices were put into the builder.</summary>
    public Hypergraph Finish(Input input, HypergraphBuilder builder, NameSequence? vertices = null)
    {
        hasTwoSpellings |= spellings.Keys.Any(plain => builder.HasVertex(plain));
        if (FindStringAndNumber(vertices ?? builder.Arguments) is { } name)
        {
            builder.Doubt($"The number {name} and the string {Quoting.Quote(name)} were read as one vertex.");
        }

        if (builder.VertexCount == 2 && builder.HasVertex("0") && builder.HasVertex("1") && builder.ArityOf(0) > 2)
        {
            builder.Doubt("The only vertices are 0 and 1. If this is an incidence matrix, list each edge's vertices instead of its row.");
        }

        NearTwins.DoubtUnseen(builder);
        return NearTwins.DoubtEdges(input.Finish(builder), joinsRows: vertices is not null);
    }

    private static Token TokenOf(ReadOnlySpan<char> number, bool isWrittenAsInteger) =>
        isWrittenAsInteger ? Token.Integer
        : double.TryParse(number, CultureInfo.InvariantCulture, out var value) && double.IsInteger(value) ? Token.WholeDecimal
        : Token.Fraction;

    /// <summary>A vertex that is written both as a string and as a number, or null.</summary>
    private string? FindStringAndNumber(NameSequence vertices)
    {
        var first = new Token[HasNumbers && tokens.Contains(Token.String) ? vertices.Table.Count : 0];
        for (var i = 0; i < tokens.Count && first.Length > 0; i++)
        {
            if (tokens[i] == Token.None)
            {
                continue;
            }

            var vertex = vertices.Numbers[i];
            first[vertex] = first[vertex] == Token.None ? tokens[i] : first[vertex];
            if ((first[vertex] == Token.String) != (tokens[i] == Token.String))
            {
                return vertices.Table[vertex];
            }
        }

        return null;
    }

    private static string? PlainSpelling(ReadOnlySpan<char> number)
    {
        var exponent = number.IndexOfAny('e', 'E') is >= 0 and var mark ? number[mark..] : [];
        if (number.Length > LongestNumber || exponent.TrimStart("eE+-0").Length > MostExponentDigits
            || !Rational.TryParse(number.ToString(), out var value))
        {
            return null;
        }

        return value.IsInteger ? value.ToString() : !exponent.IsEmpty ? null : number.TrimEnd('0').ToString();
    }
}
