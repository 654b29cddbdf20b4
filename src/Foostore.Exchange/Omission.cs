namespace Foostore.Exchange;

/// <summary>Something that an import or export did not carry over.</summary>
/// <param name="Reason">Equal reasons are counted together, as in "Left out, in the recycle bin (2): a, b".</param>
internal sealed record Omission(string Reason, string Name)
{
    public const string Deleted = "in the recycle bin";
    public const string History = "earlier versions of";
    public const string Passkeys = "the passkeys of";
    public const string MissingAttachments = "attachments that the export does not hold";
    public const string Unreadable = "unreadable";
    public const string NotJoined = "shared folders that this device has not joined";
    public const string Hidden = "shared entries that one of your own hides";
    public const string TooLarge = "too large for a KeePass database";
}
