using Foostore.Git;
using Foostore.Git.Running;
using Foostore.Stores;
using Foostore.Stores.Vault;
using Foostore.Sync;
using Foostore.Tests.Stores;

namespace Foostore.Tests.Sync;

/// <summary>Three devices and two remotes in one process, all starting from the same store.</summary>
internal sealed class Network : ISyncDialogue, IDisposable
{
    public static readonly string[] RemoteNames = ["r1", "r2"];

    private static readonly string[] DeviceNames = ["a", "b", "c"];

    public Network(string format, Action<IStore> prepare)
    {
        Stores = new TestStores(format);
        var first = Stores.Create("a");
        prepare(first);
        foreach (var remote in RemoteNames)
        {
            Stores.Git(".", "init", "--quiet", "--bare", "--template=", remote);
            File.AppendAllText(Stores.Folder[$"{remote}/config"], "[receive]\nautogc = false\n");
            new Remotes(first.Revisions.Repository).Add(remote, Stores.Folder[remote]);
        }

        Devices = [.. DeviceNames.Select(name => name == "a" ? first : Copy(name))];
        foreach (var vault in Devices.OfType<VaultStore>().Where(_ => QuickGit.IsAskedFor))
        {
            QuickGit.StandIn(vault.Repository);
        }
    }

    public TestStores Stores { get; }

    public IStore[] Devices { get; }

    public List<string> Warnings { get; } = [];

    public bool Consents { get; set; } = true;

    public bool? IsPrompting => null;

    public Failure? Sync(IStore device, params string[] remotes) =>
        new Synchronizer(device, this, new SilenceLimit(TimeSpan.FromMinutes(2), () => false), new SyncOptions())
            .Run(remotes.Length > 0 ? remotes : RemoteNames)
            .Outcome;

    /// <summary>Syncs until nothing moves, and gives the entries that all then have.</summary>
    public Dictionary<string, string> Settle()
    {
        foreach (var device in Devices.Concat(Devices[..^1]))
        {
            Assert.NotEqual(Failure.Damaged, Sync(device));
        }

        var head = Devices[0].Revisions.Head!.Id;
        var entries = Devices[0].ReadAll();
        Assert.All(Devices, device => Assert.Equal(head, device.Revisions.Head!.Id));
        Assert.All(Devices, device => Assert.Equal(entries, device.ReadAll()));
        Assert.All(RemoteNames, remote =>
            Assert.Equal([head.ToString()], Stores.Git(remote, "for-each-ref", "--format=%(objectname)").Lines)
        );
        return entries;
    }

    /// <summary>The merges in the history that had more than one best ancestor.</summary>
    public int CrissCrosses()
    {
        var repository = Devices[0].Revisions.Repository;
        return repository
            .History(repository.Head!.Id)
            .Count(commit => commit.Parents is [var left, var right] && repository.MergeBases(left, right).Count > 1);
    }

    public void Status(string text) { }

    public void Warn(string text) => Warnings.Add(text);

    public Consent Accepts(string remote, MergePlan plan) => Consents ? Consent.Given : Consent.Declined;

    public void Dispose() => Stores.Dispose();

    private IStore Copy(string name)
    {
        Stores.Folder.CopyIn(Stores.Folder["a"], name);
        return Stores.Open(name);
    }
}
