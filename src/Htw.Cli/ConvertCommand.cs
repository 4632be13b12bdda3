using System.CommandLine;
using Htw.Engine;

namespace Htw.Cli;

/// <summary><c>htw convert</c>.</summary>
internal sealed class ConvertCommand : HtwCommand
{
    private readonly Argument<string> file = new("FILE") { Description = "The hypergraph, in any input format; - is standard input." };
    private readonly Option<string> inputFormat = InputFile.FormatOption();
    private readonly ModelOptions model = new();
    private readonly CatalogOptions catalog = new();
    private readonly Option<string> format = Flag(
        "--format", string.Join('|', HypergraphWriter.Formats), "Default hyperbench. gr is the graph that treewidth solvers take.", "-f");

    public ConvertCommand()
        : base("convert", "Write a hypergraph as it was read, to see what Htw makes of a file or to hand it to another tool.") =>
        Takes(file, inputFormat, model.Evidence, catalog.File, catalog.Database, format);

    public override string Examples => """
          htw convert query.dl
          htw convert formula.cnf.xz --format pace > formula.hgr
          htw convert pairs.txt --input-format edge-list --format json
        """;

    public override int Run(ParseResult parsed)
    {
        var output = Choice(parsed, format);
        var input = InputFormat.Named(parsed.GetValue(inputFormat));
        var hypergraph = model.ReadHypergraph(parsed, parsed.GetRequiredValue(file), input, measure: null, catalog.SqlReading(parsed));
        Terminal.Note($"read as {hypergraph.Format}: {hypergraph.VertexCount} vertices, {hypergraph.EdgeCount} edges");
        Terminal.Warn(hypergraph.Warnings);
        Terminal.Print(HypergraphWriter.Write(hypergraph, output));
        return ExitCode.Result;
    }
}
