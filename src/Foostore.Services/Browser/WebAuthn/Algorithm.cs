namespace Foostore.Services.Browser.WebAuthn;

/// <summary>The kinds of signature, by their numbers in COSE.</summary>
internal enum Algorithm
{
    ES256 = -7,
    EdDSA = -8,
    RS256 = -257,
}
