using System.Text;

namespace Htw.Engine.Tests.Formats;

/// <summary>Damaged files give a result or a clear error. HTW_MUTATIONS sets how many are tried on each reader.</summary>
public class MutationTests
{
    private const string Marks = "( ) , . :- % \" ' \\ [ ] { } : _ \n \r \t # // /* < > ; ! + - -> = .. | ? $ .decl not ， ";
    private const string Words = "p c e w b 0 -1 2147483646 99999999999 1e999 1/0 null \\ud800 \\u0000 é \uFEFF \0";

    private static readonly int Count = int.TryParse(Environment.GetEnvironmentVariable("HTW_MUTATIONS"), out var count) ? count : 1500;
    private static readonly byte[][] Pieces = Array.ConvertAll((Marks + Words).Split(' '), Encoding.UTF8.GetBytes);
    private static readonly Hypergraph Path3 = HypergraphReader.Parse("R(a,b), S(b,c), T(c,d)");

    public static TheoryData<string, string> Samples()
    {
        var samples = new TheoryData<string, string>
        {
            { "hyperbench", "% note\nR(a,b), \"S 1\"(b,x[1,2]),\nT (x[1,2] a).\n" },
            { "pace", "c note\np htd 4 3\n1 1 2\n2 2 3 4\n3 4 1\n" },
            { "rule", "Q(a,c+1) :- R(a,b), R(b,c), T(c,'it''s',_,1.5), not U(f(a),[b|c],$1,<x:y>,p:q), a % 2 = b-c." },
            { "json", """{"edges":[{"name":"R","vertices":["a",{"constant":1}],"rows":10},[2]],"output":["a"],"rows":{"R":1},"x":[]}""" },
        };
        foreach (var row in FormatTests.Samples)
        {
            samples.Add((string)row[0], (string)row[1]);
        }

        return samples;
    }

    [Theory]
    [MemberData(nameof(Samples))]
    public async Task A_mutated_hypergraph_is_read_or_gets_a_located_error(string format, string text)
    {
        await Survives(Encoding.UTF8.GetBytes(text), bytes => Assert.True(HypergraphReader.Read(bytes).VertexCount > 0));
        await Survives(
            Encoding.UTF8.GetBytes(text), bytes => Assert.True(HypergraphReader.ReadAs(bytes, InputFormat.Named(format)).VertexCount > 0));
    }

    [Theory]
    [MemberData(nameof(CompressionTests.Tools), MemberType = typeof(CompressionTests))]
    public Task A_mutated_compressed_file_is_read_or_gets_a_clear_error(string tool) =>
        Survives(CompressionTests.PackedBy(tool), bytes => Assert.True(HypergraphReader.Read(bytes).VertexCount > 0));

    [Theory]
    [InlineData("s td 2 3 4\nb 1 1 2 3\nb 2 3 4\n1 2\n")]
    [InlineData("""{"Root":{"Bag":["a","b","c"],"Cover":["R","S"],"Children":[{"Bag":["c","d"],"Cover":["T"],"Children":null}]}}""")]
    public Task Another_tools_mutated_tree_is_judged_or_gets_a_located_error(string text) => IsJudged(text);

    [Theory]
    [InlineData(DecompositionFormat.Json, Measure.Fhw)]
    [InlineData(DecompositionFormat.Pace, Measure.Hw)]
    [InlineData(DecompositionFormat.Gml, Measure.Fhw)]
    public Task A_mutated_decomposition_is_judged_or_gets_a_located_error(DecompositionFormat format, Measure measure)
    {
        var tree = new Decomposition([new(0, null, ["a", "b", "c"], [new("R", 1), new("S", 1)]), new(1, 0, ["c", "d"], [new("T", 1)])]);
        return IsJudged(DecompositionWriter.Write(Path3, tree, measure, format));
    }

    private static Task IsJudged(string text) => Survives(
        Encoding.UTF8.GetBytes(text),
        bytes => Assert.True(DecompositionVerifier.VerifyFile(Path3, bytes) is { IsValid: false } or { Width.Numerator.Sign: 1 }));

    private static Task Survives(byte[] valid, Action<byte[]> read) => Task.Run(() =>
    {
        read(valid);
        var random = new Random(1);
        for (var i = 0; i < Count; i++)
        {
            var bytes = Mutate(valid, random);
            var fault = Record.Exception(() => read(bytes));

            // A fault of the compression or the encoding comes before there are lines.
            var isClear = fault is null or InvalidInputException { Line: > 0, Column: > 0 }
                || (fault is InvalidInputException && fault.Message.Split(' ', ',') is ["The", "input", ..] or ["The", _, "data", ..]);
            if (!isClear)
            {
                Assert.Fail($"Mutation {i}, {Convert.ToHexString(bytes)}: {fault}");
            }
        }
    }).WaitAsync(TimeSpan.FromMinutes(2) + TimeSpan.FromMilliseconds(Count));

    private static byte[] Mutate(byte[] bytes, Random random)
    {
        for (var edits = random.Next(1, 4); edits > 0; edits--)
        {
            var at = random.Next(bytes.Length + 1);
            var end = Math.Min(bytes.Length, at + random.Next(1, 12));
            bytes = random.Next(6) switch
            {
                0 => bytes[..at],
                1 => [.. bytes[..at], .. bytes[end..]],
                2 => [.. bytes[..end], .. bytes[random.Next(end + 1)..]],
                3 => [.. bytes[..at], (byte)random.Next(256), .. bytes[Math.Min(at + 1, end)..]],
                4 => [.. bytes[..at], .. Pieces[random.Next(Pieces.Length)], .. bytes[Math.Min(at + 1, end)..]],
                _ => [.. bytes[..at], .. Pieces[random.Next(Pieces.Length)], .. bytes[at..]],
            };
        }

        return bytes;
    }
}
