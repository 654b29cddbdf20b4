using System.Text.Json;
using Foostore.Cli.Background;
using Foostore.Cli.Terminals;
using Foostore.Cli.Unlocking;
using Foostore.Sync;

namespace Foostore.Cli.Commands.Syncing;

internal sealed class StatusCommand
{
    private readonly Session session;
    private readonly string? ownDamage;
    private readonly List<PartStatus> folders = [];
    private readonly List<(string Folder, string Problem)> unreadable = [];
    private readonly List<string> conflicts;
    private PartStatus? own;

    private StatusCommand(Session session)
    {
        this.session = session;
        ownDamage = SharedFolders.OwnFirst(session, () => own = new PartStatus(session.Store, session.Settings));
        SharedFolders.ForEach(
            session,
            part =>
            {
                folders.Add(new PartStatus(part, session.Settings));
                return null;
            },
            (part, problem) => unreadable.Add((part.Folder, problem))
        );
        conflicts = Conflicts.NamesIn(session.Store);
    }

    private IEnumerable<PartStatus> Parts => own is null ? folders : folders.Prepend(own);

    public static Verb Build(Session session)
    {
        var json = Parameters.Json();
        var summary = "Say, by name, what is not committed and what is not yet on which remote";
        return new Verb("status", summary, "foostore status") { json }.Reports(parsed =>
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
            FolderNews.Of(session).ForEach(session.Messages.Warn);
            status.unreadable.ForEach(folder => session.Messages.Fatal(folder.Problem));
            if (status.ownDamage is { } damage)
            {
                throw FoostoreException.Damaged(damage);
            }

            if (status.Parts.FirstOrDefault(part => part.IsDamaged) is { } damaged)
            {
                throw FoostoreException.Damaged(
                    $"Files of {damaged.Folder ?? "the vault"} differ from its sealed commit. 'foostore reset' puts them back."
                );
            }

            return status.unreadable.Count > 0 ? Failure.Damaged : null;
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

    private void WriteJson(Utf8JsonWriter writer)
    {
        writer.WriteStartObject();
        own?.WriteMembers(writer);
        writer.WriteStrings("conflicts", conflicts);
        LockState lockState = session.Access.LockState;
        writer.WriteBoolean("locked", lockState.IsLocked);
        PartStatus.WriteTime(writer, "unlocked_until", lockState.Until);
        writer.WriteBoolean("auto_sync", session.Settings.AutoSync);
        writer.WriteBoolean("syncing", session.Access.AutoSync.IsRunning);
        writer.WriteObjects("folders", folders, folder =>
        {
            writer.WriteString("name", folder.Folder);
            folder.WriteMembers(writer);
        });
        writer.WriteStrings("unreadable_folders", unreadable.Select(folder => folder.Folder));
        writer.WriteEndObject();
    }

    private void WriteText()
    {
        var inConflict = conflicts.Count > 0 ? PartStatus.Section("In conflict:", conflicts) : [];
        foreach (var line in Parts.SelectMany(part => part.Lines()).Concat(inConflict))
        {
            session.Output.Line(line);
        }

        // A script compares the output, so what changes with the time goes beside it.
        Action<string> tell = session.Output.IsTerminal ? session.Output.Line : session.Messages.Status;
        StateLines(session, Parts.SelectMany(part => part.Remotes)).ForEach(tell);
    }
}
