using Htw.Api.Hosting;
using Microsoft.AspNetCore.Connections;

try
{
    // The content root is the program's own folder, so that it runs from anywhere.
    var builder = WebApplication.CreateBuilder(new WebApplicationOptions { Args = args, ContentRootPath = AppContext.BaseDirectory });
    var options = builder.AddHtw();
    var app = builder.Build();
    if (options.Role == Role.Migrate)
    {
        await Migration.RunAsync(app.Services);
        return 0;
    }

    app.UseHtw(options);
    await app.RunAsync();
    return 0;
}
catch (Exception fault) when (fault is StartupException or IOException { InnerException: AddressInUseException })
{
    await Console.Error.WriteLineAsync(fault.Message);
    return 1;
}
