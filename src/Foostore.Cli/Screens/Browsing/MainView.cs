using Foostore.Cli.Screens.Drawing;
using Foostore.Cli.Terminals;
using Foostore.Sites;
using Foostore.Stores;

namespace Foostore.Cli.Screens.Browsing;

/// <summary>
/// The list beside the chosen entry. In the search every character is text. In the entry, small letters copy and look,
/// and capitals change; so a search that is typed in the wrong pane changes and reveals nothing.
/// </summary>
internal sealed class MainView : IView
{
    private const int LeastColumnsForTwoPanes = 64;
    private const int WidestList = 56;

    private readonly Desk desk;
    private readonly EntryActions actions;
    private readonly ListPane list = new();
    private IReadOnlyList<string> problems = [];
    private EntryPane? detail;
    private string? wantedName;

    public MainView(Desk desk)
    {
        this.desk = desk;
        actions = new EntryActions(desk);
        Load();
        ReadChosen();
    }

    public bool TakesText { get; private set; } = true;

    /// <summary>While set, a change in the store is no news.</summary>
    public bool IsOwnChange { get; set; }

    public IEnumerable<KeyHint> Hints => TakesText ? SearchHints() : EntryHints();

    public IEnumerable<(string Text, Style Style)> State =>
        list.Conflicts == 0 ? [] : [(Plural.Of(list.Conflicts, "conflict"), Style.Warning)];

    public static bool IsPastedUrl(string key) =>
        PastedText.From(key) is { HasSeveralLines: false } paste
        && paste.Text.Contains(Site.SchemeMark, StringComparison.Ordinal);

    /// <summary>A URL that was added to the one before would keep that site's login chosen.</summary>
    public void SearchAnew(string paste)
    {
        ReturnToSearch();
        list.Clear();
        ReadChosen();
        PressInSearch(paste);
    }

    /// <summary>Chooses this entry at the next refresh.</summary>
    public void GoTo(string name) => wantedName = name;

    public bool Refresh(bool storeHasChanged)
    {
        var before = detail?.Shown;
        if (storeHasChanged)
        {
            Load();
        }

        if (wantedName is not null)
        {
            list.GoTo(wantedName);
        }

        var hasChanged = ReadChosen();
        if (hasChanged && before is not null && wantedName is null)
        {
            ReactToChange(before.Entry);
        }

        wantedName = null;
        return hasChanged;
    }

    public void Draw(Area area)
    {
        list.DrawSearch(area.Columns(1, area.Width - 2).Rows(0, 1), TakesText);
        area.Rule(1);
        var body = area.RowsFrom(2);
        if (area.Width >= LeastColumnsForTwoPanes)
        {
            var width = Math.Min(WidestList, area.Width * 2 / 5);
            list.Draw(body.Columns(0, width), TakesText);
            body.Divider(width);
            detail?.Draw(body.Columns(width + 2, area.Width - width - 3), !TakesText);
        }
        else if (TakesText || detail is null)
        {
            list.Draw(body, TakesText);
        }
        else
        {
            detail.Draw(body.Columns(1, area.Width - 2), hasFocus: true);
        }
    }

    public void Press(string key)
    {
        if (TakesText)
        {
            PressInSearch(key);
        }
        else
        {
            PressInEntry(key);
        }
    }

    private void PressInSearch(string key)
    {
        switch (key)
        {
            case Key.Enter or Key.Tab:
                TakesText = false;
                break;
            case Key.Escape or Key.CtrlD when list.Text.Length == 0:
                desk.End(Ending.Quit);
                break;
            case Key.Escape:
                list.Clear();
                break;
            case "?" when list.Text.Length == 0:
                desk.Open(TextView.OfKeys(desk));
                break;
            default:
                list.Press(key);
                break;
        }

        ReadChosen();
    }

