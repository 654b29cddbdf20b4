using Foostore.Entries.Json;

namespace Foostore.Entries.Logins;

/// <summary>A text or JSON entry, read as a login. Not a record, whose text would print the password.</summary>
internal sealed class Login
{
    private static readonly string[] MailKeys = ["email", "e-mail"];

    private readonly IReadOnlyList<(string Key, string Value)> fields;

    public Login(string name, byte[] content)
    {
        Name = new HostInName(name);
        Password = PasswordRule.Locate(content);
        var map = JsonPart.TryParseMap(content);
        fields = map is null ? TextFields.List(content) : [.. map.Children.Reverse().SelectMany(ValuesOf)];
        OtherLines = map is null ? TextFields.OtherLines(content) : [];
        Username = InField() ?? InUnspacedField() ?? WordUser ?? First(MailKeys) ?? Name.User;
    }

    public HostInName Name { get; }

    public FoundPassword? Password { get; }

    /// <summary>
    /// The <c>username</c> field; else a <c>login:kim</c> line, the start of <c>user:password</c>, an <c>email</c>
    /// field, or the end of a name such as <c>example.com/kim</c>.
    /// </summary>
    public string? Username { get; }

    /// <summary>Whether another reading of the entry makes the user name a password, or the start of one.</summary>
    public bool UsernameMayBePassword =>
        Password?.Doubt is not null && First(UsualKeys.Username) is null && Username != Name.User;

    /// <summary>The lines that belong to no field.</summary>
    public IReadOnlyList<string> OtherLines { get; }

    private string? WordUser => Password?.Source == PasswordSource.ClassicToken ? Password.Label : null;

    /// <summary>The values, other than empty ones, of the outermost fields with such a key.</summary>
    public IEnumerable<string> Values(Func<string, bool> isKey) =>
        fields.Where(field => field.Value.Length > 0 && isKey(field.Key)).Select(field => field.Value);

    /// <summary>A list counts as a repeated key.</summary>
    private static IEnumerable<(string Key, string Value)> ValuesOf(JsonPart member)
    {
        var values = member.IsScalar ? [member] : member.Children.Where(item => item.IsScalar && item.Key is null);
        return values.Select(value => (member.Key!, value.Value));
    }

    private string? First(string[] keys) =>
        keys.SelectMany(wanted => Values(key => key.Equals(wanted, StringComparison.OrdinalIgnoreCase)))
            .FirstOrDefault();

    /// <summary>In <c>login: kim:apple</c>, the field holds the password too.</summary>
    private string? InField()
    {
        var value = First(UsualKeys.Username);
        var holdsWord = WordUser is not null && value?.Contains($"{WordUser}:", StringComparison.Ordinal) == true;
        return holdsWord ? WordUser : value;
    }

    private string? InUnspacedField()
    {
        foreach (var line in OtherLines)
        {
            var parts = line.Trim().Split(':');
            var isPassword = parts[^1] == Password?.Value || line == Password?.Value;
            if (parts is [var key, { Length: > 0 } value] && UsualKeys.Username.Has(key) && !isPassword)
            {
                return value;
            }
        }

        return null;
    }
}
