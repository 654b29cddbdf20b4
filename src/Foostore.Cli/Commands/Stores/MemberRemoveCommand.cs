using System.CommandLine;
using Foostore.Cli.Background;
using Foostore.Cli.Commands.Syncing;
using Foostore.Git;
using Foostore.Git.Running;
using Foostore.Stores.Sharing;
using Foostore.Stores.Vault;
using Foostore.Sync;

namespace Foostore.Cli.Commands.Stores;

/// <summary>Fetches, settles who gets the new key, rotates, and pushes at once.</summary>
internal sealed class MemberRemoveCommand(Session session, VaultStore vault)
{
    private readonly MemberNotes notes = new(vault.Repository);
    private bool hasRotated;
    private bool wasFetched;

    private IReadOnlyList<string> OwnRecipients => session.Access.Unlocker.Key.Recipients;

    public static Verb Build(Session session)
    {
        var label = Parameters.Required("LABEL", "The member's label or key digest, as 'member ls' shows them");
        var also = Labels("--also", "Remove this member too");
        var keep = Labels("--keep", "Give the new key to this member, whose arrival nobody saw here");
        var summary = "Remove a member, encrypt everything under a new key, and push that";
        var folder = new FolderOption(session);
        return new Verb("rm", summary, "foostore member rm laptop") { label, also, keep, folder.Option }.Reports(
            parsed =>
            {
                string[] leaving = [parsed.GetRequiredValue(label), .. parsed.GetValue(also) ?? []];
                var outcome = folder.Within(parsed, () => Remove(session, leaving, parsed.GetValue(keep) ?? []));
                if (TreeSync.UpdateRecords(session) && !folder.IsGiven(parsed))
                {
                    SyncCommand.Run(session, new SyncOptions());
                }

                return outcome;
            }
        );
    }

    /// <summary>
    /// Removes from a shared folder those of these keys that it has, or has had. The caller holds back its sync.
    /// </summary>
    /// <param name="kept">Keys that the person has just vouched for.</param>
    public void RunByKeys(IReadOnlyList<Member> leaving, IReadOnlyList<Member> kept)
    {
        var before = Fetch();

        // A label may be somebody else's here.
        var digests = leaving.Select(member => member.KeyDigest).Where(digest => WasMember(digest, before)).ToList();
        if (digests.Count > 0)
        {
            Rotate(digests, [.. kept.Select(member => member.KeyDigest)], before);
        }
        else if (!wasFetched)
        {
            throw FoostoreException.Failed("It could not be fetched, so its present members are not known.");
        }
    }

    private static Failure? Remove(Session session, IReadOnlyList<string> labels, IReadOnlyList<string> kept)
    {
        var vault = session.Access.Vault();
        var command = new MemberRemoveCommand(session, vault);

        // Unsent work must not leave under the key that is about to be replaced.
        using var quiet = session.Access.AutoSync.HoldBack(vault);
        using var foldersQuiet = FolderMembers.HoldBack(session);

        // The fetch may bring the lost device's own deletion of these records.
        var notJoined = (session.Store as StoreTree)?.NotJoined() ?? [];
        List<Member> left;
        try
        {
            left = command.Rotate(labels, kept, command.Fetch());
        }
        catch (Exception) when (!command.hasRotated)
        {
            session.Access.AutoSync.WarnOfUnsentWork(
                "they were held back for this removal. "
                    + "Run 'foostore member rm' again, or 'foostore sync' to send them under the present key."
            );
            throw;
        }

        return FolderMembers.RemoveEverywhere(session, left, vault.Current.Keyring.Members, notJoined);
    }

    private static Option<string[]> Labels(string name, string description) =>
        new(name) { Description = description, HelpName = "LABEL" };

    /// <summary>Gives the keyring from before.</summary>
    private Keyring Fetch()
    {
        var before = vault.Current.Keyring;

        // A lost laptop must be removable while a remote is down, so a failed fetch only warns.
        wasFetched = SyncCommand.Run(session, new SyncOptions { Sends = false }).Outcome is null;
        return before;
    }

    private bool WasMember(string digest, Keyring before)
    {
        try
        {
            return vault.MembersCalled(digest, before).Count > 0;
        }
        catch (FoostoreException error) when (error.Failure == Failure.NotFound)
        {
            return false;
        }
    }

    /// <summary>Gives those who were removed.</summary>
    private List<Member> Rotate(IReadOnlyList<string> labels, IReadOnlyList<string> kept, Keyring before)
    {
        if (!wasFetched)
        {
            session.Messages.Warn("The sync was not complete. The member is removed all the same.");
        }

        var keyring = vault.Current.Keyring;
        var leaving = labels.SelectMany(label => MembersCalled(label, before)).ToList();
        leaving.AddRange(RefusedNewcomers(vault.MembersWithout(leaving, OwnRecipients), keyring, kept));
        var setAside = vault.Remove(leaving, OwnRecipients, keyring);
        hasRotated = true;
        var staying = vault.Current.Keyring.Members.ToList();
        notes.NoteSeen(staying, vault.Current.Keyring);
        Report(leaving, staying, keyring, setAside);
        Push(keyring.Newest.Fingerprint, MemberNews.Labels(leaving));
        return leaving;
    }

