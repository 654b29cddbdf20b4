namespace Foostore.Exchange.Csv;

/// <summary>One row, with what the common rules made of it, for a dialect to amend.</summary>
internal sealed record CsvRow(string[] Keys, List<string> Cells, Credential Credential)
{
    /// <summary>The entry, where the dialect knows its very bytes.</summary>
    public ForeignRecord? Exact { get; init; }

    /// <summary>The cells behind the last named column.</summary>
    public List<string> Tail => [.. Cells.Skip(Keys.Length)];

    /// <summary>Empty where the file has no such column, or the row is short of it.</summary>
    public string this[string key] => Cells.ElementAtOrDefault(Array.IndexOf(Keys, key)) ?? "";

    public ForeignRecord ToRecord() => Exact ?? Credential.ToRecord();
}
