using Foostore.Cli.Terminals;
using Foostore.Stores.Content;
using Foostore.Text;

namespace Foostore.Cli.Commands;

/// <summary>Takes a field's value from a hidden prompt, or from standard input.</summary>
internal static class SecretInput
{
    /// <summary>As with <c>add</c>, input of one line loses its line break and longer input is kept exactly.</summary>
    public static string Read(Session session, string prompt)
    {
        if (session.InputIsTerminal)
        {
            return session.Prompter.AskHiddenTwice(prompt) is { Length: > 0 } typed
                ? typed
                : throw FoostoreException.Refused("Nothing was typed, so nothing was changed.");
        }

        var bytes = session.Input.ReadAllUpTo(EntryContent.SmallEntryLimit)
            ?? throw FoostoreException.Refused(
                $"The value is larger than the limit of {EntryContent.SmallEntryLimit >> 20} MiB. "
                    + "Store it as an entry, with 'add'."
            );

        // A command that failed before the pipe gives no input, and that must not wipe the value.
        var text =
            bytes.Length == 0
                ? throw FoostoreException.Refused(
                    "Standard input is empty, so nothing was changed. Check the command before the pipe."
                )
                : SavedText.TryDecode(bytes)
                    ?? throw FoostoreException.Refused(
                        "The value is not Unicode text. Convert it to UTF-8, or store it as an entry, with 'add'."
                    );
        return text.IndexOf('\n') != text.Length - 1 || text.Length == 0
            ? text
            : text[..^(text.EndsWith("\r\n", StringComparison.Ordinal) ? 2 : 1)];
    }
}
