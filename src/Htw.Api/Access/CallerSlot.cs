namespace Htw.Api.Access;

/// <summary>Holds a request's <see cref="Caller"/> for its handler. Where no check has named one, asking for it fails.</summary>
internal sealed class CallerSlot
{
    private Caller? caller;

    public static IServiceCollection AddTo(IServiceCollection services) => services
        .AddScoped<CallerSlot>()
        .AddScoped(
            provider => provider.GetRequiredService<CallerSlot>().caller ?? throw new InvalidOperationException("No caller is known."));

    public static void Fill(HttpContext context, Caller caller) =>
        context.RequestServices.GetRequiredService<CallerSlot>().caller = caller;
}
