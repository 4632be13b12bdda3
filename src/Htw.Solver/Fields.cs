namespace Htw.Solver;

/// <summary>Values that may be absent, and lists, on a <see cref="Wire"/>.</summary>
internal static class Fields
{
    public static void WriteText(this BinaryWriter writer, string? text)
    {
        writer.Write(text is not null);
        writer.Write(text ?? "");
    }

    public static string? ReadText(this BinaryReader reader) =>
        (reader.ReadBoolean(), reader.ReadString()) is (true, var text) ? text : null;

    public static void WriteNumber(this BinaryWriter writer, double? number) => writer.Write(number ?? double.NaN);

    public static double? ReadNumber(this BinaryReader reader) => reader.ReadDouble() is not double.NaN and var number ? number : null;

    public static void WriteTexts(this BinaryWriter writer, IReadOnlyList<string>? texts) => writer.WriteList(texts, writer.Write);

    public static string[]? ReadTexts(this BinaryReader reader) => reader.ReadList(reader.ReadString);

    public static void WriteList<T>(this BinaryWriter writer, IReadOnlyList<T>? items, Action<T> write)
    {
        writer.Write(items?.Count ?? -1);
        foreach (var item in items ?? [])
        {
            write(item);
        }
    }

    public static T[]? ReadList<T>(this BinaryReader reader, Func<T> read) =>
        reader.ReadInt32() is >= 0 and var count ? [.. Enumerable.Range(0, count).Select(_ => read())] : null;
}
