namespace Htw.Engine;

/// <summary>A file format for a <see cref="Decomposition"/>.</summary>
public enum DecompositionFormat
{
    /// <summary><c>{"bags": [...]}</c>, as in a result.</summary>
    Json,

    /// <summary>The PACE 2019 format: <c>s htd</c>, or <c>s fhtd</c> for fhw. For tw and wtw it is <see cref="Td"/>.</summary>
    Pace,

    /// <summary>GML, as det-k-decomp and BalancedGo write it.</summary>
    Gml,

    /// <summary>Graphviz source.</summary>
    Dot,

    /// <summary>A picture of the tree.</summary>
    Svg,

    /// <summary>The PACE 2017 format, <c>s td</c>: the tree without covers, and with every declared vertex.</summary>
    Td,

    /// <summary>An elimination order: each declared vertex on a line, the first to go first.</summary>
    Order,
}
