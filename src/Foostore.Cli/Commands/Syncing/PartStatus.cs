using System.Text.Json;
using Foostore.Cli.Background;
using Foostore.Cli.Configuration;
using Foostore.Cli.Terminals;
using Foostore.Git;
using Foostore.Stores;
using Foostore.Stores.Revisions;
using Foostore.Stores.Vault;
using Foostore.Sync;

namespace Foostore.Cli.Commands.Syncing;

/// <summary>What is not committed, and not yet on which remote, in the user's own store or one shared folder.</summary>
internal sealed class PartStatus
{
    private readonly string root;
    private readonly string branch;
    private readonly string? fingerprint;
    private readonly List<(ChangeKind Kind, string Name, bool IsDamage)> local;
    private readonly List<(RemoteStanding Standing, RemoteState State)> remotes;

    public PartStatus(IStore part, Settings settings)
    {
        var revisions = part.Revisions;
        var repository = revisions.Repository;
        Folder = part.SharedFolder;
        root = part.Root;
        branch = repository.Branch[Repository.BranchPrefix.Length..];
        fingerprint = revisions.Fingerprint is { } hex ? Fingerprints.Display(hex) : null;
        local = [.. part.Uncommitted().Select(change => (change.Kind, change.Name(), change.IsDamage))];
        remotes =
        [
            .. AutoSync
                .RemotesOf(settings, repository)
                .Select(remote => (RemoteStanding.Of(revisions, remote), RemoteState.Of(repository, remote))),
        ];
    }

    public string? Folder { get; }

    public bool IsDamaged => local.Exists(change => change.IsDamage);

    public IEnumerable<RemoteState> Remotes =>
        remotes.Select(remote =>
            Folder is null ? remote.State : remote.State with { Name = $"{Folder}: {remote.State.Name}" }
        );

    public static IEnumerable<string> Section(string heading, IEnumerable<string> lines) =>
        lines.Select(line => "  " + line).Prepend(heading);

    public static void WriteTime(Utf8JsonWriter writer, string name, DateTimeOffset? time) =>
        writer.WriteString(name, time is { } known ? $"{known.UtcDateTime:s}Z" : null);

    public void WriteMembers(Utf8JsonWriter writer)
    {
        writer.WriteString("store", root);
        writer.WriteString("branch", branch);
        writer.WriteString("fingerprint", fingerprint);
        writer.WriteObjects("uncommitted", local, change =>
        {
            writer.WriteString("change", EventWords.Of(change.Kind));
            writer.WriteString("name", change.Name);
        });
        writer.WriteObjects("remotes", remotes, remote =>
        {
            writer.WriteString("name", remote.Standing.Name);
            writer.WriteBoolean("up_to_date", remote.Standing.IsUpToDate);
            writer.WriteObjects("pending", remote.Standing.Pending, change => EventWords.WriteMembers(writer, change));
            WriteTime(writer, "last_sync", remote.State.LastSync);
            writer.WriteString("problem", remote.State.Problem);
        });
    }

    public IEnumerable<string> Lines()
    {
        List<string> lines = [];
        if (local.Count > 0)
        {
            lines.AddRange(
                Section("Not committed:", local.Select(change => $"{EventWords.Of(change.Kind), -7} {change.Name}"))
            );
        }
        else if (Folder is null)
        {
            lines.Add("nothing to commit, working tree clean");
        }

        foreach (var (standing, _) in remotes)
        {
            lines.AddRange(Section(Heading(standing), standing.Pending.Select(EventWords.Describe)));
        }

        if (remotes.Count == 0)
        {
            const string Advice = "No remote, so this is the only copy: 'foostore remote add NAME URL' adds one.";
            lines.Add(Folder is null ? Advice : FolderWords.Reword(Folder, Advice));
        }

        var named = fingerprint is null ? "" : $", fingerprint {fingerprint}";
        return Folder is null
            ? lines.Prepend($"On branch {branch} of {root}{named}")
            : Section($"Shared folder {Folder}{named}", lines);
    }

    private static string Heading(RemoteStanding remote)
    {
        if (remote.IsUpToDate)
        {
            return $"{remote.Name} had everything at the last sync.";
        }

        return remote.Pending.Count > 0
            ? $"Not yet on {remote.Name}:"
            : $"Not yet on {remote.Name}: commits that leave every entry as it is there, such as a change of members.";
    }
}
