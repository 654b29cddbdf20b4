namespace Foostore.Exchange.Csv;

/// <summary>One row, with what the common rules made of it, for a dialect to amend.</summary>
internal sealed record CsvRow(string[] Keys, List<string> Cells, Credential Credential)
{
    /// <summary>Empty where the file has no such column, or the row is short of it.</summary>
    public string this[string key] => Cells.ElementAtOrDefault(Array.IndexOf(Keys, key)) ?? "";
}
