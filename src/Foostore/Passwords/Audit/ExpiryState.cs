namespace Foostore.Passwords.Audit;

internal enum ExpiryState
{
    /// <summary>There is no such field, or it says so.</summary>
    Never,
    Dated,

    /// <summary>It is no date, or could be two.</summary>
    Unclear,
}
