using System.Globalization;
using Foostore.Age.Crypto;

namespace Foostore.Age.Keys;

internal sealed class ScryptIdentity(ReadOnlySpan<byte> passphrase) : IIdentity, IDisposable
{
    private readonly SecretBuffer passphrase = new(passphrase);

    public bool TryUnwrap(Stanza stanza, Span<byte> fileKey)
    {
        if (stanza.Type != ScryptRecipient.StanzaType)
        {
            return false;
        }

        var salt = WrappedKey.FirstArgument(stanza, arguments: 2, ScryptRecipient.SaltSize);
        if (
            stanza.Arguments[1].StartsWith('0')
            || !int.TryParse(stanza.Arguments[1], NumberStyles.None, CultureInfo.InvariantCulture, out var workFactor)
        )
        {
            throw WrappedKey.Malformed(stanza);
        }

        if (workFactor > AgeLimits.WorkFactor)
        {
            throw AgeException.PastLimit(
                $"the scrypt work factor is {workFactor}, and the limit is {AgeLimits.WorkFactor}"
            );
        }

        Span<byte> key = stackalloc byte[Aead.KeySize];
        ScryptRecipient.DeriveKey(passphrase.Span, salt, workFactor, key);
        return WrappedKey.TryOpen(key, WrappedKey.ZeroNonce, stanza, fileKey);
    }

    public void Dispose() => passphrase.Dispose();
}
