using Htw.Engine.Hypergraphs;
using Htw.Engine.Results;

namespace Htw.Engine.Reading;

/// <summary>A text that is read as a hypergraph, with what the formats' readers share.</summary>
internal sealed class Input(string text, InputLimits limits) : Source(text, limits)
{
    /// <summary>How messages name the setting that overrides detection.</summary>
    public const string Override = "--input-format (inputFormat over HTTP)";

    public const int MostNamesListed = 10;

    /// <summary>Says where the encoding had to be assumed.</summary>
    public string? Warning { get; init; }

    /// <summary>Whether the user has named the format, so that no other reading is in question.</summary>
    public bool IsFormatGiven { get; init; }

    public Func<string, InputLimits, Hypergraph>? ReadSql { get; init; }

    public JsonOutline Json => field ??= new JsonOutline(this);

    /// <summary>The first few of <paramref name="count"/> names, as the end of a sentence.</summary>
    public static string List(IEnumerable<string> names, int count) =>
        string.Join(", ", names.Take(MostNamesListed)) + (count > MostNamesListed ? ", ..." : ".");

    /// <summary>Notes which of the declared vertices are in no edge. All edges have been added.</summary>
    public void Declare(HypergraphBuilder builder, IEnumerable<string> declared)
    {
        var unused = declared.Where(name => !builder.HasVertex(name)).Distinct().ToList();
        if (LeaveOut(builder, unused, unused.Count))
        {
            builder.Facts = builder.Facts with { Isolated = unused };
        }
    }

    /// <summary>As <see cref="Declare"/>, for a header that declares the vertices from 1 to <paramref name="count"/>.</summary>
    public void DeclareCount(HypergraphBuilder builder, int count)
    {
        var names = Enumerable.Range(1, count).Select(number => PaceNumbering.Text(number));
        LeaveOut(builder, names.Where(name => !builder.HasVertex(name)), count - builder.VertexCount);
    }

    public HypergraphBuilder NewBuilder()
    {
        var builder = new HypergraphBuilder();
        if (Warning is not null)
        {
            builder.Warn(Warning);
        }

        return builder;
    }

    public void RequireCounts(int at, HypergraphBuilder builder) =>
        RequireCounts(at, CountOf(builder.Arguments, Limits.MaxVertices), builder.EdgeCount);

    /// <summary>The number of distinct names, or a larger one that is still within the limit.</summary>
    public static int CountOf(NameSequence names, int limit) => names.MostNames <= limit ? names.MostNames : names.Table.Count;

    /// <summary>Ends a reader's work, with a located error where there is no vertex.</summary>
    public Hypergraph Finish(HypergraphBuilder builder) => builder.VertexCount > 0
        ? builder.BuildLast()
        : throw Fault(Text.Length, "the hypergraph is empty, as it has no edges with vertices: expected at least one edge with a vertex.");

    /// <summary>The error for a text that detection cannot tell apart.</summary>
    public InvalidInputException Ambiguous(int at, string readings, string choices) =>
        Fault(at, $"{readings}. Say which with {Override}: {choices}.");

    /// <summary>Warns of <paramref name="count"/> isolated vertices, and returns whether any are left out.</summary>
    private bool LeaveOut(HypergraphBuilder builder, IEnumerable<string> isolated, int count)
    {
        if (count <= 0)
        {
            return false;
        }

        if (builder.VertexCount == 0 && Limits.AllowNoEdges && count <= MeasureInput.MostIsolatedVertices)
        {
            foreach (var name in isolated.ToList())
            {
                builder.Put(name);
                builder.EndEdge(builder.EdgeCount + 1);
            }

            return false;
        }

        var warning = count == 1
            ? $"Vertex {isolated.First()} is declared but in no edge, and was left out."
            : $"{count} vertices are declared but in no edge, and were left out: {List(isolated, count)}";
        builder.Warn(warning);
        builder.Facts = builder.Facts with { LeftOutWarning = warning };
        return true;
    }
}
