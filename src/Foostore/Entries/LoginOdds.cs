namespace Foostore.Entries;

/// <summary>How likely a word with a colon is to be a classic <c>user:password</c>, the least first.</summary>
internal enum LoginOdds
{
    /// <summary>A time, a MAC or IPv6 address, an ARN.</summary>
    None,

    /// <summary>A remote address, or <c>login:kim</c>: it counts only where nothing else could.</summary>
    LastResort,

    /// <summary>In a field's value, or as <c>pin:1234</c>.</summary>
    Unlikely,

    /// <summary>Among other words, or as <c>db:5432</c>.</summary>
    Possible,

    /// <summary><c>alice:pw</c> on a line of its own, or beside a URL.</summary>
    Likely,
}
