using Htw.Engine.Sets;

namespace Htw.Engine.Exact;

/// <summary>A connected set of vertices, and its neighbours.</summary>
internal readonly record struct Block<TSet>(TSet Inside, TSet Separator)
    where TSet : unmanaged, IBitSet<TSet>;
