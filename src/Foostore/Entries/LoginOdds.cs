namespace Foostore.Entries;

/// <summary>How likely a word with a colon is to be a classic <c>user:password</c>, the least first.</summary>
internal enum LoginOdds
{
    /// <summary>A time, a MAC or IPv6 address, an ARN.</summary>
    None,

    /// <summary>A remote address, or <c>login:kim</c>: it counts only where nothing else could.</summary>
    LastResort,

    /// <summary>Part of a sentence, as in <c>meet at room:B</c>. It beats no first line.</summary>
    Faint,

    /// <summary>In a field's value, or as <c>pin:1234</c>. It beats a title.</summary>
    Unlikely,

    /// <summary>As much a key or an address: <c>SSID:home</c>, <c>john.li:1234</c>. It beats a name too.</summary>
    Doubtful,

    /// <summary>After other words, or as <c>db:5432</c>. It beats plain words too.</summary>
    Possible,

    /// <summary><c>alice:pw</c> at the start of a line, or after a URL. It beats all but a random line.</summary>
    Likely,
}
