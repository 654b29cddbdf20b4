using System.Text;
using Foostore.Age.Keys;

namespace Foostore.Age.Plugins;

/// <summary>
/// The text of a plugin's recipient or identity, and the plugin that it names. The rest means something only to that
/// plugin, and may be a secret.
/// </summary>
internal sealed class PluginKey
{
    private const string IdentityStart = "AGE-PLUGIN-";
    private const string RecipientStart = "age1";

    private PluginKey(string name, string text) => (Name, Text) = (name, text);

    /// <summary>In lower case, and with nothing that could make a path of it.</summary>
    public string Name { get; }

    public string Text { get; }

    public string Program => $"age-plugin-{Name}";

    public static bool BeginsIdentity(ReadOnlySpan<byte> line) =>
        line.Length >= IdentityStart.Length && Ascii.EqualsIgnoreCase(line[..IdentityStart.Length], IdentityStart);

    public static PluginKey ParseIdentity(string text) =>
        TryParse(text, IdentityStart, "-") is { } name
            ? new PluginKey(name, text.ToUpperInvariant())
            : throw new AgeException(AgeFailure.BadKey, "the plugin identity is mistyped or cut short");

    /// <summary>Null for anything else, which includes age's own keys.</summary>
    public static PluginKey? TryParseRecipient(string text) =>
        TryParse(text, RecipientStart, "") is { } name and not "pq"
            ? new PluginKey(name, text.ToLowerInvariant())
            : null;

    private static string? TryParse(string text, string beforeName, string afterName)
    {
        if (!Ascii.IsValid(text))
        {
            return null;
        }

        var lower = text.ToLowerInvariant();
        var prefix = lower[..Math.Max(0, lower.LastIndexOf('1'))];
        var isFramed =
            prefix.Length > beforeName.Length + afterName.Length
            && prefix.StartsWith(beforeName, StringComparison.OrdinalIgnoreCase)
            && prefix.EndsWith(afterName, StringComparison.Ordinal);
        if (!isFramed)
        {
            return null;
        }

        var name = prefix[beforeName.Length..^afterName.Length];
        var isPlain = name.All(letter => char.IsAsciiLetterOrDigit(letter) || letter is '-' or '_' or '.' or '+');
        return isPlain && Bech32.IsValid(Encoding.ASCII.GetBytes(lower), Encoding.ASCII.GetBytes(prefix)) ? name : null;
    }
}
