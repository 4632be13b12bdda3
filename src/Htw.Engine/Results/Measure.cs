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
}
