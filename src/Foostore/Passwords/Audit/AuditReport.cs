namespace Foostore.Passwords.Audit;

/// <param name="Checked">How many entries have a password.</param>
/// <param name="Undated">How many of those have no recorded time.</param>
/// <param name="Damage">One message for each entry that could not be read.</param>
/// <param name="Unclear">The entries whose password was checked as one of two readings.</param>
/// <param name="UnreadDates">The entries whose date of expiry is none, or could be two.</param>
internal sealed record AuditReport(
    IReadOnlyList<Finding> Findings,
    int Checked,
    int Undated,
    IReadOnlyList<string> Damage,
    IReadOnlyList<string> Unclear,
    IReadOnlyList<string> UnreadDates
);
