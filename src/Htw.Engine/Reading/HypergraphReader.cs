using Htw.Engine.Reading;

namespace Htw.Engine;

/// <summary>Reads a hypergraph in the HyperBench, PACE, rule or JSON format, whichever the content is in. Safe to call from many threads.</summary>
public static class HypergraphReader
{
    /// <summary>Reads a file's content: UTF-8, UTF-16 or Windows-1252, plain or packed with gzip.</summary>
    /// <exception cref="InputLimitException">It is past one of <paramref name="limits"/>.</exception>
    /// <exception cref="InvalidInputException">It is malformed; the message names the place and the cause.</exception>
    public static Hypergraph Read(ReadOnlySpan<byte> content, InputLimits? limits = null)
    {
        limits ??= InputLimits.Default;
        var text = TextDecoder.Decode(content, limits, out var warning);
        return Read(new Source(text, limits), warning);
    }

    /// <summary>Reads a text.</summary>
    /// <exception cref="InputLimitException">It is past one of <paramref name="limits"/>.</exception>
    /// <exception cref="InvalidInputException">It is malformed; the message names the place and the cause.</exception>
    public static Hypergraph Parse(string text, InputLimits? limits = null) => Read(new Source(text, limits ?? InputLimits.Default), null);

    private static Hypergraph Read(Source source, string? warning)
    {
        var builder = new HypergraphBuilder();
        if (warning is not null)
        {
            builder.Warn(warning);
        }

        var format = FormatDetector.Detect(source, out var start);
        return format switch
        {
            TextFormat.Atoms => AtomListReader.Read(source, builder),
            TextFormat.PaceHypergraph => PaceHypergraphReader.Read(source, builder),
            TextFormat.Json => JsonHypergraphReader.Read(source, start, builder),
            TextFormat.Empty => throw source.Fault(start, "the input is empty: expected at least one edge, such as R(a,b)."),
            _ => throw source.Fault(start, $"this is {FormatDetector.Describe(format)}: expected a hypergraph in the HyperBench, PACE, rule or JSON format."),
        };
    }

    /// <summary>Ends a reader's work, with a located error where there is no vertex.</summary>
    internal static Hypergraph Finish(Source source, HypergraphBuilder builder) => builder.VertexCount > 0
        ? builder.Build()
        : throw source.Fault(source.Text.Length, "the hypergraph is empty: expected at least one edge with a vertex.");

    /// <summary>The warning for <paramref name="count"/> declared vertices in no edge, of which <paramref name="names"/> gives the first few.</summary>
    internal static string LeftOut(IEnumerable<string> names, int count) => count == 1
        ? $"Vertex {names.First()} is declared but in no edge, and was left out."
        : $"{count} vertices are declared but in no edge, and were left out: {string.Join(", ", names.Take(10))}{(count > 10 ? ", ..." : ".")}";
}
