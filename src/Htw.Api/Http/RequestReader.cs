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

    public async Task<Upload> ReadFileAsync(HttpRequest request, string? inputFormat) =>
        await ParseAsync(Input.Of(await RequestBody.ReadFileAsync(request, options.Limits.BodyBytes), inputFormat), storedId: null);

    /// <summary>The file that a request holds or names. Only one that is named costs a visit to the database.</summary>
    public async Task<Input> InputOfAsync(Caller caller, IHasHypergraph request) => request switch
    {
        { Hypergraph: { } inline, HypergraphId: null } => Input.Of(ContentOf(inline, "hypergraph"), request.InputFormat),
        { Hypergraph: null, HypergraphId: { } id } => InputFormat.Named(request.InputFormat) is null
            ? await store.UseAsync(caller, id)
            : throw new InvalidInputException("inputFormat is for an inline hypergraph. A stored one keeps the format of its upload."),
        _ => throw new InvalidInputException("Give either hypergraphId or an inline hypergraph, and not both."),
    };

    public async Task<Upload> ResolveAsync(Caller caller, IHasHypergraph request) =>
        await ParseAsync(await InputOfAsync(caller, request), request.HypergraphId);

    public async Task<Upload> LoadAsync(Caller caller, string id) => await ParseAsync(await store.UseAsync(caller, id), id);

    /// <summary>What is stored stays readable, even if the limits were lowered since.</summary>
    public InputLimits? LimitsFor(string? storedId) => storedId is null ? Limits : null;

    public void Dispose() => largeParses.Dispose();

    public async Task<Upload> ParseAsync(Input input, string? storedId)
    {
        var limits = LimitsFor(storedId);
        if (input.Content.Length < LargeBytes && !HypergraphReader.IsPacked(input.Content.Span))
        {
            return new Upload(input, input.Read(limits), storedId);
        }

        await largeParses.WaitAsync();
        try
        {
            return new Upload(input, input.Read(limits), storedId);
        }
        finally
        {
            largeParses.Release();
        }
    }
}
