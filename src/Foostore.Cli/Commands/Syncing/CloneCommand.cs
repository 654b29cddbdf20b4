using Foostore.Cli.Background;
using Foostore.Cli.Unlocking;
using Foostore.Stores;
using Foostore.Stores.Vault;
using Foostore.Sync;

namespace Foostore.Cli.Commands.Syncing;

internal static class CloneCommand
{
    public static Verb Build(Session session)
    {
        var url = Parameters.Required("URL", "A remote that another device has synced with");
        var fingerprint = Parameters.Value(
            "--fingerprint",
            "F",
            "What 'status' prints on that device; rules out a substitute vault"
        );
        return new Verb("clone", "Fetch your store onto this device", "foostore clone ssh://nas/~/secrets.git")
        {
            url,
            fingerprint,
        }.Runs(parsed =>
        {
            var settings = session.Settings;
            var expected = parsed.GetValue(fingerprint) is { } typed ? Fingerprints.Parse(typed) : null;
            using var making = new StoreMaker(session.Access, session.Messages).Lock();
            if (StoreFormats.Detect(settings.DataDir) != StoreFormat.None)
            {
                throw FoostoreException.Refused(
                    $"There is already a store in {settings.DataDir}. "
                        + "Use 'remote add' and 'sync' for that one, or clone with --store NAME."
                );
            }

            string? found = null;
            NewStoreFolder.Create(settings.DataDir, folder =>
            {
                Cloner.Clone(
                    Parameters.LocalPath(parsed.GetRequiredValue(url)),
                    folder,
                    new SyncDialogue(session).Silence
                );
                found = Verify(session, folder, expected);
            });
            session.Messages.Status($"Cloned into {settings.DataDir}.");
            session.Messages.Status(
                found is null ? $"It is a classic store, and needs its key file at {settings.KeyFile}."
                : expected is null
                    ? $"Its fingerprint is {Fingerprints.Display(found)}. "
                        + "Check that 'foostore status' on another device prints the same before you store anything."
                : "The fingerprint matches."
            );
        });
    }

    /// <summary>The vault's fingerprint, or null for a classic store, which has nothing to verify.</summary>
    public static string? Verify(Session session, string folder, string? expected)
    {
        if (StoreFormats.Detect(folder) != StoreFormat.Vault)
        {
            return expected is null ? null : throw Substitute();
        }

        using var vault = new VaultStore(folder, () => session.Access.Unlocker.Key);
        VaultStore.Configure(vault.Repository);
        Keyring keyring;
        try
        {
            keyring = vault.Current.Keyring;
        }
        catch (FoostoreException error) when (error.Failure == Failure.Damaged)
        {
            throw FoostoreException.Damaged(
                $"Nothing was cloned. {error.Message.Replace(HeadVerifier.WayBack, "", StringComparison.Ordinal)}"
                    + "If the remote was tampered with, "
                    + "'foostore sync' on a device that has the vault says how to repair it."
            );
        }

        if (expected is not null && !keyring.Holds(expected))
        {
            throw Substitute();
        }

        session.Messages.Status($"Its members are {MemberNews.Labels(keyring.Members)}.");
        return keyring.Newest.Fingerprint;
    }

    private static FoostoreException Substitute() =>
        FoostoreException.Damaged(
            "The remote does not hold the vault with that fingerprint, so nothing was cloned. "
                + "Check the fingerprint and the URL; if both are right, distrust the host."
        );
}
