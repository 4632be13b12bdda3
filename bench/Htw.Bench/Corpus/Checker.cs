using System.Diagnostics;
using Htw.Engine;

namespace Htw.Bench.Corpus;

/// <summary>The independent Python checker, loaded once and asked between timed runs.</summary>
internal sealed class Checker(string script) : IDisposable
{
    private const string Loop = """
        import json, runpy, sys
        from fractions import Fraction
        check = runpy.run_path(sys.argv[1])
        for line in sys.stdin:
            hypergraph, result, known = line.rstrip("\n").split("\t")
            try:
                with open(hypergraph, encoding="utf-8") as text, open(result, encoding="utf-8") as answer:
                    check["check_result"](check["read_hypergraph"](text.read()), json.load(answer), Fraction(known) if known else None)
                print("ok", flush=True)
            except Exception as fault:
                print(repr(fault), flush=True)
        """;

    private readonly Process python = Process.Start(
        new ProcessStartInfo("python3", ["-c", Loop, script]) { RedirectStandardInput = true, RedirectStandardOutput = true })!;

    /// <summary>The first fault, or null.</summary>
    public string? Check(string hypergraph, string result, Rational? published)
    {
        python.StandardInput.WriteLine($"{hypergraph}\t{result}\t{published}");
        var answer = python.StandardOutput.ReadLine() ?? throw new IOException("The checker ended.");
        return answer == "ok" ? null : answer;
    }

    public void Dispose()
    {
        python.StandardInput.Close();
        python.WaitForExit();
        python.Dispose();
    }
}
