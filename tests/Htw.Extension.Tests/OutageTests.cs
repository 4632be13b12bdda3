using System.Net;
using System.Net.Sockets;
using Microsoft.AspNetCore.Http;

namespace Htw.Extension.Tests;

/// <summary>Whatever the service does, the statement gives its rows, and the log says so once.</summary>
[Collection(nameof(Server))]
public class OutageTests(Server server)
{
    [Fact]
    public void A_stopped_service_costs_one_try()
    {
        using var session = server.Create();
        using var closedPort = new Socket(SocketType.Stream, ProtocolType.Tcp);
        closedPort.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        session.Run($"SET htw.url = 'http://127.0.0.1:{((IPEndPoint)closedPort.LocalEndPoint!).Port}'");
        AssertOneOutage(session, "connect");
    }

    [Fact]
    public void A_hanging_service_costs_one_wait()
    {
        using var session = server.Create($"{Shop.Tables}; SET htw.timeout = 100");
        using var service = new MockService(session, MockService.Hanging);
        AssertOneOutage(session, "htw.timeout");
    }

    [Fact]
    public void A_reply_that_never_ends_is_cut_off()
    {
        using var session = server.Create();
        using var service = new MockService(session, async context =>
        {
            while (!context.RequestAborted.IsCancellationRequested)
            {
                await context.Response.WriteAsync(new string(' ', 100_000));
            }
        });
        AssertOneOutage(session, "too long");
    }

    [Fact]
    public void The_real_service_refuses_a_wrong_key()
    {
        using var session = server.Create($"{Shop.Tables}; SET htw.api_key = 'wrong'");
        AssertOneOutage(session, "status 401");
        session.Run("RESET htw.api_key");
        Assert.True(session.IsRewritten(Shop.Report));
    }

    [Theory]
    [InlineData(302)]
    [InlineData(401)]
    [InlineData(404)]
    [InlineData(429)]
    [InlineData(500)]
    public void A_refusal_is_an_outage(int status)
    {
        using var session = server.Create();
        using var service = new MockService(session, MockService.Answering("{}", status));
        AssertOneOutage(session, $"status {status}");
    }

    [Theory]
    [InlineData("")]
    [InlineData("{\"rewritten\": true, \"sql\": \"SELECT")]
    [InlineData("[]")]
    [InlineData("{\"rewritten\": \"yes\"}")]
    [InlineData("{\"rewritten\": true, \"sql\": \"\\u0000\"}")]
    [InlineData("{\"rewritten\": false}\0")]
    [InlineData("[", 1_000_000)]
    public void Broken_json_is_an_outage(string body, int times = 1)
    {
        using var session = server.Create();
        using var service = new MockService(session, MockService.Answering(string.Concat(Enumerable.Repeat(body, times))));
        AssertOneOutage(session, "malformed");
    }

    [Fact]
    public void A_service_that_nobody_named_is_not_called()
    {
        using var session = server.Create($"{Shop.Tables}; SET htw.url = ''");
        session.AssertPlainRows(Shop.Report);
        Assert.Equal(new Counts(FallenBack: 1), session.Counts);
        Assert.Contains("htw.url is not set", Assert.Single(session.Log));
    }

    [Fact]
    public void A_refusal_of_one_statement_is_remembered_and_does_not_hold_up_others()
    {
        using var session = server.Create();
        using var service = new MockService(session, MockService.Answering("{\"detail\": \"Too deep.\"}", 400));
        session.AssertPlainRows(Shop.Report);
        session.AssertPlainRows(Shop.Report);
        Assert.EndsWith("Too deep.", Assert.Single(session.Log));
        service.Reply = MockService.Rewriting(Shop.GroupedCount);
        session.AssertPlainRows(Shop.Count);
        Assert.Equal(new Counts(Asked: 2, Remembered: 1, Rewritten: 1, FallenBack: 2), session.Counts);
    }

    [Fact]
    public void A_prepared_statement_is_rewritten_once_the_service_is_back()
    {
        using var session = server.Create($"{Shop.Tables}; SET htw.retry_after = 0; PREPARE p AS {Shop.Count}");
        using var service = new MockService(session, MockService.Answering("", 503));
        session.Run($"EXECUTE p; {Shop.Report}");
        Assert.Equal(2, service.Requests.Count);
        Assert.Single(session.Log);
        service.Reply = MockService.Rewriting(Shop.GroupedCount);
        session.Run("INSERT INTO salaries VALUES (1, 1)");
        Assert.True(session.IsRewritten("EXECUTE p"));
    }

    [Theory]
    [InlineData("pg_cancel_backend", PostgresErrorCodes.QueryCanceled)]
    [InlineData("pg_terminate_backend", PostgresErrorCodes.AdminShutdown)]
    public async Task A_signal_ends_the_wait(string function, string error)
    {
        using var session = server.Create();
        using var other = session.Another();
        using var service = new MockService(session, MockService.Hanging);
        var process = session.Connection.ProcessID;
        var failure = Task.Run(() => session.Failure(Shop.Count));
        await service.Asked.WaitAsync();
        other.Run($"SELECT {function}({process})");

        // Far less than htw.timeout.
        Assert.Equal(error, await failure.WaitAsync(TimeSpan.FromSeconds(15)));
    }

    [Fact]
    public void Statement_timeout_ends_the_wait_and_the_session_goes_on()
    {
        using var session = server.Create();
        using var service = new MockService(session, MockService.Hanging);
        session.Run("SET statement_timeout = 300");
        Assert.Equal(PostgresErrorCodes.QueryCanceled, session.Failure(Shop.Count));
        session.Run("RESET statement_timeout");
        service.Reply = MockService.Rewriting(Shop.GroupedCount);
        session.AssertPlainRows(Shop.Count);
        Assert.Equal(1, session.Counts.Rewritten);
    }

    [Fact]
    public void A_transaction_and_its_settings_outlive_a_fallback()
    {
        using var session = server.Create();
        using var service = new MockService(session, MockService.Rewriting("SELECT FROM nowhere"));
        const string Settings = "SELECT name, setting FROM pg_settings";
        session.Run("BEGIN; SET LOCAL DateStyle = German; SET LOCAL search_path = public; INSERT INTO salaries VALUES (1, 1)");
        var before = session.PlainRows(Settings);
        session.Run(Shop.Count);
        Assert.Equal(before, session.PlainRows(Settings));
        session.Run("INSERT INTO salaries VALUES (2, 2); COMMIT");
        Assert.Equal(("2", 1), (session.Value("SELECT count(*) FROM salaries"), session.Counts.FallenBack));
    }

    private static void AssertOneOutage(Session session, string reason)
    {
        session.AssertPlainRows(Shop.Report);
        session.AssertPlainRows(Shop.Count);
        Assert.Equal(new Counts(Asked: 1, FallenBack: 2), session.Counts);
        Assert.Contains(reason, Assert.Single(session.Log));
        Assert.Empty(session.Notices);
    }
}
