namespace Htw.Api.Tests;

[Collection(nameof(Postgres))]
public sealed class DashboardTests(Postgres postgres)
{
    [Fact]
    public async Task Hangfire_shows_the_states_that_Htw_records_and_lets_an_ended_delivery_expire()
    {
        await using var service = await Service.StartAsync(postgres);
        var client = service.Client;
        Task<Reply> UntilListedAsync(string state, string id) => Calls.UntilAsync(
            () => client.CallAsync($"GET /hangfire/jobs/{state}"), page => page.Text.Contains(id, StringComparison.Ordinal));

        var id = await client.SubmitHardAsync();
        await UntilListedAsync("processing", id);
        Assert.Equal(0L, await Postgres.ScalarAsync(service.Database, "SELECT count(expireat) FROM hangfire.job"));
        (await client.CallAsync($"POST /v1/jobs/{id}/cancel")).Expect(200);
        await UntilListedAsync("succeeded", id);

        Assert.Equal(200, (await client.CallAsync("GET /hangfire/jobs/details/1")).Status);
        Assert.Equal(1L, await Postgres.ScalarAsync(service.Database, "SELECT count(*) FROM hangfire.job WHERE expireat > now()"));
        Assert.Equal(
            "Enqueued Processing Succeeded",
            await Postgres.ScalarAsync(service.Database, "SELECT string_agg(name, ' ' ORDER BY id) FROM hangfire.state"));
    }
}
