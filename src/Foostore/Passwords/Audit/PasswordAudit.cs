using System.Diagnostics.CodeAnalysis;
using System.Security.Cryptography;
using Foostore.Entries;
using Foostore.Stores;
using Foostore.Stores.Content;
using Foostore.Text;

namespace Foostore.Passwords.Audit;

/// <summary>Finds weak, reused, old and breached passwords, and entries that expire.</summary>
internal static class PasswordAudit
{
    private const int DaysOfNotice = 30;

    /// <param name="mostDays">The age that is still fine, or 0 for any.</param>
    public static AuditReport Run(
        IStore store,
        DateTimeOffset now,
        int mostDays,
        IReadOnlyList<IBreachList> breachLists
    )
    {
        var listing = store.List();
        List<string> damage = [.. listing.Problems];
        Login? ReadLogin(Entry entry, byte[] content, EntryInfo info)
        {
            if (PasswordOf(content) is not { Value: var password } found)
            {
                return null;
            }

            var hash = breachLists.Count > 0 ? Sha1(password) : "";
            var days = (now - info.Modified)?.Days;
            var isWeak = PasswordStrength.IsWeak(password);
            return new Login(entry.Name, password, isWeak, days, hash, found.Doubt is not null);
        }

        // A passport or a certificate expires too, and has no password.
        var readings = store.ScanLogins(
            listing.Entries,
            (entry, content, info) => new Reading(entry.Name, ReadLogin(entry, content, info), Expiry.In(content)),
            damage.Add
        );
        var logins = readings.Select(reading => reading.Login).OfType<Login>().ToList();
        var groups = logins
            .CountBy(login => login.Password)
            .Where(uses => uses.Value > 1)
            .Select((uses, at) => (uses.Key, (int?)at + 1))
            .ToDictionary();
        var breaches = breachLists
            .Select(list => list.Counts([.. logins.Select(login => login.Hash).Distinct()]))
            .ToList();
        Finding Judge(Login login) =>
            new(
                login.Name,
                login.IsWeak,
                groups.GetValueOrDefault(login.Password),
                mostDays > 0 && login.Days > mostDays ? login.Days : null,
                breaches.Select(counts => counts.GetValueOrDefault(login.Hash)).DefaultIfEmpty().Max()
            );

        var today = DateOnly.FromDateTime(now.LocalDateTime);
        var findings = readings.Select(reading =>
        {
            var finding = reading.Login is { } login ? Judge(login) : new Finding(reading.Name, false, null, null, 0);
            var (state, lastDay) = reading.Expiry;
            var isDue = state == ExpiryState.Dated && lastDay <= today.AddDays(DaysOfNotice);
            return isDue ? finding with { LastDay = lastDay, HasExpired = lastDay < today } : finding;
        });
        return new AuditReport(
            [.. findings.Where(finding => finding.Problems().Any())],
            logins.Count,
            logins.Count(login => login.Days is null),
            damage,
            [.. logins.Where(login => login.IsUnclear).Select(login => login.Name)],
            [.. readings.Where(reading => reading.Expiry.State == ExpiryState.Unclear).Select(reading => reading.Name)]
        );
    }

    private static FoundPassword? PasswordOf(byte[] content) =>
        PasswordRule.Locate(content) switch
        {
            null or { Source: PasswordSource.FirstLineLikeField } => null,
            { Source: PasswordSource.FirstLine } first when IsDocument(first.Value, content) => null,
            var found => found,
        };

    /// <summary>The first line of a key, a script or a page of notes is nobody's password.</summary>
    private static bool IsDocument(string firstLine, byte[] content) =>
        (firstLine.Contains(' ') || firstLine.StartsWith("#!/", StringComparison.Ordinal))
        && TextFields.OtherLines(content).Count(line => line.Length > 0) > 1
        && !TextFields.List(content).Any(field => UsualKeys.Username.Has(field.Key) || UsualKeys.Url.Has(field.Key));

    [SuppressMessage("Security", "CA5350", Justification = "The breach list is indexed by SHA-1.")]
    private static string Sha1(string password) => Convert.ToHexString(SHA1.HashData(LosslessUtf8.Encode(password)));

    private sealed record Reading(string Name, Login? Login, Expiry Expiry);

    private sealed record Login(string Name, string Password, bool IsWeak, int? Days, string Hash, bool IsUnclear);
}
