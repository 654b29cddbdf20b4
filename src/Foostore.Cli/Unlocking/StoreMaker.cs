using Foostore.Age.Keys;
using Foostore.Cli.Configuration;
using Foostore.Cli.Terminals;
using Foostore.Files;
using Foostore.Git;
using Foostore.Git.Running;
using Foostore.Stores;
using Foostore.Stores.Classic;
using Foostore.Stores.Vault;

namespace Foostore.Cli.Unlocking;

/// <summary>Makes a new store and, if needed, its key. It never touches one that exists.</summary>
internal sealed class StoreMaker(StoreAccess access, Messages messages)
{
    private Settings Settings => access.Settings;

    /// <summary>This device as a vault's first member.</summary>
    public Member Self =>
        new(Environment.MachineName is { Length: > 0 } name ? name : "device", access.Unlocker.Key.Recipients[0]);

    /// <summary>Several first writes at once must all end up in one store, under one key.</summary>
    public FileLock Lock()
    {
        _ = GitProgram.Locate();
        var keyFolder = Path.GetDirectoryName(Settings.IdentityFile)!;
        Ownership.Require(keyFolder);
        Ownership.Require(Settings.DataDir);
        return FileLock.Wait(Path.Combine(keyFolder, ".new-store.lock"));
    }

    public void CreateVaultIfMissing()
    {
        using var making = Lock();
        if (access.Format == StoreFormat.None)
        {
            MakeVault(null, withPin: true);
        }
    }

    public void CreateVault(KeyKind? kind, bool withPin)
    {
        using var making = Lock();
        RequireNoStore();
        MakeVault(kind, withPin);
    }

    public void CreateClassic()
    {
        using var making = Lock();
        RequireNoStore();
        if (!Path.Exists(Settings.KeyFile))
        {
            ClassicStore.CreateKey(Settings.KeyFile);
        }

        Repository.Create(Settings.DataDir, ClassicStore.Branch).Dispose();
        messages.Status($"Made a classic store in {Settings.DataDir}. Its first entry sets the PIN.");
        messages.Status($"Back up the key file {Settings.KeyFile}: nothing can be read without it.");
    }

    public void RequireNoStore()
    {
        if (access.Format != StoreFormat.None)
        {
            throw FoostoreException.Refused(
                $"There is already a store, or other files, in {Settings.DataDir}. "
                    + "Use it, or keep a second one with --store NAME."
            );
        }
    }

    public void SayWhatToBackUp(string fingerprint)
    {
        messages.Status($"Its fingerprint is {Fingerprints.Display(fingerprint)}.");
        messages.Status(
            $"Back up {Settings.IdentityFile} and remember the PIN, or print a paper key with 'foostore key recovery'."
        );
        messages.Status("Back up the vault itself with 'foostore remote add NAME URL' and 'foostore sync'.");
    }

    private void MakeVault(KeyKind? kind, bool withPin)
    {
        access.Unlocker.EnsureKey(kind, withPin);
        var self = Self;
        if (Directory.Exists(Settings.DataDir))
        {
            // It may be a mount point, or a repository with remotes already set.
            VaultStore.Create(Settings.DataDir, self);
        }
        else
        {
            NewStoreFolder.Create(Settings.DataDir, folder => VaultStore.Create(folder, self));
        }

        messages.Status($"Made a vault in {Settings.DataDir}.");
        SayWhatToBackUp(access.Vault().Current.Key.Fingerprint);
    }
}
