using Foostore.Age;
using Foostore.Age.Keys;
using Foostore.Cli.Unlocking;
using Foostore.Files;
using Foostore.Keys;
using Foostore.Text;

namespace Foostore.Cli.Commands.Files;

/// <summary>
/// Asks for a password, or reads identity files, only once the header shows which of them the file needs.
/// </summary>
/// <param name="identityFiles">None means this device's own.</param>
internal sealed class AskingIdentity(Session session, string[] identityFiles, string? passFile, string fileName)
    : IIdentity,
        IDisposable
{
    private readonly IdentitySet keys = new(new PluginHost(() => session.Settings, session));
    private bool hasRead;

    public bool TryUnwrap(Stanza stanza, Span<byte> fileKey) => TryUnwrapAny([stanza], fileKey);

    public bool TryUnwrapAny(IReadOnlyList<Stanza> stanzas, Span<byte> fileKey)
    {
        if (stanzas is [{ Type: ScryptRecipient.StanzaType } only])
        {
            using var password = new ScryptIdentity(
                LosslessUtf8.Encode(FilePassword.Existing(session, passFile, fileName))
            );
            return password.TryUnwrap(only, fileKey);
        }

        if (!hasRead)
        {
            hasRead = true;
            ReadKeys();
        }

        return keys.TryUnwrapAny(stanzas, fileKey);
    }

    public void Dispose() => keys.Dispose();

    private void ReadKeys()
    {
        if (identityFiles.Length == 0)
        {
            keys.Add(OwnKey());
        }

        foreach (var typed in identityFiles)
        {
            ReadKeysIn(Parameters.LocalPath(typed));
        }
    }

    private IDeviceKey OwnKey() =>
        session.Access.Unlocker.HasKeyFile
            ? session.Access.Unlocker.Key
            : throw FoostoreException.Locked(
                $"{fileName} is encrypted to a key, not with a password. Name the identity file with -i."
            );

    private void ReadKeysIn(string path)
    {
        if (!File.Exists(path))
        {
            // The word is not repeated, since it may be the secret key itself.
            throw FoostoreException.Refused("What follows -i is not a file. It takes the path of an identity file.");
        }

        if (FileStatus.RealPath(path) == FileStatus.RealPath(session.Settings.IdentityFile))
        {
            keys.Add(OwnKey());
            return;
        }

        // An ordinary read waits for a pipe, as in -i <(foostore show key).
        using var stream = File.OpenRead(path);
        var file = KeyFile.Read(path, stream);
        AgeErrors.Guard($"The identity file '{path}' cannot be read", () =>
        {
            keys.AddFile(file.Content.ToArray(), () => FilePassword.Existing(session, passFile, $"'{path}'"));
            return true;
        });
    }
}
