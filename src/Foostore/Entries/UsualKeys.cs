namespace Foostore.Entries;

/// <summary>The keys that mean something to foostore, each list with the preferred spelling first.</summary>
internal static class UsualKeys
{
    public static string[] Password { get; } = ["password", "pass", "@password"];

    public static string[] Username { get; } = ["username", "user", "login"];

    public static string[] Url { get; } = ["url"];

    public static string[] Otp { get; } = ["otp", "totp", "otpauth"];

    public static string[] Notes { get; } = ["notes"];

    public static bool Has(this string[] keys, string? key) => keys.Contains(key, StringComparer.OrdinalIgnoreCase);
}
