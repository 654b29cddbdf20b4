namespace Foostore.Age;

internal enum AgeFailure
{
    /// <summary>No identity or passphrase opens the file.</summary>
    NoMatch,

    /// <summary>The header is malformed or past a limit.</summary>
    Header,

    /// <summary>The header was changed after it was written.</summary>
    HeaderMac,

    /// <summary>The content was changed, cut short or added to.</summary>
    Payload,

    Armor,

    /// <summary>A recipient, an identity or a set of them cannot be used.</summary>
    BadKey,

    /// <summary>A plugin is missing, failed or hung. That says nothing about the file.</summary>
    Plugin,
}
