using System.Text.Json;
using System.Text.Json.Serialization;
using Htw.Api.Contracts;
using Htw.Api.Http;
using Htw.Api.Memory;
using Htw.Api.OpenApi;
using Htw.Jobs.Storage;
using Microsoft.AspNetCore.Http.HttpResults;

namespace Htw.Api.Endpoints;

/// <summary>A hypergraph in the JSON input format.</summary>
internal sealed record HypergraphContent(
    IEnumerable<EdgeContent> Edges, IReadOnlyList<string>? Output,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] Dictionary<string, long>? Sizes);

/// <summary>An edge, with its row count if one was given.</summary>
internal sealed record EdgeContent(string Name, string[] Vertices, double? Rows);

/// <summary><c>/v1/hypergraphs</c>.</summary>
internal static class HypergraphsApi
{
    public static IEndpointRouteBuilder MapHypergraphs(this IEndpointRouteBuilder app)
    {
        var api = app.MapGroup("/v1/hypergraphs").WithTags("Hypergraphs");
        api.MapPost("", UploadAsync).WithName("UploadHypergraph").WithSummary("Store a hypergraph")
            .WithDescription("The body is the file as it is: in any input format, plain or compressed. 200 if it was stored already.")
            .WithMetadata(new FileBody(Examples.Triangle));
        api.MapGet("", ([AsParameters] Paging paging, HypergraphStore store) =>
                paging.PageAsync((before, limit) => store.ListAsync(paging.Caller, before, limit)))
            .WithName("ListHypergraphs").WithSummary("List hypergraphs, newest first");
        api.MapGet("{id}", (string id, Caller caller, HypergraphStore store) => store.GetAsync(caller, id))
            .WithName("GetHypergraph").WithSummary("Read a hypergraph's figures");
        api.MapGet("{id}/content", GetContentAsync).WithName("GetHypergraphContent").WithSummary("Read a hypergraph's edges")
            .Produces<HypergraphContent>();
        api.MapGet("{id}/source", GetSourceAsync).WithName("GetHypergraphSource").WithSummary("Read the text of a hypergraph's file")
            .WithDescription("The file from which it was first stored, decompressed and in UTF-8.")
            .Produces<string>(contentType: "text/plain");
        api.MapDelete("{id}", DeleteAsync).WithName("DeleteHypergraph").WithSummary("Delete a hypergraph and its jobs")
            .WithDescription("409 while one of its jobs is queued or running.");
        return app;
    }

    private static async Task<Results<Created<StoredHypergraph>, Ok<StoredHypergraph>>> UploadAsync(
        HttpRequest request, string? inputFormat, string? name, Caller caller, RequestReader reader, HypergraphLoader loader,
        HypergraphStore store)
    {
        var (content, fileName) = await reader.ReadFileAsync(request);
        name = Checks.Name(name) ?? Checks.Name(fileName);
        var file = HypergraphFile.Of(content, inputFormat);
        var upload = await loader.ReadUploadAsync(caller, file, question: null, request.HttpContext.RequestAborted) with { Name = name };
        var isNew = await store.AddAsync(caller, upload);

        // The hypergraph may have been stored from a file in another format. The reply says how this one was read.
        var stored = await store.GetAsync(caller, upload.Id) with
        {
            InputFormat = HypergraphFile.NameIn(upload.File.Format),
            InputFormatDetected = HypergraphFile.IsDetected(upload.File.Format),
            Warnings = upload.Warnings,
        };
        return isNew ? TypedResults.Created($"{request.PathBase}/v1/hypergraphs/{stored.Id}", stored) : TypedResults.Ok(stored);
    }

    private static Task GetContentAsync(string id, [AsParameters] Download download) =>
        download.SendAsync(id, "application/json; charset=utf-8", (file, target) =>
        {
            var hypergraph = file.Read();
            var edges = hypergraph.EdgeNames.Select((name, edge) => new EdgeContent(
                name, Array.ConvertAll(hypergraph.VerticesOf(edge).ToArray(), vertex => hypergraph.VertexNames[vertex]),
                hypergraph.RowsOf(edge)));
            JsonSerializer.Serialize(target, new HypergraphContent(edges, hypergraph.Output, SizesOf(hypergraph)), ApiJson.Options);
        });

    /// <summary>The sizes that the file gives; null if it gives none.</summary>
    private static Dictionary<string, long>? SizesOf(Hypergraph hypergraph)
    {
        var sizes = hypergraph.VertexNames.Concat(hypergraph.IsolatedVertices)
            .Select((name, vertex) => (Name: name, Size: hypergraph.SizeOf(vertex)))
            .Where(vertex => vertex.Size is not null)
            .ToDictionary(vertex => vertex.Name, vertex => vertex.Size!.Value);
        return sizes.Count > 0 ? sizes : null;
    }

    private static Task GetSourceAsync(string id, [AsParameters] Download download) =>
        download.SendAsync(id, "text/plain; charset=utf-8", (file, target) =>
        {
            using var writer = new StreamWriter(target, leaveOpen: true);
            writer.Write(HypergraphReader.Decode(file.Content.Span));
        });

    private static async Task<NoContent> DeleteAsync(string id, Caller caller, HypergraphStore store, ILogger<HypergraphStore> log)
    {
        await store.DeleteAsync(caller, id);
        log.HypergraphDeleted(id, caller.KeyName);
        return TypedResults.NoContent();
    }

    /// <summary>Sends something that is made from a stored file, and may be large.</summary>
    internal sealed record Download(HttpContext Context, Caller Caller, HypergraphLoader Loader, SharedReplies Shared)
    {
        public async Task SendAsync(string id, string contentType, Action<HypergraphFile, Stream> write)
        {
            var source = await Loader.FindAsync(Caller, id);
            Task BuildAsync(Stream target, CancellationToken cancellation) => Loader.WithFileAsync(
                source,
                (file, _) =>
                {
                    write(file, target);
                    return Task.FromResult(true);
                },
                cancellation);

            Context.Response.ContentType = contentType;
            await Shared.SendAsync(Context, (Caller.Scoped(id), source.Stored!.Hypergraph.CreatedAt, contentType), BuildAsync);
        }
    }
}
