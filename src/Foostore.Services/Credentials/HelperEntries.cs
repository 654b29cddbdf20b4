using Foostore.Entries;
using Foostore.Stores;

namespace Foostore.Services.Credentials;

/// <summary>The entries that the credential helpers write: password, username, url, and git's attributes.</summary>
internal static class HelperEntries
{
    /// <summary>The most that a helper reads as one request.</summary>
    public const int RequestLimit = 128 * 1024;

    /// <summary>Any text as one part of a name. Different texts give different parts.</summary>
    public static string NamePart(string text) =>
        text is "" or "." or ".."
            ? "%" + text
            : string.Concat(text.Select(c => c is '/' or '%' || char.IsControl(c) ? $"%{(int)c:X2}" : c.ToString()));

    /// <summary>Whatever belonged to the login before, and is not given again, goes.</summary>
    public static void Save(
        IStore store,
        string name,
        string url,
        string? username,
        string? password,
        GitAttributes attributes
    )
    {
        store.UpdateFields(name, fields =>
        {
            var content = password is null ? WithoutPassword(name, fields.Content) : fields.SetPassword(password);
            content = With(name, content, UsualKeys.Username[0], username);
            content = With(name, content, UsualKeys.Url[0], url);
            return With(name, content, attributes);
        });
    }

    /// <summary>Removes the entry, or just its secrets if someone has added to it. False if it had none.</summary>
    /// <param name="isMeant">Asked under the lock, so that a login stored meanwhile is left alone.</param>
    public static bool Erase(IStore store, string name, Func<byte[], bool> isMeant)
    {
        using var batch = store.BeginWrite();
        if (store.Find(name) is not { } entry)
        {
            return false;
        }

        var content = store.ReadSmall(entry);
        var rest = With(name, WithoutPassword(name, content), GitAttributes.None);
        if (rest.Length == content.Length || !isMeant(content))
        {
            return false;
        }

        var isBare = TextFields.List(rest) is [("username", _), ("url", _)] or [("url", _)];
        if (isBare && TextFields.OtherLines(rest).Count == 0)
        {
            batch.Remove(entry);
        }
        else
        {
            batch.Replace(entry, new MemoryStream(rest));
        }

        batch.Commit();
        return true;
    }

    private static byte[] WithoutPassword(string name, byte[] content) =>
        PasswordRule.Locate(content) switch
        {
            { Source: PasswordSource.Field, Label: { } key } => With(name, content, key, value: null),
            _ => With(name, content, UsualKeys.Password[0], value: null),
        };

    private static byte[] With(string name, byte[] content, GitAttributes attributes) =>
        attributes.All.Aggregate(content, (changed, attribute) => With(name, changed, attribute.Key, attribute.Value));

    private static byte[] With(string name, byte[] content, string key, string? value)
    {
        var fields = new EntryFields(name, content);
        if (value is not null)
        {
            return fields.Set(key, value);
        }

        return fields.Get(key) is null ? content : fields.Remove(key);
    }
}
