using Htw.Engine.Search;

namespace Htw.Engine.LowerBounds;

/// <summary>The steps lead from the vertices to a minor, for which <paramref name="Inner"/> holds.</summary>
internal sealed record MinorProof(int[] Vertices, NumberedStep[] Steps, Proof Inner) : Proof(Vertices)
{
    protected override string Kind => "minor";

    public override Witness Name(Func<int, string> nameOf) => base.Name(nameOf) with
    {
        Steps = Array.ConvertAll(Steps, step => step.Name(nameOf)),
        Inner = Inner.Name(nameOf),
    };
}

/// <summary>A <see cref="MinorStep"/> in an atom's numbers. It knows the step before it, so that minors share their past.</summary>
internal sealed class NumberedStep
{
    private const int None = -1;

    private readonly string operation;
    private readonly int vertex;
    private readonly int into;

    private NumberedStep(string operation, int vertex, int into, NumberedStep? previous) =>
        (this.operation, this.vertex, this.into, Previous) = (operation, vertex, into, previous);

    public NumberedStep? Previous { get; }

    public static NumberedStep Delete(int vertex, NumberedStep? previous) => new("delete", vertex, None, previous);

    public static NumberedStep Merge(int vertex, NumberedStep? previous) => new("merge", vertex, None, previous);

    public static NumberedStep Contract(int vertex, int into, NumberedStep? previous) => new("contract", vertex, into, previous);

    /// <summary>The same step alone, with vertex v renumbered to <paramref name="numbers"/>[v].</summary>
    public NumberedStep Renumbered(int[] numbers) => new(operation, numbers[vertex], into == None ? None : numbers[into], null);

    public MinorStep Name(Func<int, string> nameOf) => new(operation, nameOf(vertex), into == None ? null : nameOf(into));
}
