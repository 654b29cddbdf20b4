using System.Text.Json;
using Foostore.Cli.Background;
using Foostore.Cli.Terminals;
using Foostore.Cli.Unlocking;
using Foostore.Git;
using Foostore.Stores.Revisions;
using Foostore.Stores.Vault;
using Foostore.Sync;

namespace Foostore.Cli.Commands.Syncing;

internal sealed class StatusCommand
{
    private readonly Session session;
    private readonly string branch;
    private readonly string? fingerprint;
    private readonly List<(ChangeKind Kind, string Name, bool IsDamage)> local;
    private readonly List<(RemoteStanding Standing, RemoteState State)> remotes;
    private readonly List<string> conflicts;

    private StatusCommand(Session session)
    {
        this.session = session;
        var revisions = session.Store.Revisions;
        var repository = revisions.Repository;
        branch = repository.Branch[Repository.BranchPrefix.Length..];
        fingerprint = revisions.Fingerprint is { } hex ? Fingerprints.Display(hex) : null;
        local = [.. session.Store.Uncommitted().Select(change => (change.Kind, change.Name(), change.IsDamage))];
        remotes =
        [
            .. AutoSync
                .RemotesOf(session.Settings, repository)
                .Select(remote => (RemoteStanding.Of(revisions, remote), RemoteState.Of(repository, remote))),
        ];
        conflicts = Conflicts.NamesIn(session.Store);
    }

    public static Verb Build(Session session)
    {
        var json = Parameters.Json();
        var summary = "Say, by name, what is not committed and what is not yet on which remote";
        return new Verb("status", summary, "foostore status") { json }.Runs(parsed =>
        {
            var status = Gather(session);
            if (parsed.GetValue(json))
            {
                session.Output.Json(status.WriteJson);
            }
            else
            {
                status.WriteText();
            }

            session.Access.AutoSync.Report(repeats: true);
            if (status.local.Exists(change => change.IsDamage))
            {
                throw FoostoreException.Damaged(
                    "Files of the vault differ from its sealed commit. 'foostore reset' puts them back."
                );
            }
        });
    }

    /// <summary>What needs no key is told of a store that stays locked too.</summary>
    private static StatusCommand Gather(Session session)
    {
        try
        {
            return new StatusCommand(session);
        }
        catch (FoostoreException error) when (error.Failure == Failure.Locked)
        {
            StateLines(session, session.Access.AutoSync.State().Remotes).ForEach(session.Messages.Status);
            throw;
        }
    }

    private static List<string> StateLines(Session session, IEnumerable<RemoteState> remotes)
    {
        List<string> lines =
        [
            $"The store is {session.Access.LockState.Summary}.",
            .. remotes.Select(SyncState.Describe),
        ];
        if (session.Settings.AutoSync)
        {
            lines.Add(session.Access.AutoSync.IsRunning ? "auto_sync is on, and at work." : "auto_sync is on.");
        }

        return lines;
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

    private static void WriteTime(Utf8JsonWriter writer, string name, DateTimeOffset? time) =>
        writer.WriteString(name, time is { } known ? $"{known.UtcDateTime:s}Z" : null);

    private void WriteJson(Utf8JsonWriter writer)
    {
        writer.WriteStartObject();
        writer.WriteString("store", session.Store.Root);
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
        writer.WriteStrings("conflicts", conflicts);
        LockState lockState = session.Access.LockState;
        writer.WriteBoolean("locked", lockState.IsLocked);
        WriteTime(writer, "unlocked_until", lockState.Until);
        writer.WriteBoolean("auto_sync", session.Settings.AutoSync);
        writer.WriteBoolean("syncing", session.Access.AutoSync.IsRunning);
        writer.WriteEndObject();
    }

    private void WriteText()
    {
        var named = fingerprint is null ? "" : $", fingerprint {fingerprint}";
        session.Output.Line($"On branch {branch} of {session.Store.Root}{named}");
        Section(
            local.Count == 0 ? "nothing to commit, working tree clean" : "Not committed:",
            local.Select(change => $"{EventWords.Of(change.Kind), -7} {change.Name}")
        );
        foreach (var (standing, _) in remotes)
        {
            Section(Heading(standing), standing.Pending.Select(EventWords.Describe));
        }

        if (remotes.Count == 0)
        {
            session.Output.Line("No remote, so this is the only copy: 'foostore remote add NAME URL' adds one.");
        }

        if (conflicts.Count > 0)
        {
            Section("In conflict:", conflicts);
        }

        // A script compares the output, so what changes with the time goes beside it.
        Action<string> tell = session.Output.IsTerminal ? session.Output.Line : session.Messages.Status;
        StateLines(session, remotes.Select(remote => remote.State)).ForEach(tell);
    }

    private void Section(string heading, IEnumerable<string> lines)
    {
        session.Output.Line(heading);
        foreach (var line in lines)
        {
            session.Output.Line("  " + line);
        }
    }
}
