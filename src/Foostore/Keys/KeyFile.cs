using System.Text;
using Foostore.Age;
using Foostore.Age.Files;
using Foostore.Age.Keys;
using Foostore.Files;
using Foostore.Text;

namespace Foostore.Keys;

/// <summary>A device's identity file: an age identity, itself encrypted under the PIN as <c>age -p</c> would.</summary>
internal sealed class KeyFile
{
    private const int SizeLimit = 64 * 1024;

    private readonly byte[] bytes;

    private KeyFile(string path, byte[] bytes) => (Path, this.bytes) = (path, bytes);

    public string Path { get; }

    public bool NeedsPin => IdentityFile.IsEncrypted(bytes);

    /// <summary>
    /// Changes whenever the file does, so that an agent never answers for a key or PIN that was replaced.
    /// </summary>
    public ReadOnlySpan<byte> Content => bytes;

    public static KeyFile Read(string path)
    {
        using var file = SmallFiles.TryOpen(path)
            ?? throw FoostoreException.Failed(
                $"The identity file {path} is missing. Copy it from a backup or another device, "
                    + "or run 'foostore key restore' with the paper key, or 'foostore key new' to join as a new member."
            );
        return Read(path, file);
    }

    public static KeyFile Read(string path, Stream file)
    {
        var bytes = file.ReadAllUpTo(SizeLimit)
            ?? throw FoostoreException.Failed(
                $"{path} is too large to be an identity file. Check identity_file in the configuration."
            );

        // A key that was typed in from paper may have been saved as UTF-16.
        var isWideText = !AgeFile.IsBinary(bytes) && bytes.Contains((byte)0);
        return new KeyFile(
            path,
            isWideText && SavedText.TryDecode(bytes) is { } text ? Encoding.UTF8.GetBytes(text) : bytes
        );
    }

    /// <summary>The one form of a PIN, however the keyboard composed its letters.</summary>
    public static byte[] PinBytes(string pin) => Encoding.UTF8.GetBytes(Nfc.Normalize(pin));

    /// <param name="pin">Null leaves the key unprotected.</param>
    public static KeyFile Write(string path, DeviceKey key, string? pin, int workFactor, bool overwrite)
    {
        using var text = key.ToText();
        using var recipient = pin is null ? null : new ScryptRecipient(PinBytes(pin), workFactor);
        var file = new KeyFile(path, recipient is null ? text.Span.ToArray() : AgeFile.Encrypt(text.Span, [recipient]));

        // Replacing a link would leave the old file, and so the old PIN, where it points.
        var destination = Links.Follow(path);
        Ownership.Require(System.IO.Path.GetDirectoryName(destination)!);
        AtomicFile.Write(destination, file.bytes, overwrite);
        return file;
    }

    public static FoostoreException WrongPin() =>
        FoostoreException.Locked("The PIN is wrong. Nothing was changed; try again.");

    /// <param name="pin">Not looked at where the file needs none.</param>
    public DeviceKey Unlock(string? pin)
    {
        try
        {
            return new DeviceKey(
                NeedsPin ? IdentityFile.Unlock(bytes, PinBytes(pin ?? "")) : IdentityFile.Parse(bytes)
            );
        }
        catch (AgeException error)
        {
            throw error.Failure == AgeFailure.NoMatch
                ? WrongPin()
                : FoostoreException.Damaged(
                    $"The identity file {Path} is damaged: {error.Message}. "
                        + "Copy it again from a backup or another device, or use the paper key."
                );
        }
    }
}
