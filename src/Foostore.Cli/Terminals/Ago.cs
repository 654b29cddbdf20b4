namespace Foostore.Cli.Terminals;

internal static class Ago
{
    /// <summary>"just now", "5 minutes ago", "3 days ago".</summary>
    public static string Of(DateTimeOffset time) =>
        (DateTimeOffset.UtcNow - time) switch
        {
            { TotalMinutes: < 1 } => "just now",
            { TotalHours: < 1 } age => $"{Plural.Of(age.Minutes, "minute")} ago",
            { TotalDays: < 2 } age => $"{Plural.Of((int)age.TotalHours, "hour")} ago",
            var age => $"{age.Days} days ago",
        };
}
