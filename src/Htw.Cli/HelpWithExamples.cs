using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace Htw.Cli;

/// <summary>The usual help, followed by examples.</summary>
internal sealed class HelpWithExamples(SynchronousCommandLineAction usual) : SynchronousCommandLineAction
{
    private const string Overview = """
          htw solve query.hg                    the generalized hypertree width, and a decomposition
          htw verify query.hg decomposition.gml check a decomposition from any tool
          htw convert formula.cnf.gz            the hypergraph as it was read
          htw plan query.rule --rows R=1000     a join plan with row bounds, and its SQL
        """;

    private const string ExitCodes =
        "Exit code: 0 with a result (a 'no' too), 1 for a check that failed, 2 for bad input or flags.";

    public override bool ClearsParseErrors => true;

    public static void AddTo(RootCommand root)
    {
        foreach (var option in root.Options)
        {
            if (option is HelpOption { Action: SynchronousCommandLineAction usual })
            {
                option.Action = new HelpWithExamples(usual);
            }
        }
    }

    public override int Invoke(ParseResult parseResult)
    {
        var code = usual.Invoke(parseResult);
        var examples = (parseResult.CommandResult.Command as HtwCommand)?.Examples ?? Overview;
        parseResult.InvocationConfiguration.Output.WriteLine($"Examples:\n{examples}\n\n{ExitCodes}");
        return code;
    }
}
