using System.Security.Cryptography;
using System.Text;

namespace Htw.Jobs.Model;

/// <summary>A hypergraph with the bytes that it was read from, which are what is stored.</summary>
internal sealed class Upload(Input input, Hypergraph hypergraph, string? id = null)
{
    private const int IdBytes = 16;

    public Input Input { get; } = input.Pinned(hypergraph);

    public Hypergraph Hypergraph => hypergraph;

    /// <summary>A hash of what was read, so that comments, spacing and packing make no difference.</summary>
    public string Id => id ??= Hash(hypergraph, Input.ReadSql());

    public static bool IsId(string text) => text.Length == 2 * IdBytes && text.All(char.IsAsciiHexDigitLower);

    private static string Hash(Hypergraph hypergraph, string? sql)
    {
        using var hash = SHA256.Create();
        using (var stream = new BufferedStream(new CryptoStream(Stream.Null, hash, CryptoStreamMode.Write)))
        using (var writer = new BinaryWriter(stream, Encoding.UTF8))
        {
            Write(writer, hypergraph.VertexNames);
            Write(writer, hypergraph.EdgeNames);
            Write(writer, [.. hypergraph.Warnings.Where(warning => !hypergraph.Doubts.Contains(warning))]);
            Write(writer, hypergraph.Output);
            for (var edge = 0; edge < hypergraph.EdgeCount; edge++)
            {
                var atom = hypergraph.AtomOf(edge);
                writer.Write(hypergraph.RowsOf(edge) ?? -1);
                writer.Write(atom.Relation);
                writer.Write(atom.Arguments.Count);
                foreach (var term in atom.Arguments)
                {
                    writer.Write((byte)term.Kind);
                    writer.Write(term.Value);
                }
            }

            // These decide a plan's rows. Where there are none, nothing is added, so that ids stay what they were.
            foreach (var text in hypergraph.Conditions.Select(condition => condition.Text).Append(sql).OfType<string>())
            {
                writer.Write(text);
            }
        }

        return Convert.ToHexStringLower(hash.Hash.AsSpan(0, IdBytes));
    }

    private static void Write(BinaryWriter writer, IReadOnlyList<string>? names)
    {
        writer.Write(names?.Count ?? -1);
        foreach (var name in names ?? [])
        {
            writer.Write(name);
        }
    }
}
