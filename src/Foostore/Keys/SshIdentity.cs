using Foostore.Age;
using Foostore.Keys.Ssh;

namespace Foostore.Keys;

/// <summary>
/// An SSH private key as age's identity. Its passphrase is asked for only once a stanza may be its own.
/// </summary>
internal sealed class SshIdentity : IIdentity
{
    private readonly SshKeyFile file;
    private readonly Lazy<SshPrivateKey> key;

    public SshIdentity(SshKeyFile file, Func<string> passphrase)
    {
        this.file = file;
        key = new(() => file.Open(file.NeedsPassphrase ? passphrase() : null));
        if (file.PublicKey is { Type: not (SshPublicKey.Ed25519 or SshPublicKey.Rsa) })
        {
            throw SshRecipient.OtherType();
        }
    }

    public bool TryUnwrap(Stanza stanza, Span<byte> fileKey) =>
        IsOwn(stanza)
        && key.Value switch
        {
            SshEd25519Key ed25519 => SshEd25519Wrap.TryOpen(ed25519, stanza, fileKey),
            SshRsaKey rsa => SshRsaWrap.TryOpen(rsa.Numbers, stanza.Body, fileKey),
            _ => false,
        };

    private bool IsOwn(Stanza stanza)
    {
        if (stanza is not { Type: SshPublicKey.Ed25519 or SshPublicKey.Rsa, Arguments: [var tag, ..] })
        {
            return false;
        }

        var own = file.PublicKey ?? key.Value.Public;
        return stanza.Type == own.Type && tag == SshRecipient.TagOf(own);
    }
}
