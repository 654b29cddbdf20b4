using Foostore.Age.Keys;
using Foostore.Cli.Agent;
using Foostore.Keys;
using Foostore.Stores.Vault;

namespace Foostore.Cli.Commands.Stores;

internal static class KeyCommand
{
    public static Verb Build(Session session) =>
        new("key", "This device's identity (vault)", "foostore key new > laptop.pub")
        {
            New(session),
            Show(session),
            Pin(session),
            KeyProtectCommand.Build(session),
            Recovery(session),
            KeyRestoreCommand.Build(session),
        };

    private static Verb New(Session session)
    {
        var key = new NewKeyOptions();
        return new Verb("new", "Make this device's identity, and print its public key", "foostore key new > laptop.pub")
        {
            key.Type,
            key.NoPin,
        }.Runs(parsed =>
        {
            var unlocker = session.Access.Unlocker;
            if (unlocker.HasKeyFile)
            {
                throw FoostoreException.Refused(
                    $"This device already has the identity {session.Settings.IdentityFile}. "
                        + "'foostore key show' prints its public key."
                );
            }

            unlocker.EnsureKey(key.Kind(parsed), key.WithPin(parsed));
            session.Messages.Status(
                $"Made {session.Settings.IdentityFile}. "
                    + "Give its public key to 'foostore member add LABEL KEY' on a member's device, "
                    + "sync there, then clone here."
            );
            PrintPublicKey(session);
        });
    }

    private static Verb Show(Session session) =>
        new Verb("show", "Print this device's public key", "foostore key show > laptop.pub").Runs(_ =>
        {
            if (!session.Access.Unlocker.HasKeyFile)
            {
                session.Access.RefuseClassic();
            }

            PrintPublicKey(session);
        });

    private static void PrintPublicKey(Session session)
    {
        var recipient = session.Access.Unlocker.Key.Recipients[0];
        session.Output.Line(recipient);
        if (session.Messages.IsTerminal)
        {
            session.Messages.Status($"The key's digest is {Member.DigestOf(recipient)}; 'member add' shows it too.");
        }
    }

    private static Verb Pin(Session session) =>
        new Verb(
            "pin",
            "Change the PIN, or go back to one from a token; NEW_PIN gives the new one",
            "foostore key pin"
        ).Runs(_ =>
        {
            session.Access.RefuseClassic();
            var (settings, unlocker) = (session.Settings, session.Access.Unlocker);
            var file = KeyFile.Read(settings.IdentityFile);
            var key = unlocker.UnlockHere(file).Key;
            unlocker.Keep(key);
            if (file.NeedsToken)
            {
                session.Messages.Status("The new PIN takes the place of the token.");
            }

            KeyFile.Write(
                settings.IdentityFile,
                key,
                unlocker.ChoosePin(session.Secrets.NewPin, "NEW_PIN"),
                settings.KdfWorkFactor,
                overwrite: true
            );
            AgentLauncher.Stop(unlocker.Agent);
            session.Messages.Status(
                file.NeedsToken
                    ? "This device's key now needs only the PIN. "
                        + "'foostore key protect FILE --and-pin' adds the token again."
                    : "Changed the PIN. "
                        + "Any copy of the identity file still opens with the old one, so replace your backups of it."
            );
        });

    private static Verb Recovery(Session session) =>
        new Verb("recovery", "Add a paper key as a member, and print it once", "foostore key recovery").Runs(_ =>
        {
            var vault = session.Access.Vault();
            var members = vault.Current.Keyring.Members;
            using var paper = DeviceKey.Generate(members[0].Kind);
            using var text = paper.ToText();

            // Printed first: a member whose key nobody got would pass for a way back in.
            session.Output.Write(text.Span);
            session.Output.Flush();
            var member = vault.AddMember(
                Member.FreeLabel("paper-key", members),
                KeyRecipient.Parse(paper.Recipients[0])
            );
            session.Messages.Status(
                $"That is the member '{member.Label}'. "
                    + "Write it down and keep it safe: it opens the vault with no PIN, and is not shown again."
            );
            session.Messages.Status(
                "Run 'foostore sync', so that the remotes know it. "
                    + "To use it: 'foostore key restore', then 'foostore clone URL'."
            );
            FolderNews.TellOfOutsiders(session);
        });
}
