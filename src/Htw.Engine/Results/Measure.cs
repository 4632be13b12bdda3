namespace Htw.Engine;

/// <summary>A notion of width.</summary>
public enum Measure
{
    /// <summary>Generalized hypertree width.</summary>
    Ghw,

    /// <summary>Fractional hypertree width.</summary>
    Fhw,

    /// <summary>Hypertree width: ghw with the special condition.</summary>
    Hw,

    /// <summary>Treewidth: a bag weighs as much as it has vertices, less one.</summary>
    Tw,

    /// <summary>The largest table: a bag weighs the product of its vertices' sizes. See <see cref="Widths"/> for its units.</summary>
    Wtw,
}
