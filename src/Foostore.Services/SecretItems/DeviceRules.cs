using System.IO.Enumeration;

namespace Foostore.Services.SecretItems;

/// <summary>Chooses the items that stay on this device: by <c>ATTRIBUTE=PATTERN</c>, or by a label's pattern.</summary>
internal sealed class DeviceRules(IReadOnlyList<string> rules)
{
    public const string Setting = "keyring_device_only";

    public bool Choose(Item item) => rules.Any(rule => Fits(rule, item.Label) || FitsAttribute(rule, item));

    private static bool FitsAttribute(string rule, Item item) =>
        rule.Split('=', 2, StringSplitOptions.TrimEntries) is [var key, var pattern]
        && item.Attributes.Any(attribute =>
            attribute.Key.Equals(key, StringComparison.OrdinalIgnoreCase) && Fits(pattern, attribute.Value)
        );

    private static bool Fits(string pattern, string text) =>
        pattern == "*" || pattern == text || FileSystemName.MatchesSimpleExpression(pattern, text, ignoreCase: true);
}
