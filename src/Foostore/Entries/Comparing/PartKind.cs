namespace Foostore.Entries.Comparing;

internal enum PartKind
{
    Field,
    JsonValue,

    /// <summary>A first line that reads as a field, but may be the password, key and all.</summary>
    FirstLine,

    /// <summary>A line that is no field.</summary>
    Line,
}
