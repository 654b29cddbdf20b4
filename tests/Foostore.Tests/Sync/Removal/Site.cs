using System.IO.Compression;
using Foostore.Age.Keys;
using Foostore.Keys;
using Foostore.Stores.Vault;
using Foostore.Tests.Stores;

namespace Foostore.Tests.Sync.Removal;

/// <summary>Three honest devices and one that will be removed, each with its own key, and two remotes.</summary>
internal sealed class Site : IDisposable
{
    public const string Leaver = "m";

    private static readonly string[] Labels = ["a", "b", "c", Leaver];
    private static readonly Dictionary<string, DeviceKey> Keys = Labels.ToDictionary(
        label => label,
        _ => DeviceKey.Generate(KeyKind.X25519)
    );

    /// <summary>Copying it is quicker than making it for each test.</summary>
    private static readonly Lazy<TempFolder> Template = new(Prepare);

    private readonly TempFolder folder = new();

    public Site(bool usesRealGit)
    {
        var template = Template.Value;
        foreach (var remote in Network.RemoteNames)
        {
            folder.CopyIn(template[remote], remote);
        }

        var devices = Labels.Select(label => Open(template, label)).ToList();
        if (!usesRealGit)
        {
            devices.ForEach(device => QuickGit.StandIn(device.Vault.Repository));
        }

        Honest = devices[..^1];
        Intruder = new Intruder(devices[^1], this);
    }

    public List<Person> Honest { get; }

    public Intruder Intruder { get; }

    public static Site Create() => new(usesRealGit: !QuickGit.IsAskedFor);

    public static KeyRecipient NewRecipient()
    {
        using var key = KeyIdentity.Generate(KeyKind.X25519);
        return key.Recipient;
    }

    /// <summary>A vault with one entry, on both remotes, whose members have all been seen.</summary>
    private static TempFolder Prepare()
    {
        var template = new TempFolder();
        AppDomain.CurrentDomain.ProcessExit += (_, _) => template.Dispose();
        VaultStore.Create(template["vault"], new Member(Labels[0], Keys[Labels[0]].Recipients[0]));
        using var first = new Person(Labels[0], template["vault"], Keys[Labels[0]]);
        first.Vault.Write(("bank", "<start>"));
        foreach (var label in Labels[1..])
        {
            first.Vault.AddMember(label, KeyRecipient.Parse(Keys[label].Recipients[0]));
        }

        foreach (var remote in Network.RemoteNames)
        {
            Programs.Run(template.Root, "git", "init", "--quiet", "--bare", "--template=", remote).Succeeds();
            File.AppendAllText(template[$"{remote}/config"], "[receive]\nautogc = false\n");
            first.Vault.Repository.Git.Run("remote", "add", remote, $"../{remote}");
        }

        first.Sync(Network.RemoteNames);
        return template;
    }

    /// <summary>Every object that a remote was ever given, also one that a force push took off the branch.</summary>
    public IEnumerable<byte[]> ObjectsOnRemotes()
    {
        foreach (var objects in Network.RemoteNames.Select(remote => folder[$"{remote}/objects"]))
        {
            // Pushes this small are stored loose.
            Assert.Empty(Directory.GetFiles(objects, "*.pack", SearchOption.AllDirectories));
            foreach (var path in Directory.GetFiles(objects, "*", SearchOption.AllDirectories))
            {
                using var inflated = new ZLibStream(File.OpenRead(path), CompressionMode.Decompress);
                using var whole = new MemoryStream();
                inflated.CopyTo(whole);
                var bytes = whole.ToArray();
                yield return bytes[(Array.IndexOf(bytes, (byte)0) + 1)..];
            }
        }
    }

    public string PathOf(string name) => folder[name];

    public void Dispose()
    {
        Honest.ForEach(person => person.Dispose());
        Intruder.Dispose();
        folder.Dispose();
    }

    private Person Open(TempFolder template, string label)
    {
        folder.CopyIn(template["vault"], label);
        return new Person(label, folder[label], Keys[label]);
    }
}
