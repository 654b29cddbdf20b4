using Foostore.Entries;
using Foostore.Services.Browser.Wire;
using Foostore.Services.Hosting;
using Foostore.Stores;

namespace Foostore.Services.Browser.Logins;

/// <summary>
/// Saves what was typed into a page. It is kept in any case: what may not go into the entry that the extension names
/// becomes a new one.
/// </summary>
internal sealed class LoginSaver(IServedStore served, LoginFinder finder, IConfirmer confirmer)
{
    private const int LongestText = 4096;

    /// <param name="uuid">The entry to update; empty for a new one.</param>
    public async Task SaveAsync(Page page, string username, string password, string uuid, CancellationToken withdrawn)
    {
        if (password.Length == 0 || Math.Max(password.Length, username.Length) > LongestText)
        {
            throw new RefusalException(
                ErrorCode.Malformed,
                $"A login needs a password, and neither that nor its user may be over {LongestText} characters."
            );
        }

        var known = finder.For(page);
        var meant = known.Find(login => login.Uuid == uuid && login.MayBeOf(username));
        var user =
            meant is not null && (username.Length == 0 || meant.IsListedAs(username)) ? meant.Username : username;
        if (meant is not null && await MayChange(meant, withdrawn))
        {
            if (served.Write(store => TryUpdate(store, page, meant, user, password)))
            {
                return;
            }
        }

        if (!known.Exists(login => login.SharedFolder is null && (login.Username, login.Password) == (user, password)))
        {
            served.Write(store => Add(store, page, user, password));
        }
    }

    /// <summary>The address keeps no path or query, which may hold a token.</summary>
    private static string Add(IStore store, Page page, string username, string password) =>
        NewEntries.Add(
            store,
            $"web/{page.Site.Host}/{NameParts.Of(username)}",
            TextFields.Build([
                (UsualKeys.Password[0], password),
                (UsualKeys.Username[0], username),
                (UsualKeys.Url[0], page.Site.ToString()),
            ])
        );

    /// <summary>False if the entry has meanwhile become another.</summary>
    private static bool TryUpdate(IStore store, Page page, PageLogin meant, string username, string password)
    {
        using var batch = store.BeginWrite();
        if (store.Refresh(meant.Entry) is not { } entry)
        {
            return false;
        }

        var before = store.ReadSmall(entry);
        var now = PageLogin.For(page, entry, before, store.SharedFolderOf(entry.Name));
        if (now is null || (now.Username, now.SharedFolder) != (meant.Username, meant.SharedFolder))
        {
            return false;
        }

        var after = now.Password == password ? before : new EntryFields(entry.Name, before).ReplacePassword(password);
        if (now.Username.Length == 0 && username.Length > 0)
        {
            after = new EntryFields(entry.Name, after).Set(UsualKeys.Username[0], username);
        }

        // A new field can change how an entry with no password field is read.
        if (PageLogin.For(page, entry, after, now.SharedFolder)?.Password != password)
        {
            return false;
        }

        if (!after.AsSpan().SequenceEqual(before))
        {
            batch.Replace(entry, new MemoryStream(after, writable: false));
            batch.Commit();
        }

        return true;
    }

    /// <summary>Another member may have made the entry, just so as to be sent this password.</summary>
    private async Task<bool> MayChange(PageLogin login, CancellationToken withdrawn) =>
        login.SharedFolder is null
        || await confirmer.ConfirmAsync(
            "Share the password that you have just typed? With No, it is saved as an entry of your own.\n"
                + $"All members of {login.SharedFolder} could read it in {login.Entry.Name}.",
            withdrawn
        );
}
