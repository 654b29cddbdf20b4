using System.Net;
using Foostore.Exchange.Sources;

namespace Foostore.Exchange.Csv;

/// <summary>Values that an exporter may have changed on their way into a cell, though nothing proves it.</summary>
internal static class SuspectValues
{
    public const string Entities = "they hold &amp;, &lt; or the like, which some exports write for & and <";
    public const string Apostrophe =
        "their password starts with an apostrophe, which a spreadsheet guard may have added";
    public const string Spreadsheet = "their password looks like what a spreadsheet makes of a number or a formula";
    public const string TitleOnly = "they hold nothing but a title, and may be headings";

    private static readonly string[] FormulaErrors = ["#NAME?", "#VALUE!", "#REF!", "#ERROR!", "#DIV/0!"];

    public static void Name(CsvRow row, ImportSource source, bool guardsAreKnown)
    {
        if (row.Exact is not null)
        {
            return;
        }

        var isTitleOnly = row.Credential.Title.Length > 0 && row.Cells.Count(cell => cell.Length > 0) == 1;
        source.DoubtIf(isTitleOnly, TitleOnly, row.Credential);
        var password = row.Credential.Password;
        source.DoubtIf(HasEntity(password), Entities, row.Credential);
        source.DoubtIf(!guardsAreKnown && FormulaGuard.IsOn(password), Apostrophe, row.Credential);
        source.DoubtIf(FormulaErrors.Contains(password) || IsRounded(password), Spreadsheet, row.Credential);
    }

    public static bool HasEntity(string text) => WebUtility.HtmlDecode(text) != text;

    // As 1.23457E+15.
    private static bool IsRounded(string text) =>
        text.Split("E+") is [[_, '.' or ',', .. var digits], { Length: 2 } power]
        && (digits + power).All(char.IsAsciiDigit);
}
