using Foostore.Cli.Screens.Drawing;
using Foostore.Cli.Terminals;
using Foostore.Stores;
using Foostore.Stores.Authorship;
using Foostore.Stores.Revisions;
using Foostore.Sync;

namespace Foostore.Cli.Screens.Browsing;

/// <summary>An entry's versions, the chosen one beside the present one.</summary>
internal sealed class HistoryView : IView
{
    private const int MostListedAtOnce = 6;

    private readonly Desk desk;
    private readonly Entry entry;
    private readonly Choice choice = new();
    private List<(LogItem Item, string Words)> versions = [];
    private SideBySide comparison = new(null, null);

    public HistoryView(Desk desk, Entry entry)
    {
        (this.desk, this.entry) = (desk, entry);
        if (desk.Store.Find(entry.Name)?.Id != entry.Id)
        {
            throw FoostoreException.Refused("A second entry has this name, and the history goes by name.");
        }

        Load();
        if (versions.Count == 0)
        {
            throw FoostoreException.NotFound($"'{entry.Name}' is in no commit yet, so it has no history.");
        }

        // The newest version is as a rule the present one, and the one before it is what people look for.
        var isPresent = ComparedContent.Of(Chosen).AsSpan().SequenceEqual(ComparedContent.Of(desk.Store, entry));
        choice.Index = isPresent ? Math.Min(1, versions.Count - 1) : 0;
        Compare();
    }

    public bool TakesText => false;

    public IEnumerable<KeyHint> Hints =>
        [new("↑↓", "version"), desk.Reveal.Hint, new("R", "restore this version"), new("Esc", "back")];

    /// <summary>Null where the entry was deleted.</summary>
    private EntryVersion? Chosen => versions.Count == 0 ? null : versions[choice.Index].Item.Events[0].After;

    public bool Refresh(bool storeHasChanged)
    {
        if (!storeHasChanged || versions.Count == 0)
        {
            return false;
        }

        var chosen = versions[choice.Index].Item.Commit.Id;
        Load();
        choice.Index = Math.Max(0, versions.FindIndex(version => version.Item.Commit.Id == chosen));
        return Compare();
    }

    public void Draw(Area area)
    {
        var inner = area.Columns(1, area.Width - 2);
        inner.Put(0, 0, $"History of {entry.Name}", Style.Accent);
        area.Rule(1);
        var height = Math.Min(versions.Count, Math.Clamp(area.Height / 4, 1, MostListedAtOnce));
        foreach (var (row, index) in choice.InView(versions.Count, height).Index())
        {
            var isChosen = index == choice.Index;
            area.Fill(2 + row, Choice.Mark(isChosen) + versions[index].Words, Choice.StyleOf(isChosen, hasFocus: true));
        }

        area.Rule(2 + height);
        var heading = $"Version {versions.Count - choice.Index} of {versions.Count}";
        comparison.Draw(area.RowsFrom(3 + height), [(heading, "Now")], desk.Reveal.IsOn);
    }

    public void Press(string key)
    {
        switch (key)
        {
            case "q" or "h":
                desk.Close();
                break;
            case Reveal.Key:
                desk.Reveal.Toggle();
                break;
            case "R":
                Restore();
                break;
            case Key.PageUp or Key.PageDown:
                comparison.Scroll(key);
                break;
            case var _ when choice.Move(key, versions.Count):
                desk.Reveal.End();

                // Should the version be unreadable, the one before must not stay under its heading.
                comparison = new SideBySide(null, null);
                Compare();
                break;
        }
    }

    private void Load()
    {
        var part = desk.Store.PartOf(entry.Name);
        var makers = new Makers(part);
        string Describe(LogItem item) =>
            $"{MakerWords.Time(item.Commit.Time)}  {EventWords.Of(item.Events[0].Kind), -7}  "
            + $"by {MakerWords.Of(makers.Of(item.Commit))}";
        versions = [.. new History(part.Revisions).Of(entry.Name).Select(item => (item, Describe(item)))];
    }

    /// <summary>True if either side has changed.</summary>
    private bool Compare()
    {
        var then = ComparedContent.Of(Chosen);
        var now = ComparedContent.Of(desk.Store, desk.Store.Find(entry.Name));
        if (comparison.IsOf(then, now))
        {
            return false;
        }

        comparison = new SideBySide(then, now);
        return true;
    }

    private void Restore()
    {
        var version = Chosen ?? throw FoostoreException.Refused("That is a deletion. Choose a version below it.");
        var writes = new EntryWrites(desk.Store);
        var seen = writes.See(desk.Store.Require(entry.Name));
        var time = MakerWords.Time(versions[choice.Index].Item.Commit.Time);
        var question = $"Restore '{entry.Name}' as it was at {time}?";
        new EntryActions(desk).Ask(question, "The history keeps the present version too.", () =>
        {
            writes.Restore(seen, version);
            desk.Close();
            desk.Messages.Status($"Restored '{entry.Name}'.");
        });
    }
}
