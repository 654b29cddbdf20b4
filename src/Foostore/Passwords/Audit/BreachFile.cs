using System.Text;

namespace Foostore.Passwords.Audit;

/// <summary>
/// The downloaded list, ordered by hash. It is tens of gigabytes, so it is searched by halving, in place.
/// </summary>
internal sealed class BreachFile : IBreachList
{
    private const int Window = 512;
    private const int OrderSamples = 256;

    private readonly string path;
    private readonly FileStream file;
    private readonly long length;

    /// <summary>Refuses a file of another kind or order, in which a search would miss breached passwords.</summary>
    public BreachFile(string path)
    {
        this.path = path;
        file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.Read, bufferSize: 0);
        try
        {
            length = file.CanSeek ? file.Length : throw Fault("is a pipe, which cannot be searched in place");
            CheckOrder();
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    public IReadOnlyDictionary<string, long> Counts(IReadOnlyCollection<string> hashes) =>
        hashes.Select(hash => (Hash: hash, Count: Search(hash))).Where(found => found.Count > 0).ToDictionary();

    public void Dispose() => file.Dispose();

    private void CheckOrder()
    {
        var previous = LineFrom(0)?.Hash ?? throw Fault("is empty");
        for (var sample = 1; sample < OrderSamples && LineFrom(length * sample / OrderSamples) is { } line; sample++)
        {
            previous =
                string.CompareOrdinal(previous, line.Hash) <= 0 ? line.Hash : throw Fault("is not ordered by hash");
        }
    }

    private long Search(string hash)
    {
        for (var (low, high) = (0L, length); low < high; )
        {
            var middle = (low + high) / 2;
            var line = LineFrom(middle);
            if (line?.Hash == hash)
            {
                return line.Value.Count;
            }

            (low, high) =
                line is null || string.CompareOrdinal(line.Value.Hash, hash) > 0 ? (low, middle) : (middle + 1, high);
        }

        return 0;
    }

    /// <summary>
    /// The first line that starts at or after <paramref name="offset"/> and is not blank,
    /// or null at the end of the file.
    /// </summary>
    private BreachLine? LineFrom(long offset)
    {
        Span<byte> window = stackalloc byte[Window];
        file.Position = Math.Max(0, offset - 1);
        window = window[..file.ReadAtLeast(window, Window, throwOnEndOfStream: false)];
        if (window.Contains((byte)0))
        {
            throw Fault("is not plain text; it may be an archive, or saved as UTF-16");
        }

        var lines = Encoding
            .UTF8.GetString(window)
            .TrimStart('\uFEFF')
            .Split('\n')
            .Skip(offset == 0 ? 0 : 1)
            .SkipLast(window.Length == Window ? 1 : 0);
        var line = lines.FirstOrDefault(text => !string.IsNullOrWhiteSpace(text));
        return line is null && window.Length < Window
            ? null
            : BreachLine.TryParse(line ?? "", BreachLine.HashLength)
                ?? throw Fault($"has a line near byte {offset} that is not a SHA-1 hash, a colon and a count");
    }

    private FoostoreException Fault(string cause) =>
        FoostoreException.Refused(
            $"'{path}' {cause}. "
                + "--breaches takes the Have I Been Pwned list of SHA-1 hashes, ordered by hash, as one unpacked file."
        );
}
