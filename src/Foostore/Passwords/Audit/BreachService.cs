using System.Collections.Concurrent;
using System.Net;
using System.Text;

namespace Foostore.Passwords.Audit;

/// <summary>
/// The range API. It learns five hex digits of each hash, and pads its answers so that their size tells nothing.
/// </summary>
internal sealed class BreachService : IBreachList
{
    public const string UsualAddress = "https://api.pwnedpasswords.com";

    private const int PrefixLength = 5;
    private const int AnswerLimit = 4 * 1024 * 1024;
    private const int RequestsAtOnce = 8;

    private readonly Uri address;
    private readonly HttpClient client;

    public BreachService(string baseAddress)
    {
        address =
            Uri.TryCreate(baseAddress.TrimEnd('/') + "/", UriKind.Absolute, out var parsed)
            && (parsed.Scheme == "https" || (parsed.Scheme == "http" && parsed.IsLoopback))
                ? parsed
                : throw FoostoreException.Refused(
                    "The address of the breach service must start with https://, unless it is on this machine. "
                        + "Check FOOSTORE_BREACH_URL."
                );
        client = new HttpClient(
            new SocketsHttpHandler
            {
                AllowAutoRedirect = false,
                UseCookies = false,
                UseProxy = !address.IsLoopback,
            }
        )
        {
            Timeout = TimeSpan.FromSeconds(30),
            MaxResponseContentBufferSize = AnswerLimit,
            DefaultRequestHeaders = { { "User-Agent", "foostore" }, { "Add-Padding", "true" } },
        };
    }

    public IReadOnlyDictionary<string, long> Counts(IReadOnlyCollection<string> hashes)
    {
        var counts = new ConcurrentDictionary<string, long>();

        // Asked in the order of the hashes, since that of the entries would hint at their names.
        var ranges = hashes.Order(StringComparer.Ordinal).GroupBy(hash => hash[..PrefixLength]);
        var options = new ParallelOptions
        {
            MaxDegreeOfParallelism = RequestsAtOnce,
            CancellationToken = Interruption.Token,
        };
        Parallel
            .ForEachAsync(ranges, options, async (range, cancellation) =>
            {
                foreach (
                    var text in (await Fetch(range.Key, cancellation))
                        .Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
                        .DefaultIfEmpty("")
                )
                {
                    // A padding line has the count 0.
                    var line = BreachLine.TryParse(text, BreachLine.HashLength - PrefixLength)
                        ?? throw Fault("its answer is not a list of hashes");
                    if (line.Count > 0 && range.Contains(range.Key + line.Hash))
                    {
                        counts[range.Key + line.Hash] = line.Count;
                    }
                }
            })
            .GetAwaiter()
            .GetResult();
        return counts;
    }

    public void Dispose() => client.Dispose();

    private async Task<string> Fetch(string prefix, CancellationToken cancellation)
    {
        try
        {
            using var answer = await client.GetAsync(new Uri(address, $"range/{prefix}"), cancellation);
            return answer.StatusCode == HttpStatusCode.OK
                ? Encoding.UTF8.GetString(await answer.Content.ReadAsByteArrayAsync(cancellation))
                : throw Fault($"it answered with HTTP status {(int)answer.StatusCode}");
        }
        catch (Exception error)
            when (error is HttpRequestException or TaskCanceledException && !cancellation.IsCancellationRequested)
        {
            throw Fault(error is HttpRequestException ? error.Message.TrimEnd('.') : "it did not answer in time");
        }
    }

    private FoostoreException Fault(string cause) =>
        FoostoreException.Failed(
            $"{address.Host} could not be asked about breaches: {cause}. Try again later, or audit without --online."
        );
}
