using System.Numerics;
using System.Runtime.CompilerServices;
using Htw.Engine.Sets;

namespace Htw.Engine.Checking.LowerBounds.Searches;

/// <summary>A connected set, its neighbours, and its number in a <see cref="Family{TSet}"/>.</summary>
internal readonly record struct Member<TSet>(TSet Inside, TSet Border, int Number);

/// <summary>
/// A growing family of connected sets that avoid a root. Each member is processed once, the largest first, and is
/// then combined with those processed before it.
/// </summary>
internal sealed class Family<TSet>(TSet all, TSet root, CheckBudget budget)
    where TSet : unmanaged, IBitSet<TSet>
{
    private const int WordBits = 64;

    // For the memory budget: a member is stored in a table, a queue, a list and the index, each of which may be half empty.
    private static readonly int MemberBytes = 12 * Unsafe.SizeOf<TSet>() + 64;

    private readonly HashSet<TSet> known = [];
    private readonly PriorityQueue<Member<TSet>, int> waiting = new();
    private readonly List<Member<TSet>> taken = [];

    // For each 64 members that were processed: a word for each vertex, of those that hold it, and a word of those still in use.
    private readonly List<ulong[]> holding = [];
    private readonly List<ulong> inUse = [];
    private TSet missing = all - root;

    /// <summary>Whether every component of the core without the root is a member.</summary>
    public bool IsComplete => missing.IsEmpty;

    public int Count => known.Count;

    public void Add(TSet inside, TSet border)
    {
        if (known.Add(inside))
        {
            budget.RequireRoomFor((long)known.Count * MemberBytes);
            waiting.Enqueue(new(inside, border, -1), -inside.Count);
            missing = border.IsSubsetOf(root) ? missing - inside : missing;
        }
    }

    /// <summary>False once the family is complete or closed.</summary>
    public bool TryTakeUp(out Member<TSet> member)
    {
        if (!waiting.TryDequeue(out member, out _) || IsComplete)
        {
            return false;
        }

        taken.Add(member = member with { Number = taken.Count });
        if (member.Number % WordBits == 0)
        {
            holding.Add(new ulong[all.Count]);
            inUse.Add(0);
        }

        inUse[^1] |= 1UL << member.Number;
        foreach (var v in member.Inside)
        {
            holding[^1][v] |= 1UL << member.Number;
        }

        return true;
    }

    public bool IsInUse(int number) => (inUse[number / WordBits] >> number & 1) != 0;

    /// <summary>The member is no longer listed.</summary>
    public void Retire(int number) => inUse[number / WordBits] &= ~(1UL << number);

    /// <summary>Lists the members in use that do not touch <paramref name="member"/>, and that <paramref name="filter"/> keeps.</summary>
    public void ListApartFrom<TFilter>(Member<TSet> member, TFilter filter, List<Member<TSet>> list)
        where TFilter : struct, IBorderFilter<TSet>
    {
        var border = member.Border.ToArray();
        budget.Spend(taken.Count + 1);
        for (var word = 0; word < inUse.Count; word++)
        {
            var (apart, holders) = (inUse[word], holding[word]);
            foreach (var v in border)
            {
                apart &= ~holders[v];
            }

            for (; apart != 0; apart &= apart - 1)
            {
                var other = taken[word * WordBits + BitOperations.TrailingZeroCount(apart)];
                if (!other.Inside.Intersects(member.Inside) && filter.Keeps(other.Border))
                {
                    list.Add(other);
                }
            }
        }
    }
}

/// <summary>A test of a member's neighbours, as a struct so that it is inlined.</summary>
internal interface IBorderFilter<TSet>
{
    bool Keeps(TSet border);
}
