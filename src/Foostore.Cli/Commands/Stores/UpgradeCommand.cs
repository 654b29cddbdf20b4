using System.Text;
using Foostore.Cli.Configuration;
using Foostore.Cli.Terminals;
using Foostore.Cli.Unlocking;
using Foostore.Files;
using Foostore.Git;
using Foostore.Stores;
using Foostore.Stores.Classic;
using Foostore.Stores.Vault;

namespace Foostore.Cli.Commands.Stores;

internal static class UpgradeCommand
{
    /// <summary>
    /// Marks a finished vault that the configuration does not point at yet, so that a second try may replace it.
    /// </summary>
    private const string UnswitchedMark = "unswitched";

    public static Verb Build(Session session)
    {
        var to = Parameters.Value("--to", "DIR", "The new vault's folder");
        to.Required = true;
        var key = new NewKeyOptions();
        return new Verb(
            "upgrade",
            "Copy a classic store into a new vault, and switch to it",
            "foostore upgrade --to ~/git/vault"
        )
        {
            to,
            key.Type,
            key.NoPin,
        }.Runs(parsed =>
        {
            var (access, settings) = (session.Access, session.Settings);
            var target = Path.TrimEndingDirectorySeparator(
                Path.GetFullPath(Parameters.LocalPath(parsed.GetRequiredValue(to)!))
            );
            if (access.Format == StoreFormat.Vault || settings.StoreName is not null)
            {
                throw FoostoreException.Refused(
                    access.Format == StoreFormat.Vault
                        ? $"The store in {settings.DataDir} is already a vault."
                        : "A named store has a fixed folder. "
                            + "Make another with 'init --store', and fill it with 'import-from'."
                );
            }

            if (access.Open() is ClassicStore { Unfinished: { } unfinished })
            {
                throw unfinished.Refusal();
            }

            var upgrade = new Upgrade(access.Open());
            var maker = new StoreMaker(access, session.Messages);
            using var making = maker.Lock();
            ClearTarget(target, settings.DataDir);
            access.Unlocker.GivenPin = session.Secrets.NewPin ?? session.Secrets.Pin;
            if (!access.Unlocker.HasKeyFile && key.WithPin(parsed) && session.Secrets.NewPin is null)
            {
                session.Messages.Warn(
                    "Give the vault a PIN of its own: the old store and its key file give the old PIN away. "
                        + "'foostore key pin' changes it."
                );
            }

            access.Unlocker.EnsureKey(key.Kind(parsed), key.WithPin(parsed));
            var fingerprint = "";
            NewStoreFolder.Create(target, folder => fingerprint = Fill(session, upgrade, folder, maker.Self));
            upgrade.RequireSourceUnchanged();
            SettingsEditor.PointAt(settings, target);
            using (var repository = Repository.TryOpen(target)!)
            {
                File.Delete(repository.StatePath(UnswitchedMark));
            }

            Report(session.Messages, upgrade, settings, target);
            maker.SayWhatToBackUp(fingerprint);
            session.CloseStores();
        });
    }

    private static void ClearTarget(string target, string oldStore)
    {
        if (
            (target + Path.DirectorySeparatorChar).StartsWith(
                oldStore + Path.DirectorySeparatorChar,
                StringComparison.Ordinal
            )
        )
        {
            throw FoostoreException.Refused(
                "The vault needs a folder outside the old store, which stays untouched. Give another with --to."
            );
        }

        using (var repository = Repository.TryOpen(target))
        {
            if (
                repository is not null
                && SmallFiles.TryReadText(repository.StatePath(UnswitchedMark)) is { } mark
                && mark == repository.Head?.Id.ToString()
            )
            {
                NewStoreFolder.Discard(target);
            }
        }

        if (File.Exists(target) || (Directory.Exists(target) && Directory.EnumerateFileSystemEntries(target).Any()))
        {
            throw FoostoreException.Refused($"{target} already exists and is not empty. Give a new folder with --to.");
        }
    }

    private static string Fill(Session session, Upgrade upgrade, string folder, Member self)
    {
        VaultStore.Create(folder, self);
        using var vault = new VaultStore(folder, () => session.Access.Unlocker.Key);
        using var progress = new Progress(session.Messages, "Copying and checking", 2 * upgrade.Count);
        upgrade.CopyTo(vault, progress.Step);
        AtomicFile.Write(
            vault.Repository.StatePath(UnswitchedMark),
            Encoding.ASCII.GetBytes(vault.Current.Commit.Id.ToString())
        );
        return vault.Current.Key.Fingerprint;
    }

    private static void Report(Messages messages, Upgrade upgrade, Settings old, string target)
    {
        foreach (var (from, to, isDuplicate) in upgrade.Renames)
        {
            messages.Warn(
                isDuplicate
                    ? $"'{from}' is a duplicate name, and is kept as '{to}'."
                    : $"'{from}' was tidied to '{to}'."
            );
        }

        messages.Status(
            $"Copied {Plural.Of(upgrade.Count, "entry")} into the vault {target}, and read each back. "
                + $"{old.ConfigFile} now points at it."
        );
        messages.Status(
            $"The old store {old.DataDir} is untouched, with its history and its remotes. "
                + "The vault needs new, empty remotes."
        );
    }
}
