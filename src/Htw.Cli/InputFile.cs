using Htw.Engine;

namespace Htw.Cli;

/// <summary>Files named on the command line. Every error about one begins with its name.</summary>
internal static class InputFile
{
    public const string StandardInput = "-";

    public static Hypergraph ReadHypergraph(string path) => Read(path, content => HypergraphReader.Read(content));

    /// <summary>The parser takes an unknown flag for a file's name.</summary>
    public static void RefuseFlag(string path)
    {
        if (path is ['-', _, ..] && !File.Exists(path))
        {
            throw new InvalidInputException($"Unknown option '{path}'. --help lists the options.");
        }
    }

    public static T Read<T>(string path, Func<byte[], T> parse)
    {
        RefuseFlag(path);
        try
        {
            return parse(ReadBytes(path));
        }
        catch (InvalidInputException fault)
        {
            throw new InvalidInputException($"{(path == StandardInput ? "standard input" : path)}: {fault.Message}");
        }
    }

    private static byte[] ReadBytes(string path)
    {
        try
        {
            return path == StandardInput ? ReadStandardInput() : File.ReadAllBytes(path);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InvalidInputException(
                fault is FileNotFoundException or DirectoryNotFoundException ? "There is no such file."
                : Directory.Exists(path) ? "This is a folder: expected a file."
                : fault.Message);
        }
    }

    private static byte[] ReadStandardInput()
    {
        using var input = Console.OpenStandardInput();
        using var content = new MemoryStream();
        input.CopyTo(content);
        return content.ToArray();
    }
}
