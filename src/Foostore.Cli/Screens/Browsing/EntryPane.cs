using Foostore.Cli.Desktop;
using Foostore.Cli.Screens.Drawing;
using Foostore.Cli.Terminals;
using Foostore.Passwords.OneTime;

namespace Foostore.Cli.Screens.Browsing;

/// <summary>The detail pane: an entry's fields, of which one is chosen, and its one-time code.</summary>
internal sealed class EntryPane(Desk desk, ShownEntry shown)
{
    private const int WidestLabel = 16;
    private const int BarLength = 10;

    private readonly OtpKey? otp = shown.ReadOtpKey();
    private readonly Scrolling scrolling = new();
    private int chosen;
    private int chosenRow;
    private bool followsChoice;

    public ShownEntry Shown => shown;

    public bool HasCode => otp is not null;

    public bool HasCounter => otp?.Counter is not null;

    public EntryCopier Copier => new(desk.Host.User, desk.Host.Access.Settings, desk.Store, shown.Entry);

    public void Move(string key)
    {
        if (key is Key.PageUp or Key.PageDown)
        {
            scrolling.Move(key);
            return;
        }

        desk.Reveal.End();
        chosen = Math.Clamp(chosen + Scrolling.StepOf(key, page: 0), 0, Math.Max(0, shown.Fields.Count - 1));
        followsChoice = true;
    }

    public void CopyChosen()
    {
        if (shown.Fields.Count == 0 || shown.Fields[chosen].IsPassword)
        {
            Copier.CopyPassword();
            return;
        }

        var field = shown.Fields[chosen];
        Clipboard.Copy(
            desk.Host.User,
            desk.Host.Access.Settings,
            field.Value,
            $"{field.Label} of '{shown.Entry.Name}'"
        );
    }

    public void Draw(Area area, bool hasFocus)
    {
        var name = Fitting.Characters(shown.Entry.Name, area.Width).Take(3).ToList();
        foreach (var (at, part) in name.Index())
        {
            area.Put(at, 0, part, Style.Strong);
        }

        var row = name.Count;
        if (shown.SharedFolder is { } folder)
        {
            row = area.Paragraph(row, $"Shared with the members of '{folder}'.", Style.Warning);
        }

        if (shown.IsInConflict)
        {
            row = area.Paragraph(row, "In conflict: this is one of two versions.", Style.Warning);
        }

        if (shown.Remark is { } remark)
        {
            area.Paragraph(row + 1, remark);
            return;
        }

        var indent = 4 + Math.Clamp(WidestShownLabel(), "code".Length, Math.Min(WidestLabel, area.Width / 3 + 4));
        if (otp is not null)
        {
            DrawCode(area.Rows(row + 1, 1), indent, otp);
            row++;
        }

        var rows = FieldRows(indent, area.Width, hasFocus);
        if (followsChoice)
        {
            scrolling.Bring(chosenRow);
            followsChoice = false;
        }

        scrolling.Draw(area.RowsFrom(row + 1), rows);
    }

    private int WidestShownLabel() => shown.Fields.Select(field => field.Label.Length).DefaultIfEmpty().Max();

    private List<Action<Area>> FieldRows(int indent, int width, bool hasFocus)
    {
        var rows = new List<Action<Area>>();
        foreach (var (at, field) in shown.Fields.Index())
        {
            var isChosen = hasFocus && at == chosen;
            var isRevealed = isChosen && desk.Reveal.IsOn;
            List<string> lines = isRevealed
                ? [.. Fitting.Characters(field.Text(reveal: true), width - indent)]
                : [field.Text(reveal: false)];
            chosenRow = isChosen ? rows.Count : chosenRow;
            rows.Add(row =>
            {
                var label = Choice.Mark(isChosen) + Fitting.End(field.Label, indent - 4);
                row.Columns(0, indent - 1).Fill(0, label, isChosen ? Style.Chosen : Style.Faint);
                row.Put(0, indent, lines[0]);
            });
            rows.AddRange(lines.Skip(1).Select(line => (Action<Area>)(row => row.Put(0, indent, line))));
        }

        return rows;
    }

    private void DrawCode(Area row, int indent, OtpKey key)
    {
        row.Put(0, 2, "code", Style.Faint);
        if (key.Counter is not null)
        {
            row.Put(0, indent, "by a counter; o takes the next", Style.Faint);
            return;
        }

        var now = desk.Clock.GetUtcNow().ToUnixTimeSeconds();
        var left = key.Period - (now % key.Period);
        var filled = (int)Math.Ceiling((double)BarLength * left / key.Period);
        var column = row.Put(0, indent, key.Code(now / key.Period), Style.Accent);
        column = row.Put(0, column + 1, $"{left, 3} s");
        column = row.Put(0, column + 2, new string('━', filled), Style.Accent);
        row.Put(0, column, new string('─', BarLength - filled), Style.Faint);
    }
}
