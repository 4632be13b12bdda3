namespace Htw.Api.Http;

/// <summary>Answers HEAD as GET. The server knows the request's own method, and leaves out the body.</summary>
internal static class HeadRequests
{
    private static readonly object Mark = new();

    public static bool WasHead(this HttpContext context) => context.Items.ContainsKey(Mark);

    public static IApplicationBuilder UseHeadAsGet(this IApplicationBuilder app) => app.Use((context, next) =>
        HttpMethods.IsHead(context.Request.Method) ? AsGetAsync(context, next) : next(context));

    private static async Task AsGetAsync(HttpContext context, RequestDelegate next)
    {
        context.Items[Mark] = Mark;
        context.Request.Method = HttpMethods.Get;
        try
        {
            await next(context);
        }
        finally
        {
            context.Request.Method = HttpMethods.Head;
        }
    }
}