    private List<Member> MembersCalled(string label, Keyring before)
    {
        var members = vault.MembersCalled(label, before);
        var current = vault.Current.Keyring.Members;
        foreach (var member in members.Where(member => !current.Has(member)))
        {
            session.Messages.Status(
                $"Another device has taken {MemberNews.Labels([member])} off the list. "
                    + "That may have been the member itself, which would have the key, so a new one is made here."
            );
        }

        foreach (var member in members.Where(member => !member.IsCalled(label)))
        {
            session.Messages.Warn(
                $"The key that this device knows as '{label}' is now called {MemberNews.Labels([member])}."
            );
        }

        return members;
    }

    /// <summary>Of the members whose arrival nobody saw here, those that the person does not vouch for.</summary>
    private List<Member> RefusedNewcomers(List<Member> staying, Keyring keyring, IReadOnlyList<string> kept)
    {
        var undecided = notes
            .Unseen(keyring)
            .Where(member => staying.Has(member) && !OwnRecipients.Contains(member.Recipient))
            .Where(member => !kept.Any(label => IsOnlyOneCalled(member, label, keyring)))
            .ToList();
        if (undecided.Count == 0)
        {
            return [];
        }

        session.Messages.Status($"The new key would go to {MemberNews.Labels(staying)}.");
        if (!session.InputIsTerminal || !session.Messages.IsTerminal)
        {
            throw Undecided(undecided);
        }

        return undecided.FindAll(member =>
        {
            var question =
                $"Another device added {MemberNews.Describe(member)}, perhaps the one that you are removing.\n"
                + $"Remove {MemberNews.Labels([member])} too?";
            return Confirmation.Ask(session, question) ?? throw Undecided(undecided);
        });
    }

    /// <summary>A label that two keys share vouches for neither.</summary>
    private static bool IsOnlyOneCalled(Member member, string label, Keyring keyring) =>
        keyring.Members.Where(other => other.IsCalled(label)).All(other => other.Recipient == member.Recipient)
        && member.IsCalled(label);

    private static FoostoreException Undecided(List<Member> members)
    {
        var lines = members.Select(member => $"\n  {MemberNews.Describe(member)}");
        return FoostoreException.Refused(
            $"Nobody was removed. Another device added these members, and nobody saw that here:{string.Concat(lines)}\n"
                + "For each, add '--also LABEL' to remove it too, or '--keep LABEL' to give it the new key. "
                + "The digest does for a label."
        );
    }

    private void Report(List<Member> leaving, List<Member> staying, Keyring before, IReadOnlyList<string> setAside)
    {
        var messages = session.Messages;
        var fingerprint = Fingerprints.Display(vault.Current.Key.Fingerprint);
        messages.Status(
            $"Removed {MemberNews.Labels(leaving)}, and encrypted every entry under a new key. "
                + $"The fingerprint is now {fingerprint}."
        );
        messages.Status($"The new key goes to {MemberNews.Labels(staying)}.");
        foreach (var member in before.Members.Where(member => !leaving.Has(member) && !staying.Has(member)))
        {
            messages.Warn($"The member {MemberNews.Labels([member])} has no key that can be used, and is left out.");
        }

        foreach (var warning in setAside)
        {
            messages.Warn(warning);
        }
    }

    private void Push(string replacedKey, string removed)
    {
        var configured = new Remotes(vault.Repository).List();
        var synced = SyncCommand.RemotesOf(session, configured);
        var passedOver = configured.Where(remote => !synced.Contains(remote.Name) && !synced.Contains(remote.Url));
        IEnumerable<string> behind = synced.Select(RemoteUrl.WithoutPasswords);
        try
        {
            behind = SyncCommand.Run(session, new SyncOptions { JustReplacedKey = replacedKey }).WithoutNewestKey;
        }
        finally
        {
            session.Messages.Warn(
                $"{removed} keeps all that it could already read: change those secrets. "
                    + "Run 'foostore sync' on every other device, and end its access to the remotes."
            );
            WarnOfRemotesBehind([.. behind, .. passedOver.Select(remote => $"{remote.Name} (not in sync_repos)")]);
        }
    }

    private void WarnOfRemotesBehind(List<string> remotes)
    {
        if (remotes.Count > 0)
        {
            session.Messages.Warn(
                $"The removal has NOT reached: {string.Join(", ", remotes)}. "
                    + "Devices that sync only there go on using the old key. Mend the cause, or add a new remote, "
                    + "and run 'foostore sync'."
            );
        }
    }
}
