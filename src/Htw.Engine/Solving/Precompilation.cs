using Htw.Engine.Covers;
using Htw.Engine.Exact;
using Htw.Engine.Sets;

namespace Htw.Engine;

/// <summary>
/// Read by the ReadyToRun compiler, and never run. That compiler passes over the methods of a generic base class unless
/// some code names the class itself, and a short process would then spend its whole search in unoptimized code.
/// To see what is still left to the JIT, run <c>htw</c> with <c>DOTNET_JitDisasmSummary=1 DOTNET_JitStdOutFile=jit.txt</c>.
/// </summary>
internal readonly struct Precompilation : ISetUser<Type[]>
{
    public static Type[] BaseClasses(int vertexCount) => SetSizes.Run<Precompilation, Type[]>(vertexCount, default);

    public Type[] With<TSet>()
        where TSet : unmanaged, IBitSet<TSet> => [typeof(BagMeasure<TSet>), typeof(CoverMeasure<TSet>), typeof(Joiner<TSet>)];
}
