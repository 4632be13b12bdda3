using System.Text;

namespace Htw.Cli;

/// <summary>Standard output for results and standard error for everything else, both in UTF-8.</summary>
internal static class Terminal
{
    public static void Print(string text) => Print(Encoding.UTF8.GetBytes(text));

    public static void Print(ReadOnlySpan<byte> bytes)
    {
        using var output = Console.OpenStandardOutput();
        output.Write(bytes);
    }

    public static void Note(string message) => PrintAside($"htw: {Printable(message)}\n");

    public static void Warn(IEnumerable<string> warnings)
    {
        foreach (var warning in warnings)
        {
            Note($"warning: {warning}");
        }
    }

    public static void PrintAside(string text)
    {
        using var error = Console.OpenStandardError();
        error.Write(Encoding.UTF8.GetBytes(text));
    }

    /// <summary>Names come from files, and must not steer the terminal.</summary>
    public static string Printable(string text)
    {
        var shown = new StringBuilder(text.Length);
        foreach (var c in text)
        {
            _ = char.IsControl(c) ? shown.Append($"\\u{(int)c:X4}".AsSpan()) : shown.Append(c);
        }

        return shown.ToString();
    }
}
