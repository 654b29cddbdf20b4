using System.Globalization;
using System.Text;
using Foostore.Age;
using Foostore.Age.Keys;
using Foostore.Cli.Agent;
using Foostore.Keys;
using Foostore.Stores;
using Foostore.Stores.Vault;
using Foostore.Text;

namespace Foostore.Cli.Commands.Stores;

/// <summary>Makes a paper key this device's identity.</summary>
internal static class KeyRestoreCommand
{
    private const int LongestInput = 64 * 1024;

    public static Verb Build(Session session)
    {
        var force = Parameters.Force("Set aside the identity file that is there, as after a forgotten PIN");
        var noPin = new NewKeyOptions().NoPin;
        return new Verb("restore", "Use a paper key on this device, under a new PIN", "foostore key restore")
        {
            force,
            noPin,
        }.Runs(parsed =>
        {
            var (access, path) = (session.Access, session.Settings.IdentityFile);
            if (access.Unlocker.HasKeyFile && !parsed.GetValue(force))
            {
                throw FoostoreException.Refused(
                    $"This device already has the identity {path}. "
                        + "If its PIN or token is lost, add --force: the file is then set aside, not deleted."
                );
            }

            var key = Read(session);
            var hasVault = access.Format == StoreFormat.Vault;
            if (hasVault)
            {
                using var vault = new VaultStore(session.Settings.DataDir, () => key);
                _ = vault.Current;
            }

            if (access.Unlocker.HasKeyFile)
            {
                var aside = $"{path}.old-{DateTime.UtcNow.ToString("yyyyMMdd-HHmmss", CultureInfo.InvariantCulture)}";
                AgentLauncher.Stop(access.Unlocker.Agent);
                File.Copy(path, aside);
                session.Messages.Status($"The old identity is kept as {aside}.");
            }

            access.Unlocker.GivenPin = session.Secrets.NewPin ?? session.Secrets.Pin;
            access.Unlocker.SaveNewKey(key, !parsed.GetValue(noPin), overwrite: parsed.GetValue(force));
            session.Messages.Status(
                "The paper key is now this device's identity. "
                    + $"{(hasVault ? "The vault opens again." : "Next: 'foostore clone URL'.")}"
            );
            session.CloseStores();
        });
    }

    /// <summary>People copy a key from paper in groups, over several lines, and in either letter case.</summary>
    private static DeviceKey Read(Session session)
    {
        var text = session.InputIsTerminal
            ? session.Prompter.AskText("Paper key (AGE-SECRET-KEY-...): ")
            : SavedText.TryDecode(session.Input.ReadAllUpTo(LongestInput));
        var letters = (text ?? "")
            .Split('\n', '\r')
            .Where(line => !line.TrimStart().StartsWith('#'))
            .SelectMany(line => line)
            .Where(c => !char.IsWhiteSpace(c));
        try
        {
            return new DeviceKey([
                KeyIdentity.Parse(Encoding.UTF8.GetBytes(string.Concat(letters).ToUpperInvariant())),
            ]);
        }
        catch (AgeException error)
        {
            throw FoostoreException.Refused(
                $"That is not a paper key: {error.Message}. Its last part never holds the letters B, I or O. Try again."
            );
        }
    }
}
