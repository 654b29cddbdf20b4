namespace Foostore.Exchange.Csv;

/// <summary>The apostrophe that keeps a spreadsheet from running a cell as a formula.</summary>
internal static class FormulaGuard
{
    public static bool IsNeeded(string cell) =>
        cell is ['\t' or '\r' or '\n', ..]
        || cell.AsSpan().TrimStart() is ['=' or '+' or '-' or '@' or '＝' or '＋' or '－' or '＠', ..];

    public static bool IsOn(string cell) => cell is ['\'', .. var rest] && IsNeeded(rest);

    public static string Add(string cell) => IsNeeded(cell) ? "'" + cell : cell;

    public static string Remove(string cell) => IsOn(cell) ? cell[1..] : cell;
}
