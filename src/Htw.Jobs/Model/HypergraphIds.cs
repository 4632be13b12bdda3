using System.Security.Cryptography;
using System.Text;

namespace Htw.Jobs.Model;

/// <summary>A hypergraph's id is a hash of what was read, so that comments, spacing and compression make no difference.</summary>
internal static class HypergraphIds
{
    private const int IdBytes = 16;

    public static bool IsId(string text) => text.Length == 2 * IdBytes && text.All(char.IsAsciiHexDigitLower);

    /// <summary>A hash of what only tw and wtw see, such as the vertices' sizes. Empty if the hypergraph has nothing of the kind.</summary>
    public static byte[] TableKeyOf(Hypergraph hypergraph) =>
        hypergraph.TableKey() is { } key ? SHA256.HashData(Encoding.UTF8.GetBytes(key)) : [];

    /// <summary>The id that tells hypergraphs apart which have the same plain id, but different table keys.</summary>
    public static string WithTableKey(string plainId, byte[] tableKey) =>
        Convert.ToHexStringLower(SHA256.HashData([.. Convert.FromHexString(plainId), .. tableKey]).AsSpan(0, IdBytes));

    /// <summary>The plain id, which ignores the table key. <paramref name="sql"/> is the statement, if the file was one.</summary>
    public static string Of(Hypergraph hypergraph, string? sql)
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
