using Foostore.Cli.Desktop;
using Foostore.Cli.Terminals;
using Foostore.Stores;

namespace Foostore.Cli.Screens.Picking;

/// <summary>Lets the user choose an entry by its name. No content is read.</summary>
internal static class Picker
{
    /// <summary>Null if the user cancelled.</summary>
    /// <param name="withoutTerminal">The refusal where nobody can be asked.</param>
    /// <param name="rowOf">What is shown and searched for an entry, if it is more than the name.</param>
    public static Pick? Show(
        IUserChannels user,
        IReadOnlyList<Entry> entries,
        string withoutTerminal,
        Func<Entry, string>? rowOf = null
    )
    {
        rowOf ??= entry => entry.Name;
        using var terminal = Terminal.Open() ?? throw FoostoreException.Refused(withoutTerminal);
        user.Output.Flush();

        // Older releases of fzf draw on standard error.
        if (!user.Messages.IsTerminal || !Platform.Current.Has("fzf"))
        {
            return new BuiltInPicker(terminal, entries, rowOf, PickerTheme.Current).Show();
        }

        using var turn = TerminalTurn.Take();
        Interruption.ThrowIfRequested();
        var pick = FzfPicker.Show(entries, rowOf);
        terminal.DropUnread();
        return pick;
    }

    /// <summary>All that a picker says of an entry besides its name.</summary>
    public static string Details(Entry entry) => $"{(entry.MarkedBinary ? "binary" : "text")} ...{entry.Suffix}";
}
