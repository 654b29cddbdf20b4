using Foostore.Cli.Configuration;
using Foostore.Cli.Terminals;
using Foostore.Entries;
using Foostore.Entries.Logins;
using Foostore.Passwords.OneTime;
using Foostore.Sites;
using Foostore.Stores;

namespace Foostore.Cli.Desktop;

/// <summary>
/// Puts one value of an entry on the clipboard, and says whose it is through <paramref name="user"/>'s messages.
/// Each value is read from the entry when it is asked for. A missing one throws <see cref="Failure.NotFound"/>.
/// </summary>
internal sealed class EntryCopier(IUserChannels user, Settings settings, IStore store, Entry entry)
{
    private bool hasLookedForConflict;

    public bool HasUsername => ReadLogin().Username is not null;

    /// <summary>True for a faulty secret too, so that asking for its code tells what is wrong.</summary>
    public bool HasCode
    {
        get
        {
            try
            {
                _ = new OtpEntry(entry.Name, store.ReadFields(entry));
                return true;
            }
            catch (FoostoreException error)
            {
                return error.Failure != Failure.NotFound;
            }
        }
    }

    public void CopyPassword()
    {
        var fields = store.ReadFields(entry);
        var password = fields.RequirePassword(user.Messages.Warn);
        if (IsUrl(password) && PasswordRule.Locate(fields.Content)?.Source != PasswordSource.Field)
        {
            user.Messages.Warn(
                $"'{entry.Name}' has no password field, and what is taken as its password is a URL. "
                    + PasswordRule.HowToSettle
            );
        }

        Copy(password, "the password");
    }

    public void CopyField(string key) => Copy(store.ReadFields(entry).Require(key), $"'{key}'");

    public void CopyUsername()
    {
        var login = ReadLogin();
        var username = login.Username
            ?? throw FoostoreException.NotFound(
                $"'{entry.Name}' has no user name. Add one with 'foostore field set NAME username'."
            );
        if (login.UsernameMayBePassword)
        {
            login.Password?.WarnOfDoubt(entry.Name, user.Messages.Warn);
        }

        Copy(username, "the user name");
    }

    /// <summary>A code that is about to expire is replaced by the next.</summary>
    public void CopyCode()
    {
        var code = FreshCode.Take(store, entry, DateTimeOffset.UtcNow);
        Copy(code.Value, "the code");
        if (code.StartsIn > 0)
        {
            user.Messages.Status($"It is the next code, since the present one ends in {code.StartsIn} s.");
        }
        else if (code.EndsIn is { } seconds)
        {
            user.Messages.Status($"Valid for {seconds} s.");
        }
    }

    private static bool IsUrl(string text) =>
        text.Contains(Site.SchemeMark, StringComparison.Ordinal)
        || text.StartsWith("www.", StringComparison.OrdinalIgnoreCase);

    private Login ReadLogin() => new(entry.Name, store.ReadFields(entry).Content);

    private void Copy(string value, string what)
    {
        if (!hasLookedForConflict)
        {
            store.WarnIfInConflict(entry, user.Messages.Warn);
            hasLookedForConflict = true;
        }

        Clipboard.Copy(user, settings, value, $"{what} of '{entry.Name}'");
    }
}
