using System.Globalization;
using System.Security.Cryptography;
using Htw.Jobs.Model;

namespace Htw.Jobs.Storage;

/// <summary>
/// Cuts lists into pages. A cursor is a row's sequence number. That counts every owner's rows, so a named key gets it encrypted.
/// </summary>
internal sealed class Pager(Database database)
{
    private const int BlockBytes = 16;

    private byte[]? secret;

    public static InvalidInputException BadCursor() => new("cursor must be the nextCursor of an earlier page.");

    /// <param name="caller">Who asks.</param>
    /// <param name="cursor">That of the page before.</param>
    /// <param name="size">The most entries.</param>
    /// <param name="list">Gives at most so many rows below a sequence number, the highest first.</param>
    public async Task<Page<T>> PageAsync<T>(
        Caller caller, string? cursor, int size, Func<long, int, Task<List<(long Sequence, T Item)>>> list)
    {
        using var cipher = caller.IsNamed ? await CipherAsync() : null;
        var before = string.IsNullOrEmpty(cursor) ? long.MaxValue
            : Read(cursor, cipher) ?? throw BadCursor();
        var rows = await list(before, size + 1);
        return new([.. rows.Take(size).Select(row => row.Item)], rows.Count > size ? Write(rows[size - 1].Sequence, cipher) : null);
    }

    private static string Write(long sequence, Aes? cipher) => cipher is null
        ? sequence.ToString(CultureInfo.InvariantCulture)
        : Convert.ToHexStringLower(cipher.EncryptCbc(BitConverter.GetBytes(sequence), new byte[BlockBytes], PaddingMode.Zeros));

    private static long? Read(string cursor, Aes? cipher)
    {
        if (cipher is null)
        {
            return long.TryParse(cursor, NumberStyles.None, CultureInfo.InvariantCulture, out var sequence) ? sequence : null;
        }

        if (cursor.Length != 2 * BlockBytes || !cursor.All(char.IsAsciiHexDigit))
        {
            return null;
        }

        var block = cipher.DecryptCbc(Convert.FromHexString(cursor), new byte[BlockBytes], PaddingMode.None);
        return BitConverter.ToInt64(block, sizeof(long)) == 0 ? BitConverter.ToInt64(block) : null;
    }

    private async Task<Aes> CipherAsync()
    {
        secret ??= await database.FirstAsync("SELECT secret FROM htw.cursor_secret", row => row.GetFieldValue<byte[]>(0));
        var cipher = Aes.Create();
        cipher.Key = secret!;
        return cipher;
    }
}
