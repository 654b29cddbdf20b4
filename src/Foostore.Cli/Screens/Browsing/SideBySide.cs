using Foostore.Cli.Screens.Drawing;
using Foostore.Entries.Comparing;

namespace Foostore.Cli.Screens.Browsing;

/// <summary>Two versions of an entry in two columns, field by field. Only values that differ can be revealed.</summary>
internal sealed class SideBySide(byte[]? left, byte[]? right)
{
    private const int WidestLabel = 14;

    private readonly List<ComparedField> fields = FieldComparison.Between(left, right);
    private readonly Scrolling scrolling = new();

    public bool IsOf(byte[]? otherLeft, byte[]? otherRight) => Same(left, otherLeft) && Same(right, otherRight);

    public void Scroll(string key) => scrolling.Move(key);

    /// <param name="headings">One or more rows for each column.</param>
    public void Draw(Area area, IReadOnlyList<(string Left, string Right)> headings, bool reveal)
    {
        var indent = 4 + Math.Min(WidestLabel, area.Width / 6);
        var width = (area.Width - indent - 3) / 2;
        void Put(Area row, string leftText, string rightText, Style style)
        {
            row.Columns(indent, width).Put(0, 0, leftText, style);
            row.Put(0, indent + width + 1, "│", Style.Faint);
            row.Columns(indent + width + 3, width).Put(0, 0, rightText, style);
        }

        foreach (var (at, heading) in headings.Index())
        {
            Put(area.Rows(at, 1), heading.Left, heading.Right, at == 0 ? Style.Strong : Style.Faint);
        }

        var rows = new List<Action<Area>>();
        foreach (var field in fields.OrderBy(field => field.Change == FieldChange.Same))
        {
            var differs = field.Change != FieldChange.Same;
            var style = differs ? Style.Warning : Style.Faint;
            var before = Lines(field.Before, reveal && differs, width);
            var after = Lines(field.After, reveal && differs, width);
            foreach (var line in Enumerable.Range(0, Math.Max(before.Count, after.Count)))
            {
                rows.Add(row =>
                {
                    var label = (differs ? "≠ " : "  ") + Fitting.End(field.Label, indent - 4);
                    row.Put(0, 0, line == 0 ? label : "", style);
                    Put(row, before.ElementAtOrDefault(line) ?? "", after.ElementAtOrDefault(line) ?? "", style);
                });
            }
        }

        scrolling.Draw(area.RowsFrom(headings.Count), rows);
    }

    private static bool Same(byte[]? one, byte[]? other) =>
        (one is null) == (other is null) && one.AsSpan().SequenceEqual(other);

    private static List<string> Lines(MaskedValue? value, bool reveal, int width) =>
        value is null ? ["(none)"] : [.. Fitting.Characters(value.Text(reveal), width)];
}
