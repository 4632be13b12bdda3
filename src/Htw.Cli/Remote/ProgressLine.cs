namespace Htw.Cli.Remote;

/// <summary>One line on standard error that is rewritten as a remote run goes on. Only a terminal gets it.</summary>
internal static class ProgressLine
{
    private const string ClearLine = "\r\e[K";

    private static bool isShown;

    public static bool IsWanted { get; } = !Console.IsErrorRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb";

    public static void Show(string text)
    {
        Terminal.PrintAside(ClearLine + Terminal.Printable(text));
        isShown = true;
    }

    public static void Clear()
    {
        if (isShown)
        {
            Terminal.PrintAside(ClearLine);
            isShown = false;
        }
    }
}
