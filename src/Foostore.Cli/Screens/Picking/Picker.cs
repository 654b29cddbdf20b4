using Foostore.Cli.Desktop;
using Foostore.Cli.Terminals;
using Foostore.Stores;

namespace Foostore.Cli.Screens.Picking;

/// <summary>Lets the user choose an entry by its name. No content is read.</summary>
internal static class Picker
{
    /// <summary>Null if the user cancelled.</summary>
    /// <param name="withoutTerminal">The refusal where nobody can be asked.</param>
    public static Pick? Show(IUserChannels user, IReadOnlyList<Entry> entries, string withoutTerminal)
    {
        using var terminal = Terminal.Open() ?? throw FoostoreException.Refused(withoutTerminal);
        user.Output.Flush();

        // Older releases of fzf draw on standard error.
        if (!user.Messages.IsTerminal || !Platform.Current.Has("fzf"))
        {
            return new BuiltInPicker(terminal, entries, PickerTheme.Current).Show();
        }

        using var turn = TerminalTurn.Take();
        Interruption.ThrowIfRequested();
        var pick = FzfPicker.Show(entries);
        terminal.DropUnread();
        return pick;
    }

    /// <summary>All that a picker says of an entry besides its name.</summary>
    public static string Details(Entry entry) => $"{(entry.MarkedBinary ? "binary" : "text")} ...{entry.Suffix}";
}
