using Htw.Engine.Results;

namespace Htw.Engine.Reading;

/// <summary>What a decomposition file holds: bags, which need not be valid, and what the file says of them.</summary>
internal sealed class DecompositionFile
{
    private static readonly (Func<Source, bool> Fits, Func<Source, Hypergraph, Measure?, DecompositionFile> Read)[] Formats =
    [
        (PaceDecompositionReader.Fits, PaceDecompositionReader.Read),
        (source => source.Rest is ['{' or '[', ..], (source, hypergraph, _) => JsonDecompositionReader.Read(source, hypergraph)),
        (GmlReader.Fits, (source, hypergraph, _) => GmlReader.Read(source, hypergraph)),
    ];

    public List<Bag> Bags { get; } = [];

    /// <summary>The measure that the file names or implies.</summary>
    public Measure Measure { get; set; }

    public Rational? ClaimedWidth { get; set; }

    /// <summary>Whether weights were written as decimals, and so may have been rounded.</summary>
    public bool HasDecimals { get; set; }

    /// <summary>Faults that <see cref="Bags"/> cannot show: a wrong header, or links that are no tree.</summary>
    public FaultList Faults { get; } = new();

    /// <summary>Reads a decomposition with covers. <paramref name="measure"/>, if given, overrides the file's.</summary>
    public static DecompositionFile Read(Source source, Hypergraph hypergraph, Measure? measure)
    {
        const string Expected = "expected a decomposition in JSON, GML or the PACE formats ('s htd ...', 's td ...'), "
            + "or an order of the vertices.";
        var read = Array.Find(Formats, format => format.Fits(source)).Read
            ?? throw source.Fault(source.Start, $"this is {ForeignText.KindOf(source) ?? "a hypergraph or some other text"}: {Expected}");
        var file = read(source, hypergraph, measure);
        file.Measure = measure ?? file.Measure;
        return file;
    }

    /// <summary>The position of the first bag with each id.</summary>
    public Dictionary<int, int> IndexOfId()
    {
        var indexOfId = new Dictionary<int, int>(Bags.Count);
        for (var i = 0; i < Bags.Count; i++)
        {
            indexOfId.TryAdd(Bags[i].Id, i);
        }

        return indexOfId;
    }

    public void CheckClaim(string things, int claimed, string owner, int actual)
    {
        if (claimed != actual)
        {
            Faults.Add("wrong-claim", $"The header declares {claimed} {things}, but the {owner} has {actual}.");
        }
    }
}
