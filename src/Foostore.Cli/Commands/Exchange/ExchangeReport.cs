using Foostore.Cli.Terminals;
using Foostore.Exchange;

namespace Foostore.Cli.Commands.Exchange;

/// <summary>The wording that imports and exports share.</summary>
internal static class ExchangeReport
{
    public static string Entries(int count) => count == 1 ? "1 entry" : $"{count:N0} entries";

    public static string Named(IEnumerable<string> names) =>
        string.Concat(names.Select(name => $"\n  {SafeText.Escape(name)}"));

    /// <summary>
    /// Counts and names what was left out. Some of it makes the command fail,
    /// so that no script takes the copy for complete.
    /// </summary>
    public static Failure? LeftOut(Session session, IReadOnlyList<Omission> omissions)
    {
        foreach (var group in omissions.GroupBy(omission => omission.Reason, omission => omission.Name))
        {
            session.Messages.Warn($"Left out, {group.Key} ({group.Count():N0}):{Named(group)}");
        }

        return omissions.Any(omission => omission.Reason == Omission.Unreadable) ? Failure.Damaged
            : omissions.Any(omission => omission.Reason == Omission.TooLarge) ? Failure.Refused
            : null;
    }
}
