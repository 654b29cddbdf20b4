namespace Foostore.Sync;

internal enum Consent
{
    NotAsked,
    Declined,
    Given,
}
