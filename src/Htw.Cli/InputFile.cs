using System.CommandLine;
using Htw.Engine;

namespace Htw.Cli;

/// <summary>Files named on the command line. Every error about one begins with its name.</summary>
internal static class InputFile
{
    public const string StandardInput = "-";

    private const int ChunkBytes = 1 << 16;

    public static Option<string> FormatOption() => new("--input-format")
    {
        HelpName = "FORMAT",
        Description = $"Default: detected from the content. One of {string.Join(", ", InputFormat.All)}.",
    };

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
        var (chunk, most) = (new byte[ChunkBytes], new InputLimits().MaxBytes);
        for (int count; (count = input.Read(chunk)) > 0;)
        {
            content.Write(chunk, 0, count);
            if (content.Length > most)
            {
                throw new InvalidInputException($"The input is larger than the limit of {most} bytes.");
            }
        }

        return content.ToArray();
    }
}
