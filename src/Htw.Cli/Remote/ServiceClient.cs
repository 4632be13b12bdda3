using System.Net;
using System.Text.Json;
using Htw.Engine;

namespace Htw.Cli.Remote;

/// <summary>The service's answer to one request. <paramref name="Json"/> is undefined where it sent none.</summary>
internal sealed record ServiceReply(HttpStatusCode Status, JsonElement Json)
{
    public bool IsSuccess => (int)Status is >= 200 and < 300 && Json.ValueKind == JsonValueKind.Object;

    /// <summary>The cause of a refusal.</summary>
    public string Detail => Json.ValueKind == JsonValueKind.Object && Json.TryGetProperty("detail", out var detail)
        ? detail.ToString()
        : $"The server answered with status {(int)Status}, and not as Htw does.";
}

/// <summary>Sends requests to a service. Once it has answered, a request is repeated for as long as the service is away.</summary>
internal sealed class ServiceClient : IDisposable
{
    private const string KeyVariable = "HTW_KEY";

    private static readonly TimeSpan RetryDelay = TimeSpan.FromSeconds(0.5);
    private static readonly JsonDocumentOptions AnyDepth = new() { MaxDepth = int.MaxValue };

    private readonly HttpClient http;
    private bool hasAnswered;

    /// <exception cref="InvalidInputException">The address is no URL, or the key cannot be sent.</exception>
    public ServiceClient(string address)
    {
        if (!Uri.TryCreate(address.TrimEnd('/') + "/", UriKind.Absolute, out var url)
            || url is not { Scheme: "http" or "https", UserInfo: "", Query: "" })
        {
            throw new InvalidInputException($"--server must be a URL such as http://127.0.0.1:5080. A key goes in {KeyVariable}.");
        }

        var key = Environment.GetEnvironmentVariable(KeyVariable)?.Trim();
        if (key?.Any(c => !char.IsAscii(c) || char.IsControl(c)) is true)
        {
            throw new InvalidInputException($"{KeyVariable} must be printable ASCII text.");
        }

        var handler = new SocketsHttpHandler
        {
            AllowAutoRedirect = false,
            UseProxy = !url.IsLoopback,
            AutomaticDecompression = url.IsLoopback ? DecompressionMethods.None : DecompressionMethods.GZip,
            ConnectTimeout = TimeSpan.FromSeconds(10),
        };
        http = new HttpClient(handler) { BaseAddress = url, Timeout = TimeSpan.FromMinutes(10) };
        http.DefaultRequestHeaders.Authorization = string.IsNullOrEmpty(key) ? null : new("Bearer", key);
    }

    public Uri Address => http.BaseAddress!;

    /// <summary>Sends a request until the service answers it.</summary>
    /// <param name="createRequest">Called for each try. The request must be safe to repeat.</param>
    /// <param name="giveUp">Ends the retries. A try that is under way is finished, so that its outcome is known.</param>
    /// <exception cref="IOException">
    /// The service has never answered, refuses the key, or is away after <paramref name="giveUp"/>.
    /// </exception>
    public ServiceReply Send(Func<HttpRequestMessage> createRequest, CancellationToken giveUp)
    {
        for (var attempt = 1; ; attempt++)
        {
            if (TrySend(createRequest, out var cause) is { } reply)
            {
                hasAnswered = true;
                return reply.Status == HttpStatusCode.Unauthorized
                    ? throw new IOException($"{Address} needs a valid key. Set {KeyVariable}.")
                    : reply;
            }

            if (!hasAnswered || giveUp.WaitHandle.WaitOne(RetryDelay))
            {
                throw new IOException($"{Address} does not answer: {Terminal.Printable(cause)}");
            }

            if (attempt == 1)
            {
                ProgressLine.Clear();
                Terminal.Note($"{Address} does not answer: {cause} Trying again until it does; Ctrl+C stops.");
            }
        }
    }

    /// <summary>The JSON of a GET or POST without a body. The reply may be held for <paramref name="waitSeconds"/>.</summary>
    /// <exception cref="IOException">The service refuses the request.</exception>
    public JsonElement Call(HttpMethod method, string path, CancellationToken giveUp, double waitSeconds = 0)
    {
        while (true)
        {
            var reply = Send(
                () => new(method, path) { Headers = { { "Prefer", FormattableString.Invariant($"wait={waitSeconds}") } } }, giveUp);
            if (reply.IsSuccess)
            {
                return reply.Json;
            }

            if (reply.Status != HttpStatusCode.TooManyRequests || giveUp.WaitHandle.WaitOne(RetryDelay))
            {
                throw new IOException($"{Address}{path}: {Terminal.Printable(reply.Detail)}");
            }
        }
    }

    public void Dispose() => http.Dispose();

    private static JsonElement JsonIn(HttpResponseMessage response)
    {
        try
        {
            using var document = JsonDocument.Parse(response.Content.ReadAsStream(), AnyDepth);
            return document.RootElement.Clone();
        }
        catch (JsonException)
        {
            return default;
        }
    }

    /// <summary>Null if the service is away: it cannot be reached, or it or its proxy says so.</summary>
    private ServiceReply? TrySend(Func<HttpRequestMessage> createRequest, out string cause)
    {
        try
        {
            using var request = createRequest();
            using var response = http.Send(request);
            var reply = new ServiceReply(response.StatusCode, JsonIn(response));
            cause = reply.Detail;
            return reply.Status is HttpStatusCode.BadGateway or HttpStatusCode.ServiceUnavailable or HttpStatusCode.GatewayTimeout
                ? null
                : reply;
        }
        catch (Exception fault) when (fault is HttpRequestException or IOException or TaskCanceledException)
        {
            cause = fault.GetBaseException().Message.TrimEnd('.') + ".";
            return null;
        }
    }
}
