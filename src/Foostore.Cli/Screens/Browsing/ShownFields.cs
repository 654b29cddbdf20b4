using Foostore.Entries;
using Foostore.Entries.Comparing;
using Foostore.Entries.Logins;
using Foostore.Sites;

namespace Foostore.Cli.Screens.Browsing;

/// <summary>
/// An entry's text as rows. They are masked as in a comparison, but for the <see cref="Labels"/> that a search goes by.
/// </summary>
internal static class ShownFields
{
    public static List<ShownField> Of(string name, byte[] content)
    {
        var login = new Login(name, content);
        var labels = Labels.Of(name, content);
        var rows = FieldComparison.Between(content, content);

        // Of a line that is only user:password, both halves have rows of their own.
        rows.RemoveAll(row => row.After!.Text(reveal: true) == $"{login.Password?.Label}:(password)");
        var fields = new List<ShownField>();
        foreach (var run in Runs(rows))
        {
            var value = string.Join('\n', run.Select(row => row.After!.Text(reveal: true)));
            var isPassword = value == login.Password?.Value && UsualKeys.Password.Has(run[0].Label);
            fields.Add(new ShownField(run[0].Label, value, Unasked(run, login, labels)) { IsPassword = isPassword });
        }

        if (login.Username is { } user && !fields.Exists(field => field.Value == user && !field.IsPassword))
        {
            var unasked = ShowsUser(user, login, labels) ? user : MaskedValue.Mask;
            fields.Insert(0, new ShownField(UsualKeys.Username[0], user, unasked));
        }

        return [.. fields.OrderByDescending(field => field.IsPassword)];
    }

    /// <summary>Lines that are no field are revealed together, as the note that they are.</summary>
    private static List<List<ComparedField>> Runs(List<ComparedField> rows)
    {
        var runs = new List<List<ComparedField>>();
        foreach (var row in rows)
        {
            if (row.Label.StartsWith('(') && runs is [.., var last] && last[0].Label == row.Label)
            {
                last.Add(row);
            }
            else
            {
                runs.Add([row]);
            }
        }

        return runs;
    }

    private static string Unasked(List<ComparedField> run, Login login, Labels labels)
    {
        var (label, value) = (run[0].Label, run[0].After!.Text(reveal: true));
        if (run.Count > 1 || value.Contains('\n') || UsualKeys.Password.Has(label))
        {
            return MaskedValue.Mask;
        }

        if (!label.StartsWith('(') && ShowsUser(value, login, labels))
        {
            return value;
        }

        var isMailField = label.Equals("email", StringComparison.OrdinalIgnoreCase) && WordShapes.IsMailAddress(value);
        if (isMailField && !value.Contains(':') && login.Password?.Value.Contains(value) != true)
        {
            return value;
        }

        if (label.Equals("tags", StringComparison.OrdinalIgnoreCase) && labels.Tags.Count > 0)
        {
            return string.Join(", ", labels.Tags);
        }

        var unasked = run[0].After!.Text(reveal: false);
        var site = UsualKeys.Url.Has(label) ? Site.TryParse(value) : null;
        return unasked != value && site is not null && labels.Sites.Contains(site) ? $"{site.Host} {unasked}" : unasked;
    }

    /// <summary>
    /// A password with a colon reads as <c>user:password</c> too, so such a user must look like a name.
    /// </summary>
    private static bool ShowsUser(string user, Login login, Labels labels)
    {
        var isBeforeColon = login.Password is { Source: PasswordSource.ClassicToken } word && word.Label == user;
        var looksLikeName = WordShapes.IsMailAddress(user) || user.All(c => char.IsLower(c) || c == '.');
        return user.Length > 0 && user == labels.Username && (looksLikeName || !isBeforeColon);
    }
}
