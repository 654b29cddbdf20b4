namespace Foostore.Exchange.Tables;

/// <summary>What a column means.</summary>
internal enum CsvRole
{
    /// <summary>A field under the column's own name.</summary>
    Field,
    Ignored,
    Title,
    Folder,
    Username,
    Password,
    Url,
    Notes,
    Otp,
    Tags,
    Modified,
}
