using Foostore.Age;
using Foostore.Age.Crypto;
using Foostore.Age.Keys;

namespace Foostore.Keys;

/// <summary>The keys of an identity file, in this process's guarded memory.</summary>
internal sealed class DeviceKey(IReadOnlyList<KeyIdentity> identities) : IDeviceKey
{
    public IReadOnlyList<string> Recipients => [.. identities.Select(identity => identity.Recipient.Text)];

    public KeyKind Kind => identities[0].Kind;

    public static DeviceKey Generate(KeyKind kind) => new([KeyIdentity.Generate(kind)]);

    public bool TryUnwrap(Stanza stanza, Span<byte> fileKey)
    {
        foreach (var identity in identities)
        {
            if (identity.TryUnwrap(stanza, fileKey))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The plaintext of an identity file.</summary>
    public SecretBuffer ToText()
    {
        using var room = new SecretBuffer(identities.Count * (KeyIdentity.MaxTextLength + 1));
        var length = 0;
        foreach (var identity in identities)
        {
            length += identity.WriteText(room.Span[length..]);
            room.Span[length++] = (byte)'\n';
        }

        return new SecretBuffer(room.Span[..length]);
    }

    public void Dispose()
    {
        foreach (var identity in identities)
        {
            identity.Dispose();
        }
    }
}
