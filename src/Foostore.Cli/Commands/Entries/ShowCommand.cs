using Foostore.Cli.Terminals;
using Foostore.Entries;
using Foostore.Stores;
using Foostore.Stores.Content;
using Foostore.Text;

namespace Foostore.Cli.Commands.Entries;

internal static class ShowCommand
{
    public static Verb Build(Session session)
    {
        var name = Parameters.Name();
        var revision = Parameters.Value("--revision", "REV", "The entry as it was in a commit that 'log' lists");
        var password = Parameters.Flag("--password", "Only the password");
        var field = Parameters.Value("--field", "KEY", "Only this field or JSON path");
        var clip = Parameters.Flag("--clip", "Copy the password, or the field, instead of printing it");
        var line = Parameters.Value("--line", "N", "Only this line; -c2 and -q2 mean the second");
        var qr = Parameters.Flag("--qr", "Draw it as a QR code");
        var qrcode = Parameters.Flag("--qrcode", "Draw the password, or the field, as a QR code");
        return new Verb(
            "show",
            "Print one entry exactly, or one value of it",
            "foostore show web/mail\nfoostore show web/mail --field username --clip"
        )
        {
            name,
            password,
            field,
            line,
            { 'c', clip, line },
            qr,
            { 'q', qrcode, line },
            revision,
        }.Runs(parsed =>
        {
            var (entry, key) = (parsed.GetRequiredValue(name), parsed.GetValue(field));
            if (parsed.GetValue(password) && key is not null)
            {
                throw FoostoreException.Refused("Give --password or --field, not both.");
            }

            var lineNumber = parsed.GetNumber<int>(line);
            if (lineNumber is not null && (parsed.GetValue(password) || key is not null))
            {
                throw FoostoreException.Refused("Give a line, or --password or --field, not both.");
            }

            var draws = parsed.GetValue(qr) || parsed.GetValue(qrcode);
            using var content = Open(session, entry, parsed.GetValue(revision));
            if (lineNumber is { } number)
            {
                var value = LineOf(entry, ReadFields(entry, content.Stream).Content, number);
                Delivery.Send(session, value, $"line {number}", parsed.GetValue(clip), draws);
            }
            else if (key is not null || parsed.GetValue(password) || parsed.GetValue(clip) || parsed.GetValue(qrcode))
            {
                var fields = ReadFields(entry, content.Stream);
                var warn = session.Messages.Warn;
                var value = key is null ? fields.RequirePassword(warn) : fields.Require(key, warn);
                var what = key is null ? "the password" : $"'{key}'";
                Delivery.Send(session, value, what, parsed.GetValue(clip), draws);
            }
            else if (parsed.GetValue(qr))
            {
                session.Output.Text(
                    QrDrawing.Draw(
                        content.Stream.ReadAllUpTo(QrDrawing.Capacity) ?? throw QrDrawing.DoesNotFit(),
                        session.Output.UsesColour
                    )
                );
            }
            else
            {
                PrintWhole(session.Output, entry, content.Stream);
            }
        });
    }

    /// <summary>To a user of pass the first line is the password, so it comes without a key.</summary>
    private static string LineOf(string name, byte[] content, int number)
    {
        var text = LosslessUtf8.Decode(content).TrimStart('\uFEFF');
        var line = text.Split('\n').ElementAtOrDefault(number - 1)?.TrimEnd('\r');
        if (number == 1 && FieldSyntax.Parse(text).FirstOrDefault() is { } first && UsualKeys.Password.Has(first.Key))
        {
            line = first.Value;
        }

        return line is [_, ..] ? line : throw FoostoreException.NotFound($"'{name}' has nothing on line {number}.");
    }

    private static EntryFields ReadFields(string name, Stream stream) =>
        stream.ReadAllUpTo(EntryContent.SmallEntryLimit) is { } content && ContentKind.IsText(content)
            ? new EntryFields(name, content)
            : throw FoostoreException.Refused(
                $"'{name}' is not UTF-8 text, or is larger than {EntryContent.SmallEntryLimit >> 20} MiB, "
                    + "so it has no fields and no password. Plain 'show' gives all of it."
            );

    private static EntryContent Open(Session session, string name, string? revision)
    {
        var store = session.Store;
        if (revision is not null)
        {
            var part = new Sync.TreeHistory(store, session.Messages.Warn).PartFor(name, revision);
            return new Sync.History(part.Revisions).VersionAt(name, revision).Open();
        }

        var entry = store.Require(name);
        store.WarnIfInConflict(entry, session.Messages.Warn);
        return store.Open(entry);
    }

    private static void PrintWhole(Output output, string name, Stream content)
    {
        if (!output.IsTerminal)
        {
            content.CopyTo(output);
            return;
        }

        var start = ContentStart.Read(content);
        if (!start.IsText)
        {
            throw FoostoreException.Refused(
                $"'{name}' is binary, and would garble the terminal. Redirect the output to a file, or use 'open'."
            );
        }

        // An imported note must not be able to drive the terminal.
        using var text = new StreamReader(start.Rejoin());
        while (text.ReadLine() is { } line)
        {
            output.Write(LosslessUtf8.Encode(SafeText.Escape(line, keepLayout: true) + "\n"));
        }
    }
}
