using Foostore.Age.Keys;
using Foostore.Cli.Background;
using Foostore.Cli.Terminals;
using Foostore.Git.Running;
using Foostore.Stores.Sharing;
using Foostore.Stores.Vault;
using Foostore.Text;

namespace Foostore.Cli.Commands.Stores;

/// <summary>What the <c>member</c> commands do in shared folders.</summary>
internal static class FolderMembers
{
    /// <param name="key">Null for the member of that label in the user's own vault.</param>
    public static void Add(Session session, SharedPart part, string label, KeyRecipient? key)
    {
        // Not by its label, which the lost device's successor may have too.
        var lingerer = part.Lingerers.All().Find(member => IsDigestOf(member, label));
        if (key is null)
        {
            var meant = lingerer ?? OwnMember(session, label);
            (label, key) = (meant.Label, KeyRecipient.Parse(meant.Recipient));
        }

        var present = part.Vault.Current.Keyring.Members.FirstOrDefault(member => member.Recipient == key.Text);
        var member = present ?? part.Vault.AddMember(label, key);
        part.Lingerers.Keep(member);
        session.Messages.Status(
            present is null
                ? $"Added '{member.Label}' to '{part.Folder}', history included. Its key has the digest {member.KeyDigest}."
                : $"That key is already the member '{member.Label}' of '{part.Folder}', and stays."
        );
        var remote = part.Remote is { } url ? ShellWords.Join(RemoteUrl.WithoutPasswords(url)) : "URL";
        session.Messages.Status(
            $"Run 'foostore sync' here, then there: foostore folder join {FolderWords.Argument(part.Folder)} {remote} "
                + $"--fingerprint {Fingerprints.Display(part.Vault.Current.Key.Fingerprint)}"
        );
    }

    /// <summary>Stops the background sync of every folder, until the result is disposed. It asks for no PIN.</summary>
    public static IDisposable HoldBack(Session session)
    {
        List<IDisposable> holds = [];
        foreach (var folder in session.Access.Folders)
        {
            try
            {
                holds.Add(folder.AutoSync.HoldBack(folder.Vault()));
            }
            catch (Exception error) when (SharedPart.IsFault(error))
            {
                // The removal names this folder when its turn comes.
            }
        }

        return new Undoing(() => holds.ForEach(hold => hold.Dispose()));
    }

    /// <summary>After a removal from the user's own vault. Names each folder that it has not reached.</summary>
    /// <param name="notJoined">As they were before the removal's fetch.</param>
    public static Failure? RemoveEverywhere(
        Session session,
        List<Member> leaving,
        IReadOnlyList<Member> staying,
        List<FolderRecord> notJoined
    )
    {
        if (session.Store is not StoreTree tree)
        {
            return null;
        }

        List<(string Folder, string Why)> missed = [];
        SharedFolders.ForEach(
            session,
            part =>
            {
                new MemberRemoveCommand(session, part.Vault).RunByKeys(leaving, staying);
                return null;
            },
            (part, problem) => missed.Add((part.Folder, problem))
        );
        var elsewhere = tree.NotJoined().UnionBy(notJoined, record => record.Vault);
        missed.AddRange(elsewhere.Select(record => (record.Folder, "This device has not joined it.")));
        foreach (var (folder, why) in missed)
        {
            var commands = leaving.Select(member =>
                $"\n  foostore member rm {member.KeyDigest} --folder {FolderWords.Argument(folder)}"
            );
            session.Messages.Warn(
                $"{MemberNews.Labels(leaving)} was NOT removed from the shared folder '{folder}'. {why}\n"
                    + $"Run this where the folder is joined:{string.Concat(commands)}"
            );
        }

        return missed.Count > 0 ? Failure.SyncIncomplete : null;
    }

    private static bool IsDigestOf(Member member, string typed) =>
        member.KeyDigest.Equals(typed, StringComparison.OrdinalIgnoreCase);

    /// <summary>A stolen device can give any label to a key of its own.</summary>
    private static Member OwnMember(Session session, string label)
    {
        var own = session.Access.Vault();
        var keyring = own.Current.Keyring;
        if (keyring.Members.Where(member => member.IsCalled(label)).ToList() is not [var only])
        {
            throw FoostoreException.Refused(
                $"KEY is missing, and '{label}' is no member of your own vault. "
                    + "'foostore key show' on that device prints it."
            );
        }

        if (!IsDigestOf(only, label) && new MemberNotes(own.Repository).Unseen(keyring).Contains(only))
        {
            throw FoostoreException.Refused(
                $"Another device added {MemberNews.Describe(only)} to your vault, and nobody saw that here. "
                    + "If 'foostore member ls' on that device shows this digest, give it in place of the label."
            );
        }

        return only;
    }
}
