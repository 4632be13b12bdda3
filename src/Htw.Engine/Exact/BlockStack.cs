using System.Runtime.CompilerServices;
using Htw.Engine.Sets;

namespace Htw.Engine.Exact;

/// <summary>Scratch lists of blocks, one above the other in one array.</summary>
internal sealed class BlockStack<TSet>
    where TSet : unmanaged, IBitSet<TSet>
{
    private Block<TSet>[] blocks = new Block<TSet>[16];

    /// <summary>Lowering it drops the blocks above.</summary>
    public int Count { get; set; }

    public ref Block<TSet> this[int index] => ref blocks[index];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Push(Block<TSet> block)
    {
        if (Count == blocks.Length)
        {
            Array.Resize(ref blocks, 2 * Count);
        }

        blocks[Count++] = block;
    }
}
