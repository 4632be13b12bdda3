namespace Htw.Api.Http;

/// <summary>Reads a request's body as JSON or as a file, under any content type.</summary>
internal sealed class RequestReader(HtwOptions options, RequestBodies bodies)
{
    private const int MostPartsOfUpload = 16;

    public RequestJson Json { get; } = new(options.Limits.JsonDepth);

    public async Task<T> ReadAsync<T>(HttpRequest request) => Json.Parse<T>(await bodies.ReadAsync(request));

    /// <summary>The body; or of a multipart body its one file, or else its one field.</summary>
    public async Task<(byte[] Content, string? FileName)> ReadFileAsync(HttpRequest request)
    {
        var body = await bodies.ReadAsync(request);
        if (await Multipart.SplitAsync(request, body, MostPartsOfUpload) is not { } parts)
        {
            return (body, null);
        }

        var files = parts.FindAll(part => part.IsFile);
        return (files.Count > 0 ? files : parts) is [var only]
            ? (only.Content, only.IsFile ? only.Name : null)
            : throw new InvalidInputException($"A multipart body must hold one file, but this one holds {files.Count}.");
    }
}
