namespace Foostore.Entries;

/// <summary>A password, and how it was found. Not a record, whose text would print it.</summary>
internal sealed class FoundPassword(string value, PasswordSource source, string? label = null)
{
    public string Value => value;

    public PasswordSource Source => source;

    /// <summary>The field's key, or the user of a classic token.</summary>
    public string? Label => label;
}
