using Foostore.Cli.Screens.Drawing;
using Foostore.Cli.Terminals;
using Foostore.Stores;
using Foostore.Sync;

namespace Foostore.Cli.Screens.Browsing;

/// <summary>An entry beside one of its conflict copies. Further copies are settled one after another.</summary>
internal sealed class ConflictView : IView
{
    private readonly Desk desk;
    private readonly Entry copy;
    private readonly string name;
    private SideBySide comparison = new(null, null);
    private (string Left, string Right)[] headings = [];
    private bool isSettled;

    public ConflictView(Desk desk, Entry entry)
    {
        this.desk = desk;
        var conflict = Conflicts.Named(desk.Store, entry.Name);
        (name, copy) = (conflict.Name, conflict.Copies[0]);
        Refresh(storeHasChanged: true);
    }

    public bool TakesText => false;

    public IEnumerable<KeyHint> Hints =>
        [new("1", "keep the left"), new("2", "keep the right"), desk.Reveal.Hint, new("Esc", "back")];

    public bool Refresh(bool storeHasChanged)
    {
        if (!storeHasChanged)
        {
            return false;
        }

        var (current, other) = (desk.Store.Find(name), desk.Store.Find(copy.Name));
        var (left, right) = (ComparedContent.Of(desk.Store, current), ComparedContent.Of(desk.Store, other));
        isSettled = other is null;
        if (comparison.IsOf(left, right))
        {
            return false;
        }

        comparison = new SideBySide(left, right);
        headings = other is null ? [] : HeadingsOf(new Conflict(name, current, [other]));
        return true;
    }

    public void Draw(Area area)
    {
        var inner = area.Columns(1, area.Width - 2);
        inner.Put(0, 0, $"Conflict in {name}", Style.Accent);
        area.Rule(1);
        if (isSettled)
        {
            inner.Paragraph(2, "It was settled just now, by another command.");
            return;
        }

        comparison.Draw(area.RowsFrom(2), headings, desk.Reveal.IsOn);
    }

    public void Press(string key)
    {
        switch (key)
        {
            case "q" or "c":
                desk.Close();
                break;
            case Reveal.Key:
                desk.Reveal.Toggle();
                break;
            case "1" or "2":
                Resolve(keepsCopy: key == "2");
                break;
            default:
                comparison.Scroll(key);
                break;
        }
    }

    private static string TimeOf(ConflictSide? side) => side?.Time is { } time ? MakerWords.Time(time) : "";

    private static string MakerOf(ConflictSide? side) =>
        side is null ? "deleted or renamed" : $"by {MakerWords.Of(side.Maker)}";

    private (string Left, string Right)[] HeadingsOf(Conflict conflict)
    {
        var sides = new ConflictOrigins(desk.Store).SidesOf(conflict);
        var (left, right) = (conflict.Current is null ? null : sides[0], sides[^1]);
        var mine = ConflictSide.MineAmong(sides);
        string Mark(ConflictSide? side) => side is not null && side == mine ? " (mine)" : "";
        return
        [
            ($"1: current{Mark(left)}", $"2: other{Mark(right)}"),
            (TimeOf(left), TimeOf(right)),
            (MakerOf(left), MakerOf(right)),
        ];
    }

    private void Resolve(bool keepsCopy)
    {
        var writes = new EntryWrites(desk.Store);
        var other = writes.See(desk.Store.Require(copy.Name));
        var current = desk.Store.Find(name) is { } entry ? writes.See(entry) : null;
        var kept = keepsCopy ? other : current;
        if (kept is null)
        {
            throw FoostoreException.Refused("There is no current version. Keep the other, or go back and delete it.");
        }

        var which = keepsCopy ? "other" : "current";
        new EntryActions(desk).Ask($"Keep the {which} version of '{name}'?", "The history keeps both.", () =>
        {
            writes.Resolve(current, other, kept);
            desk.Close();
            desk.Main.GoTo(name);
            desk.Messages.Status($"Kept the {which} version of '{name}'. A sync settles it on every device.");
        });
    }
}
