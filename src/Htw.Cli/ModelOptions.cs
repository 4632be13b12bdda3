using System.CommandLine;
using Htw.Engine;
using Htw.Sql;

namespace Htw.Cli;

/// <summary>Reads a command's hypergraph for a measure, without the variables that <c>--evidence</c> observes.</summary>
internal sealed class ModelOptions
{
    public Option<string> Evidence { get; } =
        new("--evidence") { HelpName = "FILE", Description = "A UAI evidence file. Its observed variables are taken out of the model." };

    public bool HasEvidence(ParseResult parsed) => parsed.GetValue(Evidence) is not null;

    public Hypergraph ReadHypergraph(
        ParseResult parsed, string path, InputFormat? format, Measure? measure, Func<string, InputLimits, Hypergraph>? readSql = null)
    {
        var evidence = parsed.GetValue(Evidence);
        if (path == InputFile.StandardInput && evidence == InputFile.StandardInput)
        {
            throw new InvalidInputException("Only one of the files can be standard input.");
        }

        var limits = new InputLimits { AllowNoEdges = !Widths.HasCovers(measure ?? default) };
        var hypergraph = InputFile.Read(path, content =>
        {
            var read = HypergraphReader.ReadAs(content, format, limits, readSql ?? SqlReader.Read);
            if (Widths.UsesSizes(measure ?? default))
            {
                // Here the error gets the file's name.
                read.RequireValidSizes();
            }

            return read;
        });
        return evidence is null
            ? hypergraph
            : InputFile.Read(evidence, content => HypergraphReader.WithEvidence(hypergraph, content, limits));
    }
}
