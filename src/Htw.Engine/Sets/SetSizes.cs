namespace Htw.Engine.Sets;

/// <summary>Work that can be done with any set type.</summary>
internal interface ISetUser<out TResult>
{
    TResult With<TSet>()
        where TSet : unmanaged, IBitSet<TSet>;
}

/// <summary>Picks the smallest set type for a number of vertices.</summary>
internal static class SetSizes
{
    /// <summary>The most vertices that a bitset holds. Larger inputs stay sparse.</summary>
    public const int Largest = 1024;

    // A struct user is compiled ahead of time for each size, where a generic virtual call would wait for the JIT.
    // Each size has its own method, so that the larger types load only when they are used.
    public static TResult Run<TUser, TResult>(int vertexCount, TUser user)
        where TUser : struct, ISetUser<TResult> => vertexCount switch
        {
            <= 64 => user.With<Set64>(),
            <= 128 => user.With<Set128>(),
            _ => RunWide<TUser, TResult>(vertexCount, user),
        };

    private static TResult RunWide<TUser, TResult>(int vertexCount, TUser user)
        where TUser : struct, ISetUser<TResult> => vertexCount switch
        {
            <= 256 => user.With<Set256>(),
            <= 512 => user.With<Set512>(),
            <= Largest => user.With<Doubled<Set512>>(),
            _ => throw new ArgumentOutOfRangeException(nameof(vertexCount)),
        };
}