    private void PressInEntry(string key)
    {
        switch (key)
        {
            case Key.Escape or Key.Tab or Key.BackTab or Key.Left or Key.Backspace:
                ReturnToSearch();
                break;
            case "/":
                ReturnToSearch();
                list.Clear();
                ReadChosen();
                break;
            case "q":
                desk.End(Ending.Quit);
                break;
            case "?":
                desk.Open(TextView.OfKeys(desk));
                break;
            case "A":
                actions.Add(detail is null && !list.Text.Contains(':') ? list.Text.Trim() : "");
                break;
            case "S":
                actions.Sync();
                break;
            case "L":
                desk.End(Ending.LockedByKey);
                break;
            default:
                if (detail is null || !TryActOn(detail, key))
                {
                    desk.Messages.Status("That key does nothing here. / starts a search, and ? lists the keys.");
                }

                break;
        }
    }

    private bool TryActOn(EntryPane pane, string key)
    {
        var entry = pane.Shown.Entry;
        Action? action = key switch
        {
            _ when Scrolling.StepOf(key, page: 1) != 0 => () => pane.Move(key),
            Key.Enter => pane.CopyChosen,
            Reveal.Key => desk.Reveal.Toggle,
            "p" => pane.Copier.CopyPassword,
            "u" => pane.Copier.CopyUsername,
            "o" when pane.HasCounter => () => actions.TakeCode(entry, pane.Copier),
            "o" => pane.Copier.CopyCode,
            "h" => () => desk.Open(new HistoryView(desk, entry)),
            "c" when pane.Shown.IsInConflict => () => desk.Open(new ConflictView(desk, entry)),
            "G" => () => actions.Generate(entry),
            "E" => () => actions.Edit(entry),
            "R" => () => actions.Rename(entry),
            "D" => () => actions.Delete(entry),
            _ => null,
        };
        action?.Invoke();
        return action is not null;
    }

    private void ReturnToSearch()
    {
        desk.Reveal.End();
        TakesText = true;
    }

    /// <summary>The next key must not act on a neighbour that has slid under the cursor.</summary>
    private void ReactToChange(Entry before)
    {
        var now = detail?.Shown.Entry;
        var isGone = now?.Name != before.Name;
        if (now?.Id != before.Id)
        {
            ReturnToSearch();
        }

        if (!IsOwnChange)
        {
            desk.Messages.Warn($"'{before.Name}' was changed just now{(isGone ? ", and has left the list" : "")}.");
        }
    }

    private void Load()
    {
        var catalog = desk.Store.ReadCatalog();
        foreach (var problem in catalog.Problems.Except(problems))
        {
            desk.Messages.Warn(problem);
        }

        problems = catalog.Problems;
        list.Load(catalog.Cards);
    }

    /// <summary>True if the pane has to show something else than it did.</summary>
    private bool ReadChosen()
    {
        var shown = list.Chosen is { } entry ? new ShownEntry(desk.Store, entry) : null;
        var isSame = shown is null ? detail is null : detail?.Shown.IsSameAs(shown) == true;
        if (!isSame)
        {
            detail = shown is null ? null : new EntryPane(desk, shown);
        }

        return !isSame;
    }

    private IEnumerable<KeyHint> SearchHints()
    {
        yield return new("Enter", "go to the entry");
        yield return new("↑↓", "choose");
        yield return new("Esc", list.Text.Length == 0 ? "quit" : "clear");
        if (list.Text.Length == 0)
        {
            yield return new("?", "keys");
        }
    }

    private List<KeyHint> EntryHints()
    {
        KeyHint[] general = [new("S", "sync"), new("L", "lock"), new("?", "keys"), new("q", "quit")];
        if (detail is null)
        {
            return [new("/", "search"), new("A", "add"), .. general];
        }

        KeyHint[] code = detail.HasCode ? [new("o", "code")] : [];
        KeyHint[] conflict = detail.Shown.IsInConflict ? [new("c", "conflict")] : [];
        return
        [
            new("p", "password"),
            new("u", "user"),
            .. code,
            new("Enter", "this field"),
            desk.Reveal.Hint,
            .. conflict,
            new("h", "history"),
            new("/", "search"),
            new("A", "add"),
            new("G", "generate"),
            new("E", "edit"),
            new("R", "rename"),
            new("D", "delete"),
            .. general,
        ];
    }
}
