using System.CommandLine;

// Each benchmark is a Command in a file of its own.
var root = new RootCommand("Htw's benchmarks.");
foreach (var type in typeof(Program).Assembly.GetTypes().Where(type => type.IsSubclassOf(typeof(Command)) && !type.IsAbstract).OrderBy(type => type.Name))
{
    root.Subcommands.Add((Command)Activator.CreateInstance(type, nonPublic: true)!);
}

// Ctrl+C ends a benchmark at once.
return root.Parse(args).Invoke(new InvocationConfiguration { ProcessTerminationTimeout = null });
