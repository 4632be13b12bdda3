using System.Runtime.InteropServices;

namespace Htw.Engine.Separators;

/// <summary>Compares lists of numbers by their content.</summary>
internal sealed class SequenceComparer : IEqualityComparer<int[]>, IComparer<int[]>
{
    public static SequenceComparer Instance { get; } = new();

    public bool Equals(int[]? x, int[]? y) => x.AsSpan().SequenceEqual(y);

    public int Compare(int[]? x, int[]? y) => x.AsSpan().SequenceCompareTo(y);

    public int GetHashCode(int[] obj)
    {
        var hash = new HashCode();
        hash.AddBytes(MemoryMarshal.AsBytes(obj.AsSpan()));
        return hash.ToHashCode();
    }
}
