using System.Buffers;
using System.IO.Compression;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Net.Http.Headers;

namespace Htw.Api.Http;

/// <summary>Reads a request's body into memory, up to a limit that holds for the unpacked size too.</summary>
internal static class RequestBody
{
    private const int Chunk = 16 << 10;

    public static async Task<ReadOnlyMemory<byte>> ReadAsync(HttpRequest request, int limit)
    {
        await using var unpacked = Unpacked(request, limit);
        return await ReadAsync(unpacked ?? request.Body, request, limit);
    }

    /// <summary>The body, or of a multipart body its one file, or else its one field.</summary>
    public static async Task<ReadOnlyMemory<byte>> ReadFileAsync(HttpRequest request, int limit)
    {
        var body = await ReadAsync(request, limit);
        if (!MediaTypeHeaderValue.TryParse(request.ContentType, out var type) || !type.Type.Equals("multipart", StringComparison.OrdinalIgnoreCase)
            || HeaderUtilities.RemoveQuotes(type.Boundary).Value is not { Length: > 0 and <= 200 } boundary)
        {
            return body;
        }

        List<ReadOnlyMemory<byte>> files = [], fields = [];
        try
        {
            var reader = new MultipartReader(boundary, new MemoryStream(body.ToArray()));
            while (files.Count + fields.Count < 16 && await reader.ReadNextSectionAsync() is { } section)
            {
                using var part = new MemoryStream();
                await section.Body.CopyToAsync(part);
                (section.GetContentDispositionHeader()?.IsFileDisposition() == true ? files : fields).Add(part.ToArray());
            }
        }
        catch (Exception fault) when (fault is IOException or InvalidDataException)
        {
            throw new InvalidInputException("The multipart body is malformed or cut off.");
        }

        return (files.Count > 0 ? files : fields) is [var only]
            ? only
            : throw new InvalidInputException($"A multipart body must hold one file, but this one holds {files.Count}.");
    }

    private static GZipStream? Unpacked(HttpRequest request, int limit) => request.Headers.ContentEncoding.ToString().ToLowerInvariant() switch
    {
        _ when request.ContentLength > limit => throw TooLarge(limit),
        "" or "identity" => null,
        "gzip" => new GZipStream(request.Body, CompressionMode.Decompress, leaveOpen: true),
        _ => throw new BadHttpRequestException("Content-Encoding must be gzip, or absent.", StatusCodes.Status415UnsupportedMediaType),
    };

    private static async Task<ReadOnlyMemory<byte>> ReadAsync(Stream body, HttpRequest request, int limit)
    {
        // The buffer grows with what arrives, not with what is announced.
        var buffer = new ArrayBufferWriter<byte>((int)Math.Min((request.ContentLength ?? Chunk) + 1, Chunk));
        try
        {
            while (await body.ReadAsync(buffer.GetMemory(), request.HttpContext.RequestAborted) is > 0 and var count)
            {
                buffer.Advance(count);
                if (buffer.WrittenCount > limit)
                {
                    throw TooLarge(limit);
                }
            }
        }
        catch (InvalidDataException)
        {
            throw new InvalidInputException("The gzip data is damaged or cut off.");
        }

        return buffer.WrittenMemory;
    }

    private static RefusedException TooLarge(int limit) => new(Refusal.TooLarge, $"The body is larger than the limit of {limit} bytes, packed or unpacked.");
}
