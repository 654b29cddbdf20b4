using System.Globalization;
using System.Text.Json;
using Foostore.Exchange.OnePassword;

namespace Foostore.Exchange.OnePif;

/// <summary>The secret part of a 1PIF item: a web form's fields, sections of fields, and plain members.</summary>
internal static class OnePifDetails
{
    private static readonly string[] Known =
    [
        .. "fields sections URLs notesPlain passwordHistory documentAttributes customIcon".Split(' '),
        .. "htmlAction htmlID htmlMethod htmlName htmlForm unknown_overview unknown_details".Split(' '),
    ];

    public static void Add(Credential credential, JsonElement details)
    {
        // A category that is newer than the program, such as an SSH key, is wrapped.
        JsonElement[] layers = [details, details.At("unknown_details")];
        credential.Notes = string.Concat(layers.Select(layer => layer.Text("notesPlain")));
        credential.Urls.AddRange(details.Items("URLs").Select(url => url.Text("url")));
        foreach (var field in layers.SelectMany(layer => layer.Items("fields")))
        {
            credential.Offer(field.Text("designation").ToLowerInvariant(), field.Text("name"), field.Text("value"));
        }

        var fields = layers.SelectMany(Fields).Where(field => field.Value.Text().Length > 0).ToList();
        var password = OnePuxLogins
            .PasswordIds.Select(id => fields.FindIndex(field => field.Id == id))
            .FirstOrDefault(at => at >= 0, -1);
        if (credential.Password.Length == 0 && password >= 0)
        {
            credential.Password = fields[password].Value.Text();
            fields.RemoveAt(password);
        }

        fields.ForEach(field => AddField(credential, field));
    }

    /// <summary>The sections' fields, then the plain members that do not repeat one of them.</summary>
    private static List<Field> Fields(JsonElement details)
    {
        var fields = details
            .Items("sections")
            .SelectMany(section => section.Items("fields"))
            .Select(field => new Field(
                field.Text("n").ToLowerInvariant(),
                field.Text("t"),
                field.Text("k"),
                field.At("v")
            ))
            .ToList();
        var said = fields.Select(field => (field.Id, field.Value.Text())).ToHashSet();
        var members = details
            .Members()
            .Where(member => !Known.Contains(member.Name, StringComparer.OrdinalIgnoreCase))
            .Select(member => new Field(member.Name.ToLowerInvariant(), member.Name, "", member.Value));
        return [.. fields, .. members.Where(member => !said.Contains((member.Id, member.Value.Text())))];
    }

    private static void AddField(Credential credential, Field field)
    {
        var label = field.Label.Length > 0 ? field.Label : field.Id;
        var text = field.Value.Text();
        if (field.Id.StartsWith("totp_", StringComparison.Ordinal))
        {
            credential.Offer("otp", label, text);
        }
        else if (field.Id is "username" or "pop_username")
        {
            credential.Offer("username", label, text);
        }
        else if (field.Id == "sshkey-privatekey")
        {
            credential.Add("private key", text);
        }
        else if (field.Kind == "date" && Day(text) is { } day)
        {
            credential.Add(label, day);
        }
        else
        {
            credential.AddAll(field.Value, label);
        }
    }

    private static string? Day(string text) =>
        long.TryParse(text, CultureInfo.InvariantCulture, out var seconds)
        && seconds is > -10_000_000_000 and < 100_000_000_000
            ? DateTimeOffset.FromUnixTimeSeconds(seconds).ToString("yyyy-MM-dd", CultureInfo.InvariantCulture)
            : null;

    private sealed record Field(string Id, string Label, string Kind, JsonElement Value);
}
