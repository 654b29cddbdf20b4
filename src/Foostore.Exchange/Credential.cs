using Foostore.Entries;
using Foostore.Stores.Content;
using Foostore.Text;

namespace Foostore.Exchange;

/// <summary>
/// An item as password managers see it. Readers fill one in; <see cref="EntryText"/> makes one of an entry.
/// </summary>
internal sealed class Credential
{
    public List<string> Folders { get; } = [];

    public string Title { get; set; } = "";

    public string Username { get; set; } = "";

    public string Password { get; set; } = "";

    public List<string> Urls { get; } = [];

    public string Otp { get; set; } = "";

    public List<string> Tags { get; } = [];

    public string Notes { get; set; } = "";

    /// <summary>Everything that has no property of its own. Keys may repeat.</summary>
    public List<(string Key, string Value)> Fields { get; } = [];

    public List<ForeignRecord> Attachments { get; } = [];

    public DateTimeOffset? Modified { get; set; }

    /// <summary>The entry's name, before any number is added.</summary>
    public string Name => ForeignNames.Join(Path);

    /// <summary>The name cannot hold the title as it is, so a field keeps it.</summary>
    public bool HasChangedTitle => ForeignNames.Part(Title) != Nfc.Normalize(Title.Trim());

    private string[] Path =>
        [
            .. Folders,
            !string.IsNullOrWhiteSpace(Title) ? Title
            : Urls.Find(url => url.Length > 0) is { } url ? Host(url)
            : Username,
        ];

    public void Add(string key, string value) => Fields.Add((string.IsNullOrWhiteSpace(key) ? "field" : key, value));

    public void AddUnlessEmpty(string key, string value)
    {
        if (value.Length > 0)
        {
            Add(key, value);
        }
    }

    public void AddTags(string list) =>
        Tags.AddRange(list.Split([',', ';'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries));

    /// <summary>
    /// Puts the value in the property that <paramref name="role"/> names if that is still empty, and else in a field.
    /// </summary>
    public void Offer(string role, string key, string value)
    {
        switch (role)
        {
            case "username" when Username.Length == 0:
                Username = value;
                break;
            case "password" when Password.Length == 0:
                Password = value;
                break;
            case "otp" when Otp.Length == 0:
                Otp = value;
                break;
            case "notes" when Notes.Length == 0:
                Notes = value;
                break;
            case "url" when Urls.Count == 0:
                Urls.Add(value);
                break;
            default:
                AddUnlessEmpty(key, value);
                break;
        }
    }

    /// <summary>For programs that keep a login's address apart from its user name.</summary>
    public void UseEmailAsUsername()
    {
        if (
            Username.Length == 0
            && Password.Length > 0
            && Fields.FindIndex(field => field.Key == "email") is >= 0 and var at
        )
        {
            Username = Fields[at].Value;
            Fields.RemoveAt(at);
        }
    }

    /// <param name="content">The entry's very text, where that is known.</param>
    public ForeignRecord ToRecord(byte[]? content = null)
    {
        var info = new EntryInfo { Modified = Modified };

        // An item that only wraps the file it is named after is that file.
        return
            Attachments is [{ Path: [var fileName] } file]
            && fileName == Title
            && Password.Length == 0
            && Details().Count == 0
            ? file with
            {
                Path = Path,
                Info = info,
            }
            : new ForeignRecord(Path, content ?? ToContent())
            {
                Info = info,
                Attachments = Attachments,
                IsBare = string.IsNullOrWhiteSpace(Title) && Password.Length + Otp.Length + Attachments.Count == 0,
            };
    }

    public byte[] ToContent()
    {
        // The password field is there even when empty, and its keys are nobody else's,
        // so nothing can be mistaken for it.
        var keys = new NameCounter(UsualKeys.Password, StringComparer.OrdinalIgnoreCase);
        List<(string Key, string Value)> fields = [("password", Password), .. Details()];
        foreach (var (key, value) in fields)
        {
            if (Math.Max(key.Length, value.Length) > ExchangeLimits.FieldLength)
            {
                throw ExchangeLimits.FieldTooLong($"A field of '{Name}'");
            }

            if (value.Contains('\0'))
            {
                throw FoostoreException.Refused(
                    $"A field of '{Name}' holds a NUL character, which no text entry can. "
                        + "Remove it in the program that wrote it, then try again."
                );
            }
        }

        // The notes stand last, yet have the first claim to their key.
        var hasNotes = Notes.Length > 0 && keys.TryTake("notes");
        return TextFields.Build(
            fields.Select(
                (field, at) =>
                    at == 0 || (hasNotes && at == fields.Count - 1) ? field : (keys.Take(field.Key), field.Value)
            )
        );
    }

    private List<(string Key, string Value)> Details()
    {
        (string Key, string Value)[] usual =
        [
            ("username", Username),
            .. Urls.Distinct().Select(url => ("url", url)),
            ("otp", Otp),
            ("tags", string.Join(", ", Tags.Distinct())),
        ];
        (string Key, string Value)[] closing = [("title", HasChangedTitle ? Title : ""), ("notes", Notes)];
        return
        [
            .. usual.Where(field => field.Value.Length > 0),
            .. Fields,
            .. closing.Where(field => field.Value.Length > 0),
        ];
    }

    // An address may carry a password before its '@', or a token after its host. Neither belongs in a name.
    private static string Host(string url)
    {
        var authority = url.Split("://", 2)[^1].Split('/', '?', '#')[0];
        return authority[(authority.LastIndexOf('@') + 1)..];
    }
}
