using Foostore.Cli.Screens.Drawing;
using Foostore.Search;
using Foostore.Stores;
using Foostore.Stores.Revisions;

namespace Foostore.Cli.Screens.Browsing;

/// <summary>The search, and the entries that match it, of which one is chosen.</summary>
internal sealed class ListPane
{
    private const string Prompt = "Search: ";

    private readonly TextBox search = new();
    private readonly Choice choice = new();
    private IReadOnlyList<Card> cards = [];
    private IReadOnlyList<Card> matches = [];

    public string Text => search.Text;

    public int Conflicts { get; private set; }

    public Entry? Chosen => matches.Count == 0 ? null : matches[choice.Index].Entry;

    /// <summary>The choice stays on its entry, if that is still among the matches.</summary>
    public void Load(IReadOnlyList<Card> present)
    {
        var (entry, index) = (Chosen, choice.Index);
        cards = present;
        Conflicts = cards.Count(IsConflictCopy);
        Search();
        var place = entry is null ? -1 : PlaceOf(card => card.Entry.Id == entry.Id);

        // A new key gives every entry another id.
        if (entry is not null && place < 0)
        {
            place = PlaceOf(card => card.Name == entry.Name);
        }

        choice.Index = place >= 0 ? place : Math.Clamp(index, 0, Math.Max(0, matches.Count - 1));
    }

    /// <summary>Chooses an entry, and drops a search that hides it.</summary>
    public void GoTo(string name)
    {
        if (PlaceOf(card => card.Name == name) < 0)
        {
            Clear();
        }

        choice.Index = Math.Max(0, PlaceOf(card => card.Name == name));
    }

    public void Clear()
    {
        search.Clear();
        Search();
    }

    public void Press(string key)
    {
        if (choice.Move(key, matches.Count))
        {
            return;
        }

        var before = search.Text;
        search.Press(key);
        if (search.Text != before)
        {
            Search();
        }
    }

    public void DrawSearch(Area row, bool hasFocus)
    {
        var count = $"{matches.Count}/{cards.Count}";
        row.Put(0, 0, Prompt, hasFocus ? Style.Accent : Style.Faint);
        search.Draw(row.Columns(Prompt.Length, row.Width - Prompt.Length - count.Length - 1), hasFocus);
        row.Put(0, row.Width - count.Length, count, Style.Faint);
    }

    public void Draw(Area area, bool hasFocus)
    {
        if (matches.Count == 0)
        {
            var fact = cards.Count == 0 ? "The store is empty." : "Nothing matches.";
            area.ColumnsFrom(2).Paragraph(0, $"{fact}\n{(hasFocus ? "Enter, then A," : "A")} adds an entry.");
        }

        foreach (var (row, index) in choice.InView(matches.Count, area.Height).Index())
        {
            var isChosen = index == choice.Index;
            var name = Fitting.End(matches[index].Name, area.Width - 3);
            area.Fill(row, Choice.Mark(isChosen) + name, Choice.StyleOf(isChosen, hasFocus));
        }
    }

    /// <summary>The look at the bytes spares making a name of every card.</summary>
    private static bool IsConflictCopy(Card card) =>
        card[Card.Part.Name].IndexOf(".conflict-"u8) >= 0 && ConflictName.OriginalOf(card.Name) is not null;

    private void Search()
    {
        matches = new Query(search.Text).Rank(cards);
        choice.Index = 0;
    }

    private int PlaceOf(Func<Card, bool> isSought)
    {
        for (var place = 0; place < matches.Count; place++)
        {
            if (isSought(matches[place]))
            {
                return place;
            }
        }

        return -1;
    }
}
