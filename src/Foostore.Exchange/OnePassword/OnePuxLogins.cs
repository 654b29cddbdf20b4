using System.Text.Json;

namespace Foostore.Exchange.OnePassword;

/// <summary>Where the categories of 1Password that are no plain login keep their user name and password.</summary>
internal static class OnePuxLogins
{
    /// <summary>Of a mail account, a router and a server, the likeliest first.</summary>
    public static readonly string[] PasswordIds =
    [
        "password",
        "credential",
        "pop_password",
        "wireless_password",
        "smtp_password",
        "admin_console_password",
        "disk_password",
    ];

    /// <summary>A bank account, a membership and a rewards program have only a PIN to log in with.</summary>
    private static readonly string[] PinCategories = ["101", "105", "107"];

    /// <summary>The id of the section field that is the item's password. Null if it has none.</summary>
    public static string? PasswordId(JsonElement item)
    {
        string[] pins = PinCategories.Contains(item.Text("categoryUuid")) ? ["pin", "telephonePin"] : [];
        return PasswordIds.Concat(pins).FirstOrDefault(Filled(item).Contains);
    }

    /// <summary>The id of the user name that goes with that password.</summary>
    public static string UsernameId(string? passwordId) =>
        passwordId is "pop_password" or "smtp_password" or "admin_console_password"
            ? passwordId.Replace("password", "username", StringComparison.Ordinal)
            : "username";

    /// <summary>A form whose fields were never given a purpose may still have just one for a password.</summary>
    public static string OnlyPassword(JsonElement details)
    {
        var hidden = details
            .Items("loginFields")
            .Where(field => field.Text("fieldType") == "P" || field.Text("type") == "P");
        return
            hidden.Select(field => field.Text("value")).Where(value => value.Length > 0).Distinct().ToList()
                is [var only]
            ? only
            : "";
    }

    private static HashSet<string> Filled(JsonElement item) =>
        [
            .. item.Items("details", "sections")
                .SelectMany(section => section.Items("fields"))
                .Where(field => (field.Text("value", "concealed") + field.Text("value", "string")).Length > 0)
                .Select(field => field.Text("id")),
        ];
}
