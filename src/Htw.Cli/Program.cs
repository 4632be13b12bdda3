using System.CommandLine;
using Htw.Cli;
using Htw.Cli.Advising;
using Htw.Engine;

var root = new RootCommand("Hypertree decompositions: find them, check them, and plan joins with them.")
{
    new SolveCommand(),
    new VerifyCommand(),
    new ConvertCommand(),
    new PlanCommand(),
    new CatalogCommand(),
    new AdviseCommand(),
};
HelpWithExamples.AddTo(root);

// A file may be named @something, so there are no response files.
var parsed = root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
if (parsed.Errors.Count > 0)
{
    var help = parsed.CommandResult.Command == root ? "htw --help" : $"htw {parsed.CommandResult.Command.Name} --help";
    Terminal.Note($"{string.Join(" ", parsed.Errors.Select(error => error.Message))} See '{help}'.");
    return ExitCode.BadInput;
}

try
{
    return parsed.CommandResult.Command is HtwCommand command && parsed.Action == command.Action ? command.Run(parsed) : parsed.Invoke();
}
catch (InvalidInputException fault)
{
    Terminal.Note(fault.Message);
    return ExitCode.BadInput;
}
catch (Exception fault)
{
    Terminal.PrintAside($"htw: failed: {(fault is IOException ? fault.Message : fault)}\n");
    return ExitCode.Failure;
}
