using System.Text;
using Foostore.Keys.Ssh;
using Foostore.Stores;

namespace Foostore.Services.Ssh;

/// <summary>The keys below <c>ssh/</c>. Only the user's own entries count, never those of a shared folder.</summary>
internal sealed class SshEntries(IStore whole)
{
    public const string Folder = "ssh/";

    private readonly IStore store = whole.Parts[0];

    /// <summary>The entry's name, for one typed with or without the folder.</summary>
    public string NameFor(string typed)
    {
        var below = typed.StartsWith(Folder, StringComparison.Ordinal) ? typed[Folder.Length..] : typed;
        if (string.IsNullOrWhiteSpace(below.Trim('/')))
        {
            throw FoostoreException.Refused("A key needs a name, such as 'laptop'.");
        }

        return store.CanonicalName(Folder + below);
    }

    /// <summary>Entries that hold no private key, such as a host's password, are passed over.</summary>
    /// <param name="onUnusable">Told of an entry that is damaged, or whose key cannot be used.</param>
    public List<StoredKey> List(Action<FoostoreException> onUnusable)
    {
        var listing = store.List();
        foreach (var problem in listing.Problems)
        {
            // Its name cannot be read, so it may be a key.
            onUnusable(FoostoreException.Damaged(problem));
        }

        var keys = new List<StoredKey>();
        foreach (var entry in listing.Entries.Where(entry => entry.Name.StartsWith(Folder, StringComparison.Ordinal)))
        {
            try
            {
                if (TryRead(entry) is { } key)
                {
                    keys.Add(new StoredKey(entry, key.Public));
                }
            }
            catch (FoostoreException error)
                when (error.Failure is Failure.Refused or Failure.Damaged or Failure.NotFound)
            {
                onUnusable(error);
            }
        }

        return keys;
    }

    public SshPrivateKey Read(string name) =>
        TryRead(store.Require(name))
        ?? throw FoostoreException.Refused($"'{name}' holds no private key. 'foostore ssh ls' lists the keys.");

    /// <summary>Null if the entry has gone since it was listed, or holds another key now.</summary>
    public SshPrivateKey? TryReadAgain(StoredKey listed) =>
        store.Refresh(listed.Entry) is { } entry && TryRead(entry) is { } key && key.Public.Is(listed.Public.Blob)
            ? key
            : null;

    /// <summary>Stores the key as ssh-keygen would write it with no passphrase.</summary>
    public void Save(string name, SshPrivateKey key, bool overwrite)
    {
        using var batch = store.BeginWrite();
        if (store.Find(name) is not null && !overwrite)
        {
            throw FoostoreException.Refused($"'{name}' already exists. Choose another name, or add --force.");
        }

        batch.Put(name, Encoding.ASCII.GetBytes(OpenSshKeyFile.Write(key)));
        batch.Commit();
    }

    private SshPrivateKey? TryRead(Entry entry)
    {
        using var content = store.Open(entry);
        var bytes = content.Stream.ReadAllUpTo(SshKeyFile.SizeLimit);
        try
        {
            return SshKeyFile.TryParse(bytes ?? []) switch
            {
                null => null,
                { NeedsPassphrase: true } => throw FoostoreException.Refused(
                    "It has a passphrase. Export it, and store it again with 'foostore ssh add'."
                ),
                var file => file.Open(passphrase: null),
            };
        }
        catch (FoostoreException error)
        {
            throw FoostoreException.Refused($"The key in '{entry.Name}' cannot be used. {error.Message}", error);
        }
    }
}
