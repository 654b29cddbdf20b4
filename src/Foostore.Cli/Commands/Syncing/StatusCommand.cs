using Foostore.Cli.Terminals;
using Foostore.Git;
using Foostore.Stores.Vault;
using Foostore.Sync;

namespace Foostore.Cli.Commands.Syncing;

internal static class StatusCommand
{
    public static Verb Build(Session session)
    {
        var json = Parameters.Json();
        return new Verb(
            "status",
            "Say, by name, what is not committed and what is not yet on which remote",
            "foostore status"
        )
        {
            json,
        }.Reports(parsed =>
        {
            var revisions = session.Store.Revisions;
            var branch = revisions.Repository.Branch[Repository.BranchPrefix.Length..];
            var fingerprint = revisions.Fingerprint is { } hex ? Fingerprints.Display(hex) : null;
            var local = session
                .Store.Uncommitted()
                .Select(change => (change.Kind, Name: change.Name(), change.IsDamage))
                .ToList();
            var remotes = SyncCommand
                .RemotesOf(session, new Remotes(revisions.Repository).List())
                .Select(remote => RemoteStanding.Of(revisions, remote))
                .ToList();
            var conflicts = Conflicts.In(session.Store).Select(conflict => conflict.Name).Distinct().ToList();
            if (parsed.GetValue(json))
            {
                session.Output.Json(writer =>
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
                        writer.WriteString("name", remote.Name);
                        writer.WriteBoolean("up_to_date", remote.IsUpToDate);
                        writer.WriteObjects("pending", remote.Pending, change =>
                            EventWords.WriteMembers(writer, change)
                        );
                    });
                    writer.WriteStrings("conflicts", conflicts);
                    writer.WriteEndObject();
                });
            }
            else
            {
                session.Output.Line(
                    $"On branch {branch} of {session.Store.Root}"
                        + (fingerprint is null ? "" : $", fingerprint {fingerprint}")
                );
                Section(
                    session.Output,
                    local.Count == 0 ? "nothing to commit, working tree clean" : "Not committed:",
                    local.Select(change => $"{EventWords.Of(change.Kind), -7} {change.Name}")
                );
                remotes.ForEach(remote =>
                    Section(session.Output, Heading(remote), remote.Pending.Select(EventWords.Describe))
                );
                Section(
                    session.Output,
                    remotes.Count == 0
                        ? "No remote, so this is the only copy: 'foostore remote add NAME URL' adds one."
                        : null,
                    []
                );
                Section(session.Output, conflicts.Count > 0 ? "In conflict:" : null, conflicts);
            }

            return local.Exists(change => change.IsDamage)
                ? throw FoostoreException.Damaged(
                    "Files of the vault differ from its sealed commit. 'foostore reset' puts them back."
                )
                : null;
        });
    }

    private static string Heading(RemoteStanding remote) =>
        remote.IsUpToDate ? $"{remote.Name} had everything at the last sync."
        : remote.Pending.Count > 0 ? $"Not yet on {remote.Name}:"
        : $"Not yet on {remote.Name}: commits that leave every entry as it is there, such as a change of members.";

    private static void Section(Output output, string? heading, IEnumerable<string> lines)
    {
        foreach (var line in heading is null ? [] : lines.Select(line => "  " + line).Prepend(heading))
        {
            output.Line(line);
        }
    }
}
