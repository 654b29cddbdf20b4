using Foostore.Age;
using Foostore.Age.Crypto;
using Foostore.Age.Format;
using Foostore.Cli.Agent;

namespace Foostore.Cli.Unlocking;

/// <summary>
/// Remembers what the identity made of the stanzas of a keyring. A shell goes on writing after its agent has ended,
/// and with these the background sync opens the same keyring.
/// </summary>
internal sealed class KnownStanzas(Func<IIdentity> identity) : IIdentity, IDisposable
{
    /// <summary>A record is the stanza's hash, whether it opened, and its file key.</summary>
    private const int RecordLength = Primitives.HashSize + 1 + Header.FileKeySize;

    /// <summary>Enough for the largest keyring. The oldest records make way.</summary>
    private const int MostRecords = 256;

    public const int Length = MostRecords * RecordLength;

    private readonly SecretBuffer records = new(Length);
    private int count;

    public ReadOnlySpan<byte> Export() => records.Span;

    public void Import(ReadOnlySpan<byte> exported) => exported.CopyTo(records.Span);

    public bool TryUnwrap(Stanza stanza, Span<byte> fileKey)
    {
        Span<byte> hash = stackalloc byte[Primitives.HashSize];
        Primitives.Sha256(AgentMessage.Encode(stanza), hash);
        for (var index = 0; index < MostRecords; index++)
        {
            var known = Record(index);
            if (known.StartsWith(hash))
            {
                known[^Header.FileKeySize..].CopyTo(fileKey);
                return known[Primitives.HashSize] != 0;
            }
        }

        var isOpen = identity().TryUnwrap(stanza, fileKey);
        var record = Record(count % MostRecords);
        count++;
        record.Clear();
        hash.CopyTo(record);
        if (isOpen)
        {
            record[Primitives.HashSize] = 1;
            fileKey.CopyTo(record[^Header.FileKeySize..]);
        }

        return isOpen;
    }

    public void Dispose() => records.Dispose();

    private Span<byte> Record(int index) => records.Span.Slice(index * RecordLength, RecordLength);
}
