using Foostore.Passwords.OneTime;

namespace Foostore.Exchange.Authenticators;

/// <summary>The accounts in a number of <c>otpauth://</c> and <c>otpauth-migration://</c> URIs.</summary>
internal sealed class OtpList
{
    /// <summary>An export of so many codes would hold thousands of accounts.</summary>
    private const int MostParts = 1000;

    private readonly HashSet<string> seen = [];
    private readonly List<GoogleMigration> migrations = [];

    public List<OtpAccount> Accounts { get; } = [];

    /// <summary>The QR codes of a Google Authenticator export that are not in the list, as in "2 of 3".</summary>
    public IEnumerable<string> MissingParts =>
        from export in migrations.GroupBy(migration => (migration.Export, migration.Parts))
        let given = export.Select(migration => migration.Part).ToHashSet()
        let missing = Enumerable
            .Range(1, (int)Math.Min(export.Key.Parts, MostParts))
            .Where(number => !given.Contains((ulong)number - 1))
            .ToList()
        where missing.Count > 0
        select $"{string.Join(", ", missing.Take(20))}{(missing.Count > 20 ? ", …" : "")} of {export.Key.Parts}";

    public static bool IsUri(string text) => Starts(text, OtpUri.Scheme) || Starts(text, GoogleMigration.Scheme);

    /// <summary>Gives the reason if the URI cannot be read. One that is in the list already adds nothing.</summary>
    public string? Add(string uri)
    {
        if (uri.Length > ExchangeLimits.FieldLength)
        {
            throw ExchangeLimits.FieldTooLong("A URI");
        }

        if (!IsUri(uri))
        {
            return $"it is no {OtpUri.Scheme} URI";
        }

        if (HoldsAnother(uri, OtpUri.Scheme) || HoldsAnother(uri, GoogleMigration.Scheme))
        {
            return "it holds more than one URI";
        }

        if (!seen.Add(uri))
        {
            return null;
        }

        ExchangeLimits.CheckRecordCount(Accounts.Count + 1);
        return Starts(uri, OtpUri.Scheme) ? AddKey(uri) : AddMigration(uri);
    }

    private static bool Starts(string text, string start) => text.StartsWith(start, StringComparison.OrdinalIgnoreCase);

    private static bool HoldsAnother(string uri, string scheme) =>
        uri.IndexOf(scheme, 1, StringComparison.OrdinalIgnoreCase) > 0;

    private string? AddKey(string uri)
    {
        var secret = OtpAccount.Parameter(uri, "secret").Split('#')[0];
        if (
            !secret.Any(char.IsAsciiLetterOrDigit) || !secret.All(c => char.IsAsciiLetter(c) || "234567 -=".Contains(c))
        )
        {
            return "its secret is missing, or is not base32";
        }

        Accounts.Add(OtpAccount.Of(uri));
        return null;
    }

    private string? AddMigration(string uri)
    {
        if (GoogleMigration.Parse(uri) is not { } migration)
        {
            return "its data is damaged or cut off";
        }

        migrations.Add(migration);
        Accounts.AddRange(migration.Accounts);
        return null;
    }
}
