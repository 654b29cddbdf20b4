using Foostore.Cli.Screens.Drawing;
using Foostore.Cli.Terminals;

namespace Foostore.Cli.Screens.Browsing;

/// <summary>Text to read: the keys, or the messages so far.</summary>
/// <param name="rowsAt">Gives the rows for a width.</param>
internal sealed class TextView(Desk desk, string heading, Func<int, IEnumerable<(string Text, Style Style)>> rowsAt)
    : IView
{
    private const string Keys = """
        In the search, all that you type searches names, user names, sites and tags.
          Enter, Tab   Go to the entry         Esc      Clear the search, or quit
        In an entry, small letters copy and look:
          p  u  o      Copy the password, the user name, the one-time code
          Enter        Copy the chosen field   *        Reveal or hide it
          h            History                 c        Compare a conflict
          /            A new search            Esc      Back to the search
          q            Quit
        Capitals change something:
          A            Add an entry            G        Generate a new password
          E            Edit in your editor     R        Rename
          D            Delete                  S        Sync
          L            Lock, and end the agent
        Everywhere:
          Up, Down, PgUp, PgDn, Ctrl-P, Ctrl-N   Move
          Ctrl-O       All messages            Ctrl-L   Draw again
          Ctrl-Z       Suspend                 Ctrl-C   Cancel, or quit
        """;

    private readonly Scrolling scrolling = new();

    public bool TakesText => false;

    public IEnumerable<KeyHint> Hints => [new("↑↓", "scroll"), new("Esc", "back")];

    public static TextView OfKeys(Desk desk) =>
        new(desk, "Keys", _ => Keys.Split('\n').Select(row => (row, row[0] == ' ' ? Style.Plain : Style.Strong)));

    public static TextView OfMessages(Desk desk, IReadOnlyList<Notice> notices) =>
        new(desk, "Messages, the newest first", columns =>
            notices.Reverse().SelectMany(notice => notice.Rows(columns))
        );

    public void Draw(Area area)
    {
        var inner = area.Columns(1, area.Width - 2);
        inner.Put(0, 0, heading, Style.Accent);
        area.Rule(1);
        scrolling.Draw(inner.RowsFrom(2), [.. rowsAt(inner.Width).Select(Drawing)]);
    }

    public void Press(string key)
    {
        if (key is "q" or "?" or Key.Enter or Key.CtrlO)
        {
            desk.Close();
        }

        scrolling.Move(key);
    }

    private static Action<Area> Drawing((string Text, Style Style) row) => area => area.Put(0, 0, row.Text, row.Style);
}
