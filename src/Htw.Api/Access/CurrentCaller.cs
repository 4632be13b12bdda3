namespace Htw.Api.Access;

/// <summary>Holds a request's <see cref="Caller"/> for its handler. Where no check has named one, asking for it fails.</summary>
internal sealed class CurrentCaller
{
    private Caller? caller;

    public static IServiceCollection AddTo(IServiceCollection services) => services
        .AddScoped<CurrentCaller>()
        .AddScoped(
            provider => provider.GetRequiredService<CurrentCaller>().caller ?? throw new InvalidOperationException("No caller is known."));

    public static void Fill(HttpContext context, Caller caller) =>
        context.RequestServices.GetRequiredService<CurrentCaller>().caller = caller;
}
