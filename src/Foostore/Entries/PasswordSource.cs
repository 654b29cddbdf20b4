namespace Foostore.Entries;

/// <summary>Which part of the password rule found a password.</summary>
internal enum PasswordSource
{
    Field,
    ClassicToken,
    FirstLine,

    /// <summary>The first line, though it reads as a field: more likely the entry has no password.</summary>
    FirstLineLikeField,
}
