using System.Text;
using Foostore.Age;
using Foostore.Age.Files;
using Foostore.Age.Keys;
using Foostore.Git;
using Foostore.Git.Objects;
using Foostore.Keys;
using Foostore.Stores;
using Foostore.Stores.Transactions;
using Foostore.Stores.Vault;

namespace Foostore.Tests.Sync.Removal;

/// <summary>The member that is removed. It keeps its keys, can push, and can seal any tree on any parents.</summary>
internal sealed class Intruder(Person device, Site site) : IDisposable
{
    private readonly List<DeviceKey> backDoors = [];

    public Person Device => device;

    public HashSet<ObjectId> Forgeries { get; } = [];

    private VaultStore Vault => device.Vault;

    /// <summary>What those keys open among age files, following every keyring that they open on the way.</summary>
    public static string Opened(IEnumerable<byte[]> objects, IEnumerable<IIdentity> keys)
    {
        var files = objects
            .Where(file => file.AsSpan().StartsWith("age-encryption"u8))
            .DistinctBy(Convert.ToBase64String)
            .ToList();
        var keyrings = TryDecrypt(files, [.. keys]).SelectMany(text => text.Split('\n'));
        var keyLines = keyrings.Where(line => line.StartsWith("AGE-SECRET-KEY-", StringComparison.Ordinal)).Distinct();
        var storeKeys = keyLines.Select(line => KeyIdentity.Parse(Encoding.ASCII.GetBytes(line))).ToList();
        var opened = string.Concat(TryDecrypt(files, [.. storeKeys]));
        storeKeys.ForEach(key => key.Dispose());
        return opened;
    }

    public string ReadRemotes() => Opened(site.ObjectsOnRemotes(), [device.Key, .. backDoors]);

    public void AddBackDoor(string label)
    {
        backDoors.Add(DeviceKey.Generate(KeyKind.X25519));
        Vault.AddMember(label, KeyRecipient.Parse(backDoors[^1].Recipients[0]));
    }

    /// <summary>Everything on the remotes, and its own history.</summary>
    public List<Commit> KnownCommits()
    {
        var heads = Network.RemoteNames.Select(HeadOf).Append(Vault.Current.Commit);
        return [.. heads.SelectMany(head => Vault.Repository.History(head.Id)).DistinctBy(commit => commit.Id)];
    }

    public Commit HeadOf(string remote) =>
        Vault.Repository.Objects.ReadCommit(new Remotes(Vault.Repository).Fetch(remote).Head!.Value);

    /// <summary>
    /// Seals the tree of <paramref name="like"/>, with some files put or removed, and forces it onto a remote.
    /// </summary>
    public void Forge(
        string remote,
        Commit like,
        IEnumerable<Commit> parents,
        params (string Path, byte[]? Content)[] files
    )
    {
        Commit forged;
        using (var transaction = Transaction.Begin(Vault.Repository))
        {
            var changes = files.ToDictionary(
                file => file.Path,
                file => file.Content is null ? null : (TreeItem?)transaction.AddFile(file.Content)
            );
            var tree = transaction.AddTree(like.Tree, changes);
            var keyring = Vault.Keyrings.TryOpen(like)!;
            forged = transaction.AddCommit(
                Seal.Compose(tree, parents.Select(parent => parent.Id).Distinct(), keyring, null)
            );
        }

        Forgeries.Add(forged.Id);
        device.ForcePush(remote, forged.Id.ToString());
    }

    /// <summary>Pushes a commit on top of its own head, with some files put or removed.</summary>
    public void Plant(string remote, params (string Path, byte[]? Content)[] files) =>
        Forge(remote, Vault.Current.Commit, [Vault.Current.Commit], files);

    /// <summary>Pushes an empty vault under a new key, with any text for its keyring.</summary>
    public void PlantRotation(string remote, Keyring rotated, string text)
    {
        var head = Vault.Current.Commit;
        var (keyringPath, keyringFile) = KeyringWith(_ => text);
        using var transaction = Transaction.Begin(Vault.Repository);
        var files = new Dictionary<string, TreeItem?>
        {
            [PathOf("bank")] = null,
            [keyringPath] = transaction.AddFile(keyringFile!),
        };
        var forged = transaction.AddCommit(
            Seal.Compose(transaction.AddTree(head.Tree, files), [head.Id], rotated, null)
        );
        device.ForcePush(remote, forged.Id.ToString());
    }

    /// <summary>The current keyring with its text changed, encrypted to the true members.</summary>
    public (string Path, byte[]? Content) KeyringWith(Func<string, string> edit)
    {
        var file = File.ReadAllBytes(Vault.Repository.WorkPath(StoreFormats.KeyringFile));
        var text = edit(Encoding.UTF8.GetString(AgeFile.Decrypt(file, [device.Key])));
        var recipients = Vault.Current.Keyring.Members.Select(member => KeyRecipient.Parse(member.Recipient));
        return (StoreFormats.KeyringFile, AgeFile.Encrypt(Encoding.UTF8.GetBytes(text), [.. recipients]));
    }

    public string PathOf(string name) => VaultLayout.PathOf(Vault.Current.Key.IdOf(name));

    public void Dispose()
    {
        backDoors.ForEach(key => key.Dispose());
        device.Dispose();
    }

    private static List<string> TryDecrypt(List<byte[]> files, IIdentity[] keys)
    {
        List<string> texts = [];
        foreach (var file in keys.Length > 0 ? files : [])
        {
            try
            {
                texts.Add(Encoding.UTF8.GetString(AgeFile.Decrypt(file, keys)));
            }
            catch (AgeException)
            {
                // Not for these keys.
            }
        }

        return texts;
    }
}
