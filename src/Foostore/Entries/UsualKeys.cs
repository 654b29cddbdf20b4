namespace Foostore.Entries;

/// <summary>The keys that mean something to foostore, each list with the preferred spelling first.</summary>
internal static class UsualKeys
{
    /// <summary>The private key of a passkey, as KeePassXC names it.</summary>
    public const string PasskeyKey = "KPEX_PASSKEY_PRIVATE_KEY_PEM";

    public static string[] Password { get; } = ["password", "pass", "@password"];

    public static string[] Username { get; } = ["username", "user", "login"];

    public static string[] Url { get; } = ["url"];

    public static string[] Otp { get; } = ["otp", "totp", "otpauth"];

    public static string[] Notes { get; } = ["notes"];

    public static string[] Expires { get; } = ["expires"];

    /// <summary>The other keys that mean the same as this one.</summary>
    public static string[] SynonymsOf(string key)
    {
        var family = Array.Find([Password, Username, Otp], keys => keys.Has(key)) ?? [];
        return Array.FindAll(family, other => !other.Equals(key, StringComparison.OrdinalIgnoreCase));
    }

    public static bool Has(this string[] keys, string? key) => keys.Contains(key, StringComparer.OrdinalIgnoreCase);
}
