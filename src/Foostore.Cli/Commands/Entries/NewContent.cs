using Foostore.Entries;
using Foostore.Stores.Content;
using Foostore.Text;

namespace Foostore.Cli.Commands.Entries;

/// <summary>The ways in which <c>add</c> gets an entry's content.</summary>
internal static class NewContent
{
    public static Stream PasswordOnly(Session session, bool overwrites)
    {
        var password = SecretInput.Read(session, "Password");
        if (password.Length == 0 && overwrites)
        {
            throw FoostoreException.Refused("The password is empty, so nothing was stored. Is a variable unset?");
        }

        return new MemoryStream(TextFields.Build([("password", password)]));
    }

    public static Stream AskLogin(Session session)
    {
        List<(string Key, string Value)> fields = [("password", SecretInput.Read(session, "Password"))];
        foreach (var (key, label) in new[] { ("username", "User name"), ("url", "URL") })
        {
            // Ctrl-D skips what is left, and must not lose the password.
            if (session.Prompter.Ask($"{label} (optional): ") is not { } answer)
            {
                break;
            }

            if (answer.Trim().Length > 0)
            {
                fields.Add((key, answer.Trim()));
            }
        }

        return new MemoryStream(TextFields.Build(fields));
    }

    public static Stream AskData(Session session, bool isRaw) => Typed(session.Prompter.AskText("Data: "), isRaw);

    public static Stream AskLines(Session session, bool isRaw)
    {
        const string Heading = "Type or paste the lines. Ctrl-D on an empty line stores them, Ctrl-C drops them.";
        return Typed(session.Prompter.AskLines(Heading), isRaw);
    }

    /// <param name="overwrites">Whether the content will take the place of an entry's.</param>
    public static Stream ReadInput(Session session, bool isRaw, bool overwrites)
    {
        var start = ContentStart.Read(session.Input);
        if (isRaw)
        {
            return start.Rejoin();
        }

        // A command that failed before the pipe gives nothing, and the echo of an unset variable an empty line.
        var isEmptyLine = start.Bytes is [(byte)'\n'] or [(byte)'\r', (byte)'\n'];
        if (start.Bytes.Length == 0 || (isEmptyLine && overwrites))
        {
            throw FoostoreException.Refused(
                "Standard input is empty, so nothing was stored. "
                    + "Check the command before the pipe, or add --raw if you mean it."
            );
        }

        if (isEmptyLine)
        {
            session.Messages.Warn("Standard input is an empty line, so the entry is empty. Is a variable unset?");
        }

        return WithoutLoneLineEnd(start);
    }

    private static Stream Typed(string? text, bool isRaw)
    {
        if (text is null || (!isRaw && text.Trim('\n').Length == 0))
        {
            throw FoostoreException.Refused("Nothing was typed, so nothing was stored.");
        }

        var start = new ContentStart(LosslessUtf8.Encode(text), Rest: null);
        return isRaw ? start.Rejoin() : WithoutLoneLineEnd(start);
    }

    private static Stream WithoutLoneLineEnd(ContentStart start)
    {
        var bytes = start.Bytes;
        var isOneLine = start is { Rest: null, IsText: true } && bytes.IndexOf((byte)'\n') == bytes.Length - 1;
        if (!isOneLine)
        {
            return start.Rejoin();
        }

        var lineEnd = bytes.AsSpan().EndsWith("\r\n"u8) ? 2 : 1;
        return new MemoryStream(bytes, 0, bytes.Length - lineEnd);
    }
}
