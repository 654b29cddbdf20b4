using System.Text;
using Foostore.Age;
using Foostore.Age.Crypto;
using Foostore.Age.Files;
using Foostore.Age.Keys;
using Foostore.Age.Plugins;
using Foostore.Files;
using Foostore.Text;

namespace Foostore.Keys;

/// <summary>
/// A device's identity file: an age identity, itself encrypted under the PIN as <c>age -p</c> would, or under a
/// <see cref="TokenLock"/>, or both.
/// </summary>
internal sealed class KeyFile
{
    private const int SizeLimit = 64 * 1024;

    private readonly byte[] bytes;

    private KeyFile(string path, byte[] bytes) => (Path, this.bytes) = (path, bytes);

    public string Path { get; }

    /// <summary>Whether opening it takes anything: a PIN, a token or both.</summary>
    public bool IsProtected => IdentityFile.IsEncrypted(bytes);

    public bool NeedsToken => TokenLock.IsOn(bytes);

    public bool NeedsPin => NeedsToken ? TokenLock.CoversPin(bytes) : IsProtected;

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
        return new KeyFile(path, AsUtf8(bytes));
    }

    /// <summary>A key that was typed in from paper may have been saved as UTF-16.</summary>
    public static byte[] AsUtf8(byte[] saved)
    {
        var isWideText = !AgeFile.IsBinary(saved) && saved.Contains((byte)0);
        return isWideText && SavedText.TryDecode(saved) is { } text ? Encoding.UTF8.GetBytes(text) : saved;
    }

    /// <summary>The one form of a PIN, however the keyboard composed its letters.</summary>
    public static byte[] PinBytes(string pin) => Encoding.UTF8.GetBytes(Nfc.Normalize(pin));

    /// <param name="pin">Null leaves the key unprotected.</param>
    public static KeyFile Write(string path, DeviceKey key, string? pin, int workFactor, bool overwrite)
    {
        var file = new KeyFile(path, UnderPin(key, pin, workFactor));
        file.Save(overwrite);
        return file;
    }

    /// <summary>Replaces the file, but only once each token has opened the new one.</summary>
    /// <param name="pin">Null leaves the key to the tokens alone.</param>
    public static void WriteForTokens(
        string path,
        DeviceKey key,
        string? pin,
        int workFactor,
        IReadOnlyList<Token> tokens,
        IPluginHost host
    )
    {
        var inner = UnderPin(key, pin, workFactor);
        try
        {
            var file = new KeyFile(path, TokenLock.Put(inner, tokens, host));
            if (file.bytes.Length > SizeLimit)
            {
                throw new AgeException(AgeFailure.Plugin, $"the file would be larger than {SizeLimit >> 10} KiB");
            }

            file.Save(overwrite: true);
        }
        catch (AgeException error)
        {
            throw FoostoreException.Failed($"The token cannot protect the key: {error.Message}. Nothing was changed.");
        }
        finally
        {
            Primitives.Wipe(inner);
        }
    }

    public static FoostoreException WrongPin() =>
        FoostoreException.Locked("The PIN is wrong. Nothing was changed; try again.");

    /// <summary>
    /// Has the token open this file once, and passes on the file within, which may still need the PIN.
    /// </summary>
    public T Within<T>(IPluginHost host, Func<KeyFile, T> use)
    {
        var inner = OpenWithToken(host);
        try
        {
            return use(new KeyFile(Path, inner));
        }
        finally
        {
            Primitives.Wipe(inner);
        }
    }

    /// <summary>The names of the programs without which this file does not open.</summary>
    public List<string> Plugins()
    {
        try
        {
            return NeedsToken ? TokenLock.TokensIn(bytes).ConvertAll(token => token.Program) : [];
        }
        catch (AgeException error)
        {
            throw Damaged(error);
        }
    }

    /// <summary>For a file that needs no token.</summary>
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
            throw error.Failure == AgeFailure.NoMatch ? WrongPin() : Damaged(error);
        }
    }

    private static byte[] UnderPin(DeviceKey key, string? pin, int workFactor)
    {
        using var text = key.ToText();
        using var recipient = pin is null ? null : new ScryptRecipient(PinBytes(pin), workFactor);
        return recipient is null ? text.Span.ToArray() : AgeFile.Encrypt(text.Span, [recipient]);
    }

    private void Save(bool overwrite)
    {
        // Replacing a link would leave the old file, and so the old PIN, where it points.
        var destination = Links.Follow(Path);
        Ownership.Require(System.IO.Path.GetDirectoryName(destination)!);
        AtomicFile.Write(destination, bytes, overwrite);
    }

    private byte[] OpenWithToken(IPluginHost host)
    {
        try
        {
            return TokenLock.Open(bytes, host);
        }
        catch (AgeException error) when (error.Failure == AgeFailure.Plugin)
        {
            throw FoostoreException.Locked(
                $"The token did not open {Path}: {error.Message}. Nothing was changed. "
                    + "If the token is lost, 'foostore key restore --force' takes the paper key."
            );
        }
        catch (AgeException error)
        {
            throw Damaged(error);
        }
    }

    private FoostoreException Damaged(AgeException error) =>
        FoostoreException.Damaged(
            $"The identity file {Path} is damaged: {error.Message}. "
                + "Copy it again from a backup or another device, or use the paper key."
        );
}
