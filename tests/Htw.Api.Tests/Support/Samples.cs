using System.IO.Compression;

namespace Htw.Api.Tests.Support;

/// <summary>Hypergraphs to submit.</summary>
internal static class Samples
{
    public const string Triangle = "R(a,b), S(b,c), T(c,a).";

    /// <summary>Of ghw 2, for a length of 3 or more. The tag makes it differ from its like.</summary>
    public static string Cycle(int length, int tag = 0) =>
        string.Join(",\n", Enumerable.Range(0, length).Select(i => $"e{tag}_{i}(v{i},v{(i + 1) % length})")) + ".";

    /// <summary>The square grid graph, whose lower bound takes a search.</summary>
    public static string Grid(int side) => string.Join(",\n",
        from row in Enumerable.Range(0, side)
        from column in Enumerable.Range(1, side - 1)
        select $"h{row}_{column}(v{row}_{column - 1},v{row}_{column}), w{row}_{column}(v{column - 1}_{row},v{column}_{row})") + ".";

    /// <summary>Sparse and random, so that its bounds stay far apart.</summary>
    public static string Hard(int seed = 0)
    {
        var random = new Random(seed);
        return string.Join(",\n", Enumerable.Range(0, 130).Select(i => $"e{i}(v{random.Next(90)},v{random.Next(90)},v{random.Next(90)})")) + ".";
    }

    public static byte[] Gzip(string text)
    {
        using var packed = new MemoryStream();
        using (var writer = new StreamWriter(new GZipStream(packed, CompressionLevel.Optimal)))
        {
            writer.Write(text);
        }

        return packed.ToArray();
    }
}
