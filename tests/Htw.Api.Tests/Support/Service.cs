using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Mvc.Testing;

namespace Htw.Api.Tests.Support;

/// <summary>The whole service in this process, with real workers. Settings are given as <c>Htw:Name=value</c>.</summary>
internal sealed class Service(string database, params string[] settings) : WebApplicationFactory<Program>
{
    private HttpClient? client;

    public string Database => database;

    public HttpClient Client => client ??= CreateClient();

    public static async Task<Service> StartAsync(Postgres postgres, params string[] settings) => new(await postgres.CreateDatabaseAsync(), settings);

    protected override void ConfigureWebHost(IWebHostBuilder builder)
    {
        builder.UseSetting("ConnectionStrings:Htw", database).UseSetting("Logging:LogLevel:Default", "Error");
        foreach (var setting in settings.Select(setting => setting.Split('=', 2)))
        {
            builder.UseSetting(setting[0], setting[1]);
        }
    }
}
