using Foostore.Age;
using Foostore.Age.Files;
using Foostore.Age.Keys;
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
    private readonly List<KeyIdentity> read = [];
    private List<IIdentity>? keys;

    public bool TryUnwrap(Stanza stanza, Span<byte> fileKey)
    {
        if (stanza.Type == ScryptRecipient.StanzaType)
        {
            using var password = new ScryptIdentity(
                LosslessUtf8.Encode(FilePassword.Existing(session, passFile, fileName))
            );
            return password.TryUnwrap(stanza, fileKey);
        }

        keys ??=
            identityFiles.Length > 0 ? [.. identityFiles.Select(Parameters.LocalPath).SelectMany(KeysIn)] : [OwnKey()];
        foreach (var key in keys)
        {
            if (key.TryUnwrap(stanza, fileKey))
            {
                return true;
            }
        }

        return false;
    }

    public void Dispose() => read.ForEach(key => key.Dispose());

    private IDeviceKey OwnKey() =>
        session.Access.Unlocker.HasKeyFile
            ? session.Access.Unlocker.Key
            : throw FoostoreException.Locked(
                $"{fileName} is encrypted to a key, not with a password. Name the identity file with -i."
            );

    private IEnumerable<IIdentity> KeysIn(string path)
    {
        if (!File.Exists(path))
        {
            // The word is not repeated, since it may be the secret key itself.
            throw FoostoreException.Refused("What follows -i is not a file. It takes the path of an identity file.");
        }

        if (FileStatus.RealPath(path) == FileStatus.RealPath(session.Settings.IdentityFile))
        {
            return [OwnKey()];
        }

        // An ordinary read waits for a pipe, as in -i <(foostore show key).
        using var stream = File.OpenRead(path);
        var file = KeyFile.Read(path, stream);
        var password = file.NeedsPin ? FilePassword.Existing(session, passFile, $"'{path}'") : null;
        var found = AgeErrors.Guard($"The identity file '{path}' cannot be read", () =>
            password is null
                ? IdentityFile.Parse(file.Content)
                : IdentityFile.Unlock(file.Content, LosslessUtf8.Encode(password))
        );
        read.AddRange(found);
        return found;
    }
}
