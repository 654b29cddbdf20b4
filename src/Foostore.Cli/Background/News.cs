using Foostore.Age;
using Foostore.Age.Crypto;
using Foostore.Age.Files;
using Foostore.Files;
using Foostore.Git;
using Foostore.Stores;
using Foostore.Stores.Classic;
using Foostore.Stores.Vault;
using Foostore.Text;

namespace Foostore.Cli.Background;

/// <summary>
/// What the background sync has to tell, one file for each warning, encrypted as the store's names are. A warning
/// stays until it has been shown on a terminal, or is among the <see cref="MendedFailures"/>.
/// </summary>
internal sealed class News(IStore store, Repository repository)
{
    private const string Ending = ".news";
    private const string ToldEnding = ".told";

    /// <summary>For a classic store that syncs without its PIN, and so knows no name.</summary>
    private const string PlainMark = "-plain";

    /// <summary>The classic cipher has one IV, so a text starts with a random block.</summary>
    private const int SaltLength = ClassicCipher.BlockLength;

    private readonly string folder = repository.StatePath("news");

    public bool MayExist => Directory.Exists(folder);

    /// <summary>Commits came in, which may hold conflicts or members. The store itself tells which.</summary>
    public Marker Arrival => new(Path.Combine(folder, "arrival"));

    /// <summary>An arrival that was reported, but not on a terminal.</summary>
    public Marker ToldArrival => new(Path.Combine(folder, "arrival-told"));

    /// <summary>A refusal comes again with every sync, and is kept once.</summary>
    public void Add(string text)
    {
        if (Read(toldToo: true).Exists(item => item.Text == text))
        {
            return;
        }

        var isPlain = store is ClassicStore { IsUnlocked: false };
        var name = $"{DateTime.UtcNow.Ticks:d20}{(isPlain ? PlainMark : "")}{Ending}";
        var bytes = LosslessUtf8.Encode(text);
        AtomicFile.Write(Path.Combine(folder, name), isPlain ? bytes : Encrypt(bytes));
    }

    /// <summary>Oldest first.</summary>
    public List<Item> Read(bool toldToo)
    {
        var paths = MayExist ? Directory.GetFiles(folder) : [];
        var items = new List<Item>();
        foreach (var path in paths.Order(StringComparer.Ordinal))
        {
            var isWanted = Path.GetExtension(path) == Ending || (toldToo && Path.GetExtension(path) == ToldEnding);
            var isPlain = Path.GetFileName(path).Contains(PlainMark, StringComparison.Ordinal);
            var canBeRead = isPlain || store is not ClassicStore { IsUnlocked: false };
            if (isWanted && canBeRead && SmallFiles.TryReadAll(path) is { } bytes)
            {
                items.Add(new Item(path, TextOf(isPlain ? bytes : TryDecrypt(bytes))));
            }
        }

        return items;
    }

    private static string TextOf(byte[]? plaintext) =>
        plaintext is null
            ? "One of its warnings cannot be read. Run 'foostore sync' and 'foostore check'."
            : LosslessUtf8.Decode(plaintext);

    private byte[] Encrypt(byte[] plaintext)
    {
        if (store is VaultStore vault)
        {
            return AgeFile.Encrypt(plaintext, [vault.Known.Key.Identity.Recipient]);
        }

        byte[] salted = [.. new byte[SaltLength], .. plaintext];
        Primitives.RandomBytes(salted.AsSpan(0, SaltLength));
        return ((ClassicStore)store).Files.Cipher.Encrypt(salted);
    }

    private byte[]? TryDecrypt(byte[] ciphertext)
    {
        if (store is ClassicStore classic)
        {
            var salted = classic.Files.Cipher.TryDecrypt(ciphertext);
            return salted is { Length: >= SaltLength } ? salted[SaltLength..] : null;
        }

        try
        {
            var keys = ((VaultStore)store).Current.Keyring.Keys;
            return AgeFile.Decrypt(ciphertext, [.. keys.Select(key => key.Identity)]);
        }
        catch (AgeException)
        {
            return null;
        }
    }

    internal sealed record Item(string Path, string Text)
    {
        public bool WasTold => Path.EndsWith(ToldEnding, StringComparison.Ordinal);

        public void NoteTold() => File.Move(Path, System.IO.Path.ChangeExtension(Path, ToldEnding), overwrite: true);

        public void NoteSeen() => File.Delete(Path);
    }
}
