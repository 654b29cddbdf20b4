using System.Text.Json;
using Foostore.Cli.Configuration;
using Foostore.Cli.Terminals;
using Foostore.Passwords.Audit;

namespace Foostore.Cli.Commands.Fields;

internal static class AuditCommand
{
    private const int UsualMostDays = 365;
    private const int WidestNameColumn = 48;

    public static Verb Build(Session session)
    {
        var breaches = Parameters.Value(
            "--breaches",
            "FILE",
            "Search this copy of the Have I Been Pwned SHA-1 list, ordered by hash"
        );
        var online = Parameters.Flag(
            "--online",
            "Ask Have I Been Pwned, which gets the first five hex digits of each password's SHA-1"
        );
        var maxAge = Parameters.Value(
            "--max-age",
            "DAYS",
            $"Report entries not changed for longer; {UsualMostDays} unless given, 0 for never"
        );
        var asJson = Parameters.Json();
        return new Verb(
            "audit",
            "Find weak, reused, old and breached passwords",
            "foostore audit\nfoostore audit --breaches pwnedpasswords.txt --json"
        )
        {
            breaches,
            online,
            maxAge,
            asJson,
        }.Reports(parsed =>
        {
            var mostDays = parsed.GetNumber<int>(maxAge) ?? UsualMostDays;
            using var file = parsed.GetValue(breaches) is { } path ? new BreachFile(Parameters.LocalPath(path)) : null;
            using var service = parsed.GetValue(online)
                ? new BreachService(UserFolders.Variable("FOOSTORE_BREACH_URL") ?? BreachService.UsualAddress)
                : null;
            IBreachList[] lists = [.. new IBreachList?[] { file, service }.OfType<IBreachList>()];
            var report = PasswordAudit.Run(session.Store, DateTimeOffset.UtcNow, mostDays, lists);
            if (parsed.GetValue(asJson))
            {
                session.Output.JsonList(report.Findings, WriteMembers);
            }
            else
            {
                PrintTable(session.Output, report.Findings);
            }

            UnclearPasswords.Warn(session, report.Unclear);
            WarnOfUnreadDates(session.Messages, report.UnreadDates);
            foreach (var damage in report.Damage)
            {
                session.Messages.Warn(damage);
            }

            session.Messages.Status(
                $"Passwords checked: {report.Checked:N0}. With problems: {report.Findings.Count:N0}."
                    + (report.Undated > 0 && mostDays > 0 ? $" Of unknown age: {report.Undated:N0}." : "")
                    + (lists.Length == 0 ? " To look for breaches, add --breaches or --online." : "")
            );
            return report.Damage.Count > 0 ? Failure.Damaged
                : report.Findings.Count > 0 ? Failure.NotFound
                : null;
        });
    }

    private static void WarnOfUnreadDates(Messages messages, IReadOnlyList<string> names)
    {
        if (names.Count > 0)
        {
            messages.Warn(
                $"The 'expires' of {Plural.Of(names.Count, "entry")} was not checked. {Expiry.Advice}"
                    + string.Concat(names.Select(name => $"\n  {SafeText.Escape(name)}"))
            );
        }
    }

    private static void PrintTable(Output output, IReadOnlyList<Finding> findings)
    {
        var rows = findings
            .Select(finding =>
                (
                    Name: SafeText.Escape(finding.Name),
                    Problems: string.Join(", ", finding.Problems().Select(problem => problem.Description))
                )
            )
            .ToList();
        if (!output.IsTerminal || rows.Count == 0)
        {
            rows.ForEach(row => output.Line($"{row.Name}\t{row.Problems}"));
            return;
        }

        rows.Insert(0, ("ENTRY", "PROBLEMS"));
        var width = Math.Min(rows.Max(row => TextWidth.Of(row.Name)), WidestNameColumn);
        foreach (var (name, problems) in rows)
        {
            var room = width - TextWidth.Of(name);
            if (room < 0)
            {
                output.Line(name);
            }

            var start = room < 0 ? new string(' ', width) : name + new string(' ', room);
            output.Line($"{start}  {problems}");
        }
    }

    private static void WriteMembers(Utf8JsonWriter json, Finding finding)
    {
        json.WriteString("name", finding.Name);
        json.WriteStartArray("problems");
        foreach (var (kind, _) in finding.Problems())
        {
            json.WriteStringValue(kind);
        }

        json.WriteEndArray();
        if (finding.LastDay is { } day)
        {
            json.WriteString("expires", $"{day:O}");
        }

        foreach (
            var (key, number) in new (string, long?)[]
            {
                ("breaches", finding.Breaches),
                ("reuse_group", finding.ReuseGroup),
                ("age_days", finding.AgeInDays),
            }
        )
        {
            if (number > 0)
            {
                json.WriteNumber(key, number.Value);
            }
        }
    }
}
