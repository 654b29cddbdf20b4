using Foostore.Age;
using Foostore.Age.Crypto;
using Foostore.Age.Files;
using Foostore.Age.Keys;
using Foostore.Age.Plugins;
using Foostore.Keys.Ssh;
using Foostore.Text;

namespace Foostore.Keys;

/// <summary>
/// The keys in the identity files that a user has named for other files than a store's. Those that need no question
/// and no touch are tried first.
/// </summary>
internal sealed class IdentitySet(IPluginHost host) : IIdentity, IDisposable
{
    private readonly List<KeyIdentity> owned = [];
    private readonly List<IIdentity> quiet = [];
    private readonly List<IIdentity> asking = [];

    /// <summary>Does not own it.</summary>
    public void Add(IIdentity identity) => quiet.Add(identity);

    /// <param name="password">Called only if the file has one.</param>
    public void AddFile(byte[] saved, Func<string> password)
    {
        var file = KeyFile.AsUtf8(saved);
        if (TokenLock.IsOn(file))
        {
            AddWithinToken(file, password);
        }
        else if (!IdentityFile.IsEncrypted(file) && SshKeyFile.TryParse(file) is { } ssh)
        {
            (ssh.NeedsPassphrase ? asking : quiet).Add(new SshIdentity(ssh, password));
        }
        else
        {
            AddAgeKeys(file, password);
        }
    }

    public bool TryUnwrap(Stanza stanza, Span<byte> fileKey) => TryUnwrapAny([stanza], fileKey);

    public bool TryUnwrapAny(IReadOnlyList<Stanza> stanzas, Span<byte> fileKey) =>
        new AnyIdentity([.. quiet, .. asking]).TryUnwrapAny(stanzas, fileKey);

    public void Dispose() => owned.ForEach(key => key.Dispose());

    /// <summary>age takes a password as it is typed, but a store's or a safe's key is under a normalised PIN.</summary>
    private static List<KeyIdentity> Unlock(byte[] file, string password, List<PluginKey> plugins)
    {
        try
        {
            return IdentityFile.Unlock(file, LosslessUtf8.Encode(password), plugins);
        }
        catch (AgeException error) when (error.Failure == AgeFailure.NoMatch && Nfc.Normalize(password) != password)
        {
            return IdentityFile.Unlock(file, KeyFile.PinBytes(password), plugins);
        }
    }

    private void AddWithinToken(byte[] file, Func<string> password)
    {
        var inner = TokenLock.Open(file, host);
        try
        {
            AddAgeKeys(inner, password);
        }
        finally
        {
            Primitives.Wipe(inner);
        }
    }

    private void AddAgeKeys(byte[] file, Func<string> password)
    {
        List<PluginKey> plugins = [];
        var keys = IdentityFile.IsEncrypted(file)
            ? Unlock(file, password(), plugins)
            : IdentityFile.Parse(file, plugins);
        owned.AddRange(keys);
        quiet.AddRange(keys);
        asking.AddRange(plugins.Select(key => new PluginIdentity(key, host)));
    }
}
