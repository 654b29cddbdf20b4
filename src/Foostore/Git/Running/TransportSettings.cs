using Foostore.Files;
using Foostore.Text;

namespace Foostore.Git.Running;

/// <summary>
/// The user's settings for reaching a remote and logging in, as a private file that stands in for their own while git
/// runs. Only a file keeps their rank below the store's settings, and reaches the git of a remote on this machine.
/// </summary>
internal sealed class TransportSettings : IDisposable
{
    private const string FolderPrefix = "foostore-git-";

    /// <summary>The last three do nothing to a fetch or a push, but helpers read them.</summary>
    private static readonly string[] Sections =
    [
        "credential",
        "credentialcache",
        "credentialstore",
        "http",
        "protocol",
        "ssh",
        "url",
        "alias",
        "gpg",
        "user",
    ];

    private static readonly string[] Keys =
    [
        "core.askpass",
        "core.gitproxy",
        "core.sshcommand",
        "safe.directory",
        "transfer.credentialsinurl",
        "receive.denycurrentbranch",
    ];

    private static readonly string[] NamesOfARemote =
    [
        "url",
        "pushurl",
        "proxy",
        "proxyauthmethod",
        "receivepack",
        "uploadpack",
        "vcs",
        "serveroption",
    ];

    /// <summary>Git acts on these, but not every release lists them.</summary>
    private static readonly string[] UnlistedSections = ["include", "includeif", "hook", "core", "trace2"];

    /// <summary>For the git of a remote on this machine.</summary>
    private static readonly GitSetting Flushing = new("core.fsync", "committed,reference,pack-metadata");

    private readonly string folder;
    private readonly FileLock inUse;

    /// <param name="knownKeys">
    /// The keys that this git has. Any other section belongs to a credential or remote helper, and is kept.
    /// </param>
    public TransportSettings(IEnumerable<GitSetting> settings, IEnumerable<string> knownKeys)
    {
        var gitsSections = knownKeys
            .Select(key => key.Split('.')[0])
            .Concat(UnlistedSections)
            .ToHashSet(StringComparer.OrdinalIgnoreCase);
        var kept = settings
            .Where(setting => setting.Scope is not ("local" or "worktree") && setting.Group.Length > 0)
            .Where(setting => IsForTransport(setting) || !gitsSections.Contains(setting.Section))
            .ToLookup(setting => setting.Scope == "command");
        FromEnvironment = [.. kept[true]];

        var parent = TemporaryFolder();
        RemoveLeftovers(parent);
        folder = Path.Combine(parent, $"{FolderPrefix}{Guid.NewGuid():N}");
        inUse = FileLock.Wait(LockIn(folder));
        var text = string.Concat(kept[false].Append(Flushing).Select(setting => setting.ToFileText()));
        SmallFiles.WriteNew(File, LosslessUtf8.Encode(text));
    }

    public string File => Path.Combine(folder, "config");

    /// <summary>Settings that came in variables. They outrank the store's, and stay off the disk.</summary>
    public IReadOnlyList<GitSetting> FromEnvironment { get; }

    public void Dispose()
    {
        inUse.Dispose();
        Remove(folder);
    }

    private static bool IsForTransport(GitSetting setting) =>
        Sections.Contains(setting.Section)
        || Keys.Contains(setting.Key)
        || (setting.Section == "remote" && NamesOfARemote.Contains(setting.Name));

    private static string LockIn(string folder) => Path.Combine(folder, "lock");

    /// <summary>The runtime folder is preferred, since it is in memory and a setting may hold a token.</summary>
    private static string TemporaryFolder()
    {
        var runtime = Environment.GetEnvironmentVariable("XDG_RUNTIME_DIR");
        var isUsable = Path.IsPathRooted(runtime) && Directory.Exists(runtime) && IsOwn(runtime);
        return isUsable ? runtime! : Path.GetFullPath(Path.GetTempPath());
    }

    private static bool IsOwn(string path) => FileStatus.Of(path).Owner is not { } owner || owner == Libc.UserId();

    /// <summary>Removes what a killed foostore left.</summary>
    private static void RemoveLeftovers(string parent)
    {
        try
        {
            foreach (var other in Directory.GetDirectories(parent, FolderPrefix + "*").Where(IsOwn))
            {
                // The file is written under the lock, so a folder without one may be just starting.
                if (Path.Exists(Path.Combine(other, "config")) && FileLock.TryTake(LockIn(other)) is { } abandoned)
                {
                    abandoned.Dispose();
                    Remove(other);
                }
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // Another process is removing it, or the folder cannot be listed.
        }
    }

    private static void Remove(string folder)
    {
        try
        {
            Directory.Delete(folder, recursive: true);
        }
        catch (IOException)
        {
            // Another process took it for a leftover.
        }
    }
}
