using System.IO.Compression;
using System.Text;

namespace Htw.Engine.Tests.Formats;

/// <summary>What the readers' tests share.</summary>
internal static class Shown
{
    /// <summary>The edges as <c>R:a b|S:b c</c>.</summary>
    public static string Edges(Hypergraph hypergraph) => string.Join(
        "|", hypergraph.EdgeNames.Select((name, edge) => $"{name}:{string.Join(" ", hypergraph.NamesOf(hypergraph.VerticesOf(edge)))}"));

    /// <summary>Checks the edges, and that a warning holds this text, or that there is none.</summary>
    public static void Reads(string text, string edges, string? warning, string? format = null)
    {
        var hypergraph = HypergraphReader.ParseAs(text, InputFormat.Named(format));
        Assert.Equal(edges, Edges(hypergraph));
        if (warning is null)
        {
            Assert.Empty(hypergraph.Warnings);
        }
        else
        {
            Assert.Contains(warning, string.Join("\n", hypergraph.Warnings), StringComparison.Ordinal);
        }
    }

    public static void Refuses(string text, int line, int column, string cause)
    {
        var fault = Assert.ThrowsAny<InvalidInputException>(() => HypergraphReader.Parse(text));
        Assert.Contains(cause, fault.Message, StringComparison.Ordinal);
        Assert.Equal((line, column), (fault.Line, fault.Column));
    }

    public static byte[] Gzip(string text) => Gzip(Encoding.UTF8.GetBytes(text));

    public static byte[] Gzip(byte[] bytes)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Optimal))
        {
            gzip.Write(bytes);
        }

        return packed.ToArray();
    }
}
