using Foostore.Entries;
using Foostore.Stores;

namespace Foostore.Injection;

/// <summary>The entries that the credential helpers write, with the fields password, username and url.</summary>
internal static class HelperEntries
{
    /// <summary>The most that a helper reads as one request.</summary>
    public const int RequestLimit = 128 * 1024;

    /// <summary>Any text as one part of a name. Different texts give different parts.</summary>
    public static string NamePart(string text) => text is "" or "." or ".."
        ? "%" + text
        : string.Concat(text.Select(c => c is '/' or '%' || char.IsControl(c) ? $"%{(int)c:X2}" : c.ToString()));

    public static void Save(IStore store, string name, string url, string username, string password) => store.UpdateFields(name, fields =>
    {
        var withPassword = new EntryFields(name, fields.SetPassword(password));
        return new EntryFields(name, withPassword.Set(UsualKeys.Username[0], username)).Set(UsualKeys.Url[0], url);
    });

    /// <summary>Removes the entry, or just its password if someone has added to it. False if that was not there to remove.</summary>
    /// <param name="password">If given, another password is left alone.</param>
    public static bool Erase(IStore store, string name, string? password)
    {
        using var batch = store.BeginWrite();
        var entry = store.Find(name);
        var content = entry is null ? [] : store.ReadSmall(entry);
        if (entry is null || PasswordRule.Locate(content) is not { Source: PasswordSource.Field, Label: { } key } found || found.Value != (password ?? found.Value))
        {
            return false;
        }

        var rest = new EntryFields(name, content).Remove(key);
        if (TextFields.OtherLines(rest).Count == 0 && TextFields.List(rest) is [("username", _), ("url", _)])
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
}
