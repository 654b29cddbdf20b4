using System.Text.Json.Nodes;
using Foostore.Age.Crypto;
using Foostore.Entries;
using Foostore.Entries.Logins;
using Foostore.Passwords.OneTime;
using Foostore.Stores;
using Foostore.Text;

namespace Foostore.Services.Browser.Logins;

/// <summary>An entry as a page may have it. Not a record, whose text would print the password.</summary>
internal sealed class PageLogin
{
    private const int UuidLength = 16;

    private PageLogin() { }

    public required Entry Entry { get; init; }

    public required string Username { get; init; }

    /// <summary>Empty for an entry that only gives one-time codes.</summary>
    public required string Password { get; init; }

    /// <summary>Null for the user's own entry.</summary>
    public required string? SharedFolder { get; init; }

    public required int Fit { get; init; }

    public string Uuid => UuidOf(Entry);

    private bool HasCodes { get; init; }

    private bool IsDoubtful { get; init; }

    /// <summary>It needs no memory, so it outlasts a lock and a restart.</summary>
    public static string UuidOf(Entry entry)
    {
        Span<byte> hash = stackalloc byte[32];
        Primitives.Sha256(LosslessUtf8.Encode($"{entry.Name}\0{entry.Id}"), hash);
        return Convert.ToHexStringLower(hash[..UuidLength]);
    }

    /// <summary>Null if the entry is not for this page, or has nothing to fill in.</summary>
    public static PageLogin? For(Page page, Entry entry, byte[] content, string? sharedFolder)
    {
        var fit = page.Fit(Card.Of(entry, content));
        var login = new Login(entry.Name, content);

        // A first line such as 'host: db' is no password for a page, and nor are bytes that JSON would change.
        var password = login.Password is { Source: not PasswordSource.FirstLineLikeField } found ? found : null;
        var isText = ContentKind.IsText(LosslessUtf8.Encode($"{login.Username} {password?.Value}"));
        var hasCodes = HasOtpKey(entry, content);
        if (fit == 0 || !isText || (password is null && !hasCodes))
        {
            return null;
        }

        return new PageLogin
        {
            Entry = entry,
            Username = login.Username ?? "",
            Password = password?.Value ?? "",
            SharedFolder = sharedFolder,
            Fit = fit,
            HasCodes = hasCodes,
            IsDoubtful = password?.Doubt is not null,
        };
    }

    /// <summary>Where a form has no user, the extension may send the one in its own list, after the group.</summary>
    public bool MayBeOf(string username) =>
        Username.Length == 0
        || username.Length == 0
        || username.Trim().Equals(Username, StringComparison.OrdinalIgnoreCase)
        || IsListedAs(username);

    public bool IsListedAs(string text) => text == $"[{SharedFolder}] {Username}";

    public JsonObject ToJson()
    {
        var json = new JsonObject
        {
            ["uuid"] = Uuid,
            ["name"] = IsDoubtful ? $"{Entry.Name} (can be read in two ways)" : Entry.Name,
            ["group"] = SharedFolder ?? "",
            ["login"] = Username,
            ["password"] = Password,

            // Any text makes the extension ask for a code when it needs one.
            ["totp"] = HasCodes ? "ask" : "",
        };
        if (IsDoubtful || SharedFolder is not null)
        {
            json["skipAutoSubmit"] = "true";
        }

        return json;
    }

    private static bool HasOtpKey(Entry entry, byte[] content)
    {
        // This spares most entries an exception.
        if (!LosslessUtf8.Decode(content).Contains("otp", StringComparison.OrdinalIgnoreCase))
        {
            return false;
        }

        try
        {
            _ = new OtpEntry(entry.Name, new EntryFields(entry.Name, content));
            return true;
        }
        catch (FoostoreException error)
        {
            // A faulty key counts, so that asking for its code tells what is wrong.
            return error.Failure != Failure.NotFound;
        }
    }
}
