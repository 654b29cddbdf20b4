using Foostore.Keys.Ssh;
using Foostore.Services.Ssh;
using Foostore.Stores;
using Foostore.Text;

namespace Foostore.Cli.Commands.Services;

internal static class SshCommand
{
    private const string NameHelp = $"The key's name below {SshEntries.Folder}";

    public static Verb Build(Session session) =>
        new("ssh", "Keep SSH keys in the store, and serve them to ssh and git", "foostore ssh new laptop")
        {
            New(session),
            Add(session),
            Public(session),
            List(session),
            SshAgentCommand.Build(session),
        };

    private static Verb New(Session session)
    {
        var name = Parameters.Required("NAME", NameHelp);
        var force = Parameters.Force("Replace a key of that name");
        return new Verb("new", "Make an Ed25519 key, and print its public half", "foostore ssh new laptop")
        {
            name,
            force,
        }.Runs(parsed =>
        {
            var key = SshEd25519Key.Generate();
            var stored = Save(session, parsed.GetRequiredValue(name), key, parsed.GetValue(force));
            session.Output.Line(key.Public.Line);
            session.Messages.Status($"Made the key '{stored}'. 'foostore ssh agent' serves it.");
        });
    }

    private static Verb Add(Session session)
    {
        var file = Parameters.Required("FILE", "An Ed25519, ECDSA or RSA private key, with or without a passphrase");
        var name = Parameters.Optional("NAME", $"{NameHelp}; without it, the file's name");
        var passFile = FilePassword.Option();
        var force = Parameters.Force("Replace a key of that name");
        return new Verb("add", "Store a key that you have", "foostore ssh add ~/.ssh/id_ed25519 laptop")
        {
            file,
            name,
            passFile,
            force,
        }.Runs(parsed =>
        {
            var path = Parameters.LocalPath(parsed.GetRequiredValue(file));
            var keyFile = ReadKeyFile(path);
            var passphrase = keyFile.NeedsPassphrase
                ? FilePassword.Existing(session, parsed.GetValue(passFile), $"'{path}'")
                : null;
            var key = keyFile.Open(passphrase);
            var stored = Save(session, parsed.GetValue(name) ?? Path.GetFileName(path), key, parsed.GetValue(force));
            session.Messages.Status(
                $"Stored {key.Public.Fingerprint} as '{stored}'. The file is still there: "
                    + "delete it once a login through 'foostore ssh agent' works."
            );
        });
    }

    private static Verb Public(Session session)
    {
        var name = Parameters.Required("NAME", NameHelp);
        return new Verb("public", "Print a key's public half", "foostore ssh public laptop") { name }.Runs(parsed =>
        {
            var entries = new SshEntries(session.Store);
            var stored = entries.NameFor(parsed.GetRequiredValue(name));
            session.Output.Line(entries.Read(stored).Public.Line);
            session.Store.WarnIfInConflict(session.Store.Require(stored), session.Messages.Warn);
        });
    }

    private static Verb List(Session session)
    {
        var json = Parameters.Json();
        return new Verb("ls", "List the keys that the SSH agent serves", "foostore ssh ls") { json }.Reports(parsed =>
        {
            Failure? failure = null;
            var keys = new SshEntries(session.Store).List(error =>
            {
                session.Messages.Warn(error.Message);
                failure = failure is Failure.Damaged ? failure : error.Failure;
            });
            if (parsed.GetValue(json))
            {
                session.Output.JsonList(keys, (writer, key) =>
                {
                    writer.WriteString("name", key.Entry.Name);
                    writer.WriteString("type", key.Public.Type);
                    writer.WriteString("fingerprint", key.Public.Fingerprint);
                    writer.WriteString("public", key.Public.Line);
                });
            }
            else
            {
                keys.ForEach(key =>
                    session.Output.Line($"{key.Entry.Name}  {key.Public.Type}  {key.Public.Fingerprint}")
                );
            }

            return failure;
        });
    }

    /// <summary>Gives the entry's name.</summary>
    private static string Save(Session session, string typedName, SshPrivateKey key, bool overwrite)
    {
        var entries = new SshEntries(session.StoreForWriting);
        var name = entries.NameFor(typedName);
        if (key.Public.Comment.Length == 0)
        {
            key.SetComment(name[SshEntries.Folder.Length..]);
        }

        entries.Save(name, key, overwrite);
        return name;
    }

    private static SshKeyFile ReadKeyFile(string path)
    {
        if (Directory.Exists(path))
        {
            throw FoostoreException.Refused($"'{path}' is a folder. Name one key's file in it.");
        }

        using var file = File.OpenRead(path);
        var content = file.ReadAllUpTo(SshKeyFile.SizeLimit)
            ?? throw FoostoreException.Refused(
                $"'{path}' is larger than the limit of {SshKeyFile.SizeLimit >> 10} KiB. Is it the right file?"
            );
        return SshKeyFile.TryParse(content) ?? throw FoostoreException.Refused($"'{path}' {WhatElse(content)}");
    }

    private static string WhatElse(byte[] content)
    {
        var text = SavedText.TryDecode(content)?.Trim() ?? "";
        if (text.StartsWith("PuTTY-User-Key-File", StringComparison.Ordinal))
        {
            return "is in PuTTY's format. 'puttygen FILE -O private-openssh-new -o NEW' converts it.";
        }

        return SshPublicKey.TryParseLine(text) is null
            ? "holds no private key: no line reads '-----BEGIN ... PRIVATE KEY-----'."
            : "is a public key. The private one usually has the same name without '.pub'.";
    }
}
