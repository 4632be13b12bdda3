using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using Htw.Api.Contracts;
using Htw.Jobs.Storage;

namespace Htw.Api.Http;

/// <summary>Reads requests and the hypergraphs in them, under any content type and within the limits.</summary>
internal sealed class RequestReader(HtwOptions options, HypergraphStore store) : IDisposable
{
    private const int LargeBytes = 1 << 20;

    private readonly RequestJson json = new(options.Limits.JsonDepth);

    // Parsing takes many times a file's size, so large ones take turns.
    private readonly SemaphoreSlim largeParses = new(Environment.ProcessorCount);

    public InputLimits Limits { get; } = new()
    {
        MaxBytes = options.Limits.BodyBytes,
        MaxVertices = options.Limits.Vertices,
        MaxEdges = options.Limits.Edges,
        MaxNameLength = options.Limits.NameLength,
        MaxJsonDepth = options.Limits.JsonDepth,
    };

    /// <summary>A field that holds a file's text, or JSON in place of that text.</summary>
    public static byte[] ContentOf(JsonElement value, string field) => value.ValueKind switch
    {
        JsonValueKind.String => Encoding.UTF8.GetBytes(Json.TextOf(value, field)),
        JsonValueKind.Object or JsonValueKind.Array => JsonMarshal.GetRawUtf8Value(value).ToArray(),
        _ => throw new InvalidInputException($"{field} must be a string that holds the file's text, or a JSON object."),
    };

    public async Task<T> ReadAsync<T>(HttpRequest request) => json.Parse<T>((await RequestBody.ReadAsync(request, options.Limits.BodyBytes)).Span);

    public async Task<Upload> ReadFileAsync(HttpRequest request) => await ParseAsync(await RequestBody.ReadFileAsync(request, options.Limits.BodyBytes), Limits);

    /// <summary>The hypergraph that a request holds or names. Only one that is named costs a visit to the database.</summary>
    public Task<Upload> ResolveAsync(IHasHypergraph request) => (request.Hypergraph, request.HypergraphId) switch
    {
        ({ } inline, null) => ParseAsync(ContentOf(inline, "hypergraph"), Limits),
        (null, { } id) => LoadAsync(id),
        _ => throw new InvalidInputException("Give either hypergraphId or an inline hypergraph, and not both."),
    };

    /// <summary>What is stored stays readable, even if the limits were lowered since.</summary>
    public async Task<Upload> LoadAsync(string id) => await ParseAsync(await store.GetContentAsync(id), limits: null, id);

    public void Dispose() => largeParses.Dispose();

    private async Task<Upload> ParseAsync(ReadOnlyMemory<byte> content, InputLimits? limits, string? id = null)
    {
        var isPacked = content.Span is [0x1f, 0x8b, ..];
        if (content.Length < LargeBytes && !isPacked)
        {
            return new Upload(content, HypergraphReader.Read(content.Span, limits), id);
        }

        await largeParses.WaitAsync();
        try
        {
            return new Upload(content, HypergraphReader.Read(content.Span, limits), id);
        }
        finally
        {
            largeParses.Release();
        }
    }
}
