using Foostore.Age;
using Foostore.Age.Keys;
using Foostore.Stores.Vault;
using Foostore.Text;

namespace Foostore.Cli.Commands.Stores;

internal static class MemberCommand
{
    private const int LargestKeyFile = 64 * 1024;

    public static Verb Build(Session session) =>
        new("member", "The devices that can open the vault (vault)", "foostore member add laptop laptop.pub")
        {
            Add(session),
            MemberRemoveCommand.Build(session),
            List(session),
        };

    private static Verb Add(Session session)
    {
        var label = Parameters.Required("LABEL", "A name for the device");
        var key = Parameters.Optional(
            "KEY",
            "Its public key, as 'key show' prints it, or a file that holds it; with --folder, none for a member of yours"
        );
        var folder = new FolderOption(session);
        return new Verb("add", "Let another device open the vault", "foostore member add laptop laptop.pub")
        {
            label,
            key,
            folder.Option,
        }.Runs(parsed =>
        {
            var given = parsed.GetValue(key) is { } typed ? ReadRecipient(typed) : null;
            if (parsed.GetValue(folder.Option) is { } name)
            {
                FolderMembers.Add(session, SharedFolders.Named(session, name), parsed.GetRequiredValue(label), given);
                return;
            }

            var recipient = given
                ?? throw FoostoreException.Refused(
                    "KEY is missing.\nUsage: foostore member add LABEL KEY\nSee 'foostore member add --help'."
                );
            var vault = session.Access.Vault();
            var member = vault.AddMember(parsed.GetRequiredValue(label), recipient);
            session.Messages.Status($"Added '{member.Label}', whose key has the digest {member.KeyDigest}.");
            session.Messages.Status(
                "Run 'foostore sync' here, then there: "
                    + $"foostore clone URL --fingerprint {Fingerprints.Display(vault.Current.Key.Fingerprint)}"
            );
            FolderNews.TellOfOutsiders(session);
        });
    }

    private static Verb List(Session session)
    {
        var json = Parameters.Json();
        var folder = new FolderOption(session);
        return new Verb("ls", "List the members, with their keys' digests", "foostore member ls")
        {
            json,
            folder.Option,
        }.Runs(
            folder.Around(parsed =>
            {
                var keyring = session.Access.Vault().Current.Keyring;
                var own = session.Access.Unlocker.Key.Recipients;
                if (parsed.GetValue(json))
                {
                    session.Output.JsonList(keyring.Members, (writer, member) =>
                    {
                        writer.WriteString("label", member.Label);
                        writer.WriteString("key", member.Recipient);
                        writer.WriteString("digest", member.KeyDigest);
                        writer.WriteBoolean("this_device", own.Contains(member.Recipient));
                    });
                    return;
                }

                var width = keyring.Members.Max(member => member.Label.Length);
                foreach (var member in keyring.Members)
                {
                    session.Output.Line(
                        $"{member.Label.PadRight(width)}  "
                            + $"{member.KeyDigest}{(own.Contains(member.Recipient) ? "  (this device)" : "")}"
                    );
                }

                session.Messages.Status(
                    $"The vault's fingerprint is {Fingerprints.Display(keyring.Newest.Fingerprint)}."
                );
            })
        );
    }

    /// <summary>A key that came by mail may be wrapped over lines.</summary>
    private static KeyRecipient ReadRecipient(string argument)
    {
        var isFile = argument.Length is > 0 and < 1024 && File.Exists(Parameters.LocalPath(argument));
        var text = isFile ? SavedText.ReadFile(Parameters.LocalPath(argument), LargestKeyFile) : argument;
        var key = string.Concat(
            text.Split('\n', '\r')
                .Where(line => !line.TrimStart().StartsWith('#'))
                .SelectMany(line => line)
                .Where(c => !char.IsWhiteSpace(c))
        );
        try
        {
            return KeyRecipient.Parse(key.ToLowerInvariant());
        }
        catch (AgeException error)
        {
            throw FoostoreException.Refused(
                $"KEY is {(isFile ? "a file without one public key" : "neither a file nor a public key")}: "
                    + $"{error.Message}. 'foostore key show' on that device prints it."
            );
        }
    }
}
