using Foostore.Cli.Agent;
using Foostore.Keys;
using Foostore.Stores;
using Foostore.Stores.Sharing;
using Foostore.Stores.Vault;

namespace Foostore.Cli.Commands.Stores;

/// <summary>
/// Puts this device's identity file under a hardware token. The key, and so the vault, stays as it is.
/// </summary>
internal static class KeyProtectCommand
{
    public static Verb Build(Session session)
    {
        var identityFile = Parameters.Required("IDENTITY_FILE", "What the token's age plugin wrote");
        var andPin = Parameters.Flag("--and-pin", "Need the PIN as well as the token");
        var force = Parameters.Force("Go on although losing the token would lose the vault");
        return new Verb(
            "protect",
            "Protect this device's key with a hardware token",
            "foostore key protect yubikey-identity.txt\nfoostore key protect tpm-identity.txt --and-pin"
        )
        {
            identityFile,
            andPin,
            force,
        }.Runs(parsed =>
        {
            session.Access.RefuseClassic();
            var tokens = ReadTokens(parsed.GetRequiredValue(identityFile));
            Protect(session, tokens, parsed.GetValue(andPin), parsed.GetValue(force));
        });
    }

    private static List<Token> ReadTokens(string typed)
    {
        // The word is not repeated, since it may be a secret key itself.
        var path = Parameters.LocalPath(typed);
        return File.Exists(path)
            ? Token.ReadFile(path)
            : throw FoostoreException.Refused("That is not a file. Give the path of the token's identity file.");
    }

    private static void Protect(Session session, List<Token> tokens, bool andPin, bool force)
    {
        var (settings, unlocker) = (session.Settings, session.Access.Unlocker);
        var (key, oldPin) = unlocker.UnlockHere(KeyFile.Read(settings.IdentityFile));
        unlocker.Keep(key);
        var others = session.Access.Format == StoreFormat.Vault ? OtherMembers(session.Access.Vault(), key) : [];
        if (others.Count == 0 && !force)
        {
            throw FoostoreException.Refused(
                "No other key is known to open the vault, so losing the token would lose it. "
                    + "Print a paper key with 'foostore key recovery' or add a member first, or add --force."
            );
        }

        foreach (var folder in force ? [] : session.Access.Tree().Folders)
        {
            RequireOtherMembers(folder, key);
        }

        var pin = andPin ? PinToUse(session, oldPin) : null;
        KeyFile.WriteForTokens(settings.IdentityFile, key, pin, settings.KdfWorkFactor, tokens, unlocker.Plugins);
        AgentLauncher.Stop(unlocker.Agent);

        var token = tokens.Count == 1 ? "the token" : $"any of the {tokens.Count} tokens";
        session.Messages.Status(
            $"This device's key now needs {token}{(andPin ? " and the PIN" : "")}. 'foostore key pin' goes back."
        );
        session.Messages.Status($"Any older copy of {settings.IdentityFile} still opens as before, so replace it.");
        if (others.Count > 0)
        {
            session.Messages.Status(
                $"Without the token, these members still open the vault: {string.Join(", ", others)}."
            );
        }
        else
        {
            session.Messages.Warn("If the token is lost, so is the vault. 'foostore key recovery' prints a paper key.");
        }
    }

    private static string PinToUse(Session session, string? oldPin) =>
        oldPin is not null && session.Secrets.NewPin is null
            ? oldPin
            : session.Access.Unlocker.ChoosePin(session.Secrets.NewPin, "NEW_PIN");

    private static List<string> OtherMembers(VaultStore vault, DeviceKey key)
    {
        var own = key.Recipients;
        var others = vault.Current.Keyring.Members.Where(member => !own.Contains(member.Recipient));
        return [.. others.Select(member => member.Label)];
    }

    /// <summary>A paper key that was made after a folder was shared is no member of it.</summary>
    private static void RequireOtherMembers(SharedPart folder, DeviceKey key)
    {
        if (OtherMembers(folder.Vault, key).Count == 0)
        {
            throw FoostoreException.Refused(
                $"No other key opens the shared folder '{folder.Folder}', so losing the token would lose it. "
                    + "Add your paper key with 'foostore member add LABEL --folder FOLDER' first, or add --force."
            );
        }
    }
}
