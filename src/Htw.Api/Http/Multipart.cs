using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Net.Http.Headers;

namespace Htw.Api.Http;

/// <summary>A part of a multipart body: a file with its file name, or a plain field with its field name.</summary>
internal sealed record BodyPart(bool IsFile, string? Name, byte[] Content);

/// <summary>Splits multipart bodies.</summary>
internal static class Multipart
{
    private const int LongestBoundary = 200;

    /// <summary>The first <paramref name="most"/> parts; null if the body is not multipart.</summary>
    public static async Task<List<BodyPart>?> SplitAsync(HttpRequest request, byte[] body, int most)
    {
        if (!MediaTypeHeaderValue.TryParse(request.ContentType, out var type)
            || !type.Type.Equals("multipart", StringComparison.OrdinalIgnoreCase)
            || HeaderUtilities.RemoveQuotes(type.Boundary).Value is not { Length: > 0 and <= LongestBoundary } boundary)
        {
            return null;
        }

        try
        {
            List<BodyPart> parts = [];
            var reader = new MultipartReader(boundary, new MemoryStream(body));
            while (parts.Count < most && await reader.ReadNextSectionAsync() is { } section)
            {
                using var content = new MemoryStream();
                await section.Body.CopyToAsync(content);
                var header = section.GetContentDispositionHeader();
                var isFile = header?.IsFileDisposition() is true;
                parts.Add(new BodyPart(isFile, isFile ? FileNameIn(header!) : header?.Name.Value, content.ToArray()));
            }

            return parts;
        }
        catch (Exception fault) when (fault is IOException or InvalidDataException)
        {
            throw new InvalidInputException("The multipart body is malformed or cut off.");
        }
    }

    /// <summary>Browsers and curl write a quotation mark in a file name as %22.</summary>
    private static string? FileNameIn(ContentDispositionHeaderValue header) =>
        header.FileNameStar.HasValue ? header.FileNameStar.Value : header.FileName.Value?.Replace("%22", "\"", StringComparison.Ordinal);
}
