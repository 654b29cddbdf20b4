using Foostore.Entries.Passkeys;

namespace Foostore.Exchange.Kdbx;

/// <summary>The strings and tags that an entry's text becomes in a database.</summary>
internal sealed class KeePassStrings
{
    private static readonly string[] StandardKeys = ["Title", "UserName", "Password", "URL", "Notes", "otp"];

    public KeePassStrings(byte[] content, string title)
    {
        var item = EntryText.ToCredential(content);
        Values["Password"] = item.Password;
        Values["UserName"] = item.Username;
        Values["URL"] = item.Urls.FirstOrDefault("");
        Values["Notes"] = item.Notes;
        Values["otp"] = KeePassOtp.AsAddress(item.Otp, title);
        Tags = [.. item.Tags.Where(KeePassValues.FitsXml)];
        var keys = new NameCounter(StandardKeys, StringComparer.Ordinal);
        foreach (var (key, value) in item.Fields)
        {
            Values[keys.Take(key.Length > 0 && KeePassValues.FitsXml(key) ? key : ForeignNames.Join([key]))] = value;
        }

        // Prose and JSON go into the notes in one piece, where KeePassXC would not look for a passkey.
        if (item.Fields.Count == 0 && Passkey.Read(content) is { } passkey)
        {
            foreach (var (key, value) in passkey.Fields)
            {
                Values[key] = value;
            }
        }
    }

    public Dictionary<string, string> Values { get; } = [];

    public List<string> Tags { get; }

    public static bool IsStandard(string key) => StandardKeys.Contains(key);
}
