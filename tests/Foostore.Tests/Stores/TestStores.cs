using Foostore.Age.Keys;
using Foostore.Git;
using Foostore.Keys;
using Foostore.Stores;
using Foostore.Stores.Classic;
using Foostore.Stores.Vault;

namespace Foostore.Tests.Stores;

/// <summary>Stores of either format that share one key, in a temporary folder.</summary>
internal sealed class TestStores(string format) : IDisposable
{
    private readonly List<IStore> opened = [];

    public static TheoryData<string> Formats => ["classic", "vault"];

    public TempFolder Folder { get; } = new();

    public DeviceKey Key { get; } = DeviceKey.Generate(KeyKind.X25519);

    public IStore Create(string name = "store")
    {
        if (format == "vault")
        {
            VaultStore.Create(Folder[name], new Member("first", Key.Recipients[0]));
        }
        else
        {
            Repository.Create(Folder[name], ClassicStore.Branch).Dispose();
        }

        return Open(name);
    }

    public IStore Open(string name = "store", string pin = "1234")
    {
        var keyFile = File.Exists(Folder["key"]) ? Folder["key"] : Folder.Write("key", "a key for tests\n");
        IStore store =
            format == "vault"
                ? new VaultStore(Folder[name], () => Key)
                : new ClassicStore(Folder[name], new ClassicOptions(keyFile), _ => pin);
        lock (opened)
        {
            opened.Add(store);
        }

        return store;
    }

    public Outcome Git(string name, params string[] arguments) =>
        Programs
            .Run(
                Folder.Root,
                "git",
                ["-C", name, "-c", "user.name=someone", "-c", "user.email=someone@localhost", .. arguments]
            )
            .Succeeds();

    public void Dispose()
    {
        opened.ForEach(store => store.Dispose());
        Key.Dispose();
        Folder.Dispose();
    }
}
