using System.Text.Json;
using Htw.Engine.Basics;

namespace Htw.Engine.Reading;

/// <summary>
/// Collects the sizes that a file gives its vertices. A bad size is an error at once where the format was detected. Under a named format
/// the file may be a stored one, which must stay readable, so the error waits until wtw is asked for.
/// </summary>
internal sealed class SizeList(Input input)
{
    private const long Bad = 0;

    private readonly Dictionary<string, long> sizes = [];
    private (string, int, int)? firstBad;

    public void Add(string name, long size, int at)
    {
        if (size < 1)
        {
            Refuse(at, $"{Expected(name)}, but found {size}.");
        }
        else if (!sizes.TryAdd(name, size) && sizes[name] != size)
        {
            Refuse(at, $"{Quoting.Quote(name)} is given two sizes, {sizes[name]} and {size}: expected one.");
        }
    }

    /// <summary>Reads an object of sizes by name.</summary>
    public void Read(scoped ref JsonCursor json)
    {
        if (json.Token != JsonTokenType.StartObject)
        {
            Refuse(json.Position, $"expected an object of sizes by name, but found {json.Found()}.");
            json.SkipValue();
            return;
        }

        while (json.NextField(out var name))
        {
            if (json.Token is JsonTokenType.Number or JsonTokenType.String && SizeOf(json.Text()) is not Bad and var size)
            {
                Add(name, size, json.Position);
            }
            else
            {
                Refuse(json.Position, $"{Expected(name)}, but found {json.Found()}.");
                json.SkipValue();
            }
        }
    }

    /// <summary>The hypergraph with the sizes. A size for a name that it lacks gets a warning, because it may be misspelled.</summary>
    public Hypergraph ApplyTo(Hypergraph hypergraph)
    {
        var isolated = hypergraph.Facts.Isolated.ToHashSet();
        var unknown = sizes.Keys.Where(name => hypergraph.FindVertex(name) < 0 && !isolated.Contains(name)).ToList();
        unknown.ForEach(name => sizes.Remove(name));
        List<string> doubts = unknown.Count > 0
            ? [$"Sizes are given for names that are in no edge: {Input.List(unknown, unknown.Count)}"]
            : [];
        if (firstBad is var (message, line, column))
        {
            doubts.Add($"wtw refuses this file. {new InvalidInputException(message, line, column).Message}");
        }

        var sized = sizes.Count > 0 ? hypergraph.WithSizes(sizes) : hypergraph;
        return sized.WithFacts(sized.Facts with { BadSize = firstBad }).WithNotes([], doubts);
    }

    private static string Expected(string name) => $"expected a whole number from 1 to 2^63 - 1 for the size of {Quoting.Quote(name)}";

    /// <summary>Programs write a whole size as 2.0 or 1e3, too.</summary>
    private static long SizeOf(string text) =>
        Rational.TryParse(text, out var size) && size.IsInteger && size >= 1 && size.Numerator <= long.MaxValue
            ? (long)size.Numerator
            : Bad;

    private void Refuse(int at, string message)
    {
        if (!input.IsFormatGiven)
        {
            throw input.Fault(at, message);
        }

        if (firstBad is null)
        {
            var (line, column) = input.Locate(at);
            firstBad = (message, line, column);
        }
    }
}
