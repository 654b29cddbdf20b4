using Foostore.Age.Crypto;

namespace Foostore.Services.Browser.Wire;

/// <summary>
/// Tells a replayed request. Nonces are random, so they must be remembered: for good where the request changes
/// something, which a person sets off, and for a while where it only reads, which every page does.
/// </summary>
internal sealed class UsedNonces
{
    /// <summary>At least this many of the latest reads are known.</summary>
    public const int RecentReads = 8192;

    private readonly HashSet<ulong> changes = [];
    private HashSet<ulong> reads = [];
    private HashSet<ulong> earlierReads = [];

    public void Spend(byte[] nonce, bool onlyReads)
    {
        Span<byte> hash = stackalloc byte[32];
        Primitives.Sha256(nonce, hash);
        var mark = BitConverter.ToUInt64(hash);
        if (changes.Contains(mark) || reads.Contains(mark) || earlierReads.Contains(mark))
        {
            throw new RefusalException(ErrorCode.CannotDecrypt, "The request's nonce has been used before.");
        }

        (onlyReads ? reads : changes).Add(mark);
        if (reads.Count == RecentReads)
        {
            (reads, earlierReads) = (earlierReads, reads);
            reads.Clear();
        }
    }
}
