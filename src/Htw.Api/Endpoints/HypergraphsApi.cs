using Htw.Api.Http;
using Htw.Api.OpenApi;
using Htw.Jobs.Storage;
using Microsoft.AspNetCore.Http.HttpResults;

namespace Htw.Api.Endpoints;

/// <summary>A hypergraph in the JSON input format.</summary>
internal sealed record HypergraphContent(IEnumerable<EdgeContent> Edges, IReadOnlyList<string>? Output);

/// <summary>An edge, with its row count if one was given.</summary>
internal sealed record EdgeContent(string Name, string[] Vertices, double? Rows);

/// <summary><c>/v1/hypergraphs</c>.</summary>
internal static class HypergraphsApi
{
    public static IEndpointRouteBuilder MapHypergraphs(this IEndpointRouteBuilder app)
    {
        var api = app.MapGroup("/v1/hypergraphs").WithTags("Hypergraphs");
        api.MapPost("", UploadAsync).WithName("UploadHypergraph").WithSummary("Store a hypergraph")
            .WithDescription("The body is the file as it is: in any input format, plain or packed. 200 if it was stored already.")
            .WithMetadata(new FileBody(Examples.Triangle));
        api.MapGet("", ([AsParameters] Paging paging, HypergraphStore store) =>
                paging.PageAsync((before, limit) => store.ListAsync(paging.Caller, before, limit)))
            .WithName("ListHypergraphs").WithSummary("List hypergraphs, newest first");
        api.MapGet("{id}", (string id, Caller caller, HypergraphStore store) => store.GetAsync(caller, id))
            .WithName("GetHypergraph").WithSummary("Read a hypergraph's figures");
        api.MapGet("{id}/content", GetContentAsync).WithName("GetHypergraphContent").WithSummary("Read a hypergraph's edges");
        api.MapDelete("{id}", DeleteAsync).WithName("DeleteHypergraph").WithSummary("Delete a hypergraph and its jobs")
            .WithDescription("409 while one of its jobs is queued or running.");
        return app;
    }

    private static async Task<Results<Created<StoredHypergraph>, Ok<StoredHypergraph>>> UploadAsync(
        HttpRequest request, string? inputFormat, Caller caller, RequestReader reader, HypergraphStore store)
    {
        var upload = await reader.ReadFileAsync(request, inputFormat);
        var isNew = await store.AddAsync(caller, upload);
        var stored = await store.GetAsync(caller, upload.Id);
        return isNew ? TypedResults.Created($"{request.PathBase}/v1/hypergraphs/{stored.Id}", stored) : TypedResults.Ok(stored);
    }

    private static async Task<HypergraphContent> GetContentAsync(string id, Caller caller, RequestReader reader)
    {
        var hypergraph = (await reader.LoadAsync(caller, id)).Hypergraph;
        return new HypergraphContent(
            hypergraph.EdgeNames.Select((name, edge) => new EdgeContent(
                name, Array.ConvertAll(hypergraph.VerticesOf(edge).ToArray(), vertex => hypergraph.VertexNames[vertex]), hypergraph.RowsOf(edge))),
            hypergraph.Output);
    }

    private static async Task<NoContent> DeleteAsync(string id, Caller caller, HypergraphStore store, ILogger<HypergraphStore> log)
    {
        await store.DeleteAsync(caller, id);
        log.HypergraphDeleted(id, caller.KeyName);
        return TypedResults.NoContent();
    }
}
