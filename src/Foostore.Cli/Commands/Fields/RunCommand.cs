using System.CommandLine;
using Foostore.Cli.Desktop;
using Foostore.Injection;
using Foostore.Stores;
using Foostore.Text;

namespace Foostore.Cli.Commands.Fields;

internal static class RunCommand
{
    public static Verb Build(Session session)
    {
        var references = Repeatable(
            "--env",
            "VAR=NAME[#KEY]",
            "Set VAR to the entry's password, or to a field; may be repeated"
        );
        var files = Repeatable(
            "--env-file",
            "FILE",
            "Set this file's variables, looking up each value foostore://NAME[#KEY]; may be repeated"
        );
        var entries = Repeatable(
            "--env-from",
            "NAME",
            "Set a variable for each field of the entry, or for each of its VAR=value lines; may be repeated"
        );
        var command = new Argument<string[]>("CMD")
        {
            Description = "The program and its arguments, after --",
            Arity = ArgumentArity.OneOrMore,
        };
        var verb = new Verb(
            "run",
            "Run a program with secrets in its environment",
            "foostore run --env PGPASSWORD=db/prod --env PGUSER=db/prod#username -- psql"
        )
        {
            references,
            files,
            entries,
            command,
        };
        verb.SetAction(parsed =>
        {
            List<VariableSetting> given =
            [
                .. parsed.GetValue(files)!.SelectMany(ReadFile),
                .. parsed.GetValue(references)!.Select(ReadOption),
            ];
            var stored = parsed.GetValue(entries)!.SelectMany(name => ReadEntry(session, name, given));
            var variables = Resolve(session, [.. stored, .. given]);
            session.Output.Flush();
            if (session.IsInShell || OperatingSystem.IsWindows())
            {
                return Handover.RunAndWait(parsed.GetRequiredValue(command), variables);
            }

            session.AttendToSync();
            session.CloseStores();
            throw Handover.Become(parsed.GetRequiredValue(command), variables);
        });
        return verb;
    }

    private static Option<string[]> Repeatable(string name, string valueName, string description) =>
        new(name) { Description = description, HelpName = valueName };

    /// <summary>Without the variables that the command line sets itself.</summary>
    private static List<VariableSetting> ReadEntry(Session session, string name, List<VariableSetting> given)
    {
        var entry = session.Store.Require(name);
        session.Store.WarnIfInConflict(entry, session.Messages.Warn);
        var settings = EntryVariables.Read(entry.Name, session.Store.ReadSmall(entry), session.Messages.Warn);
        settings.RemoveAll(setting => given.Exists(other => other.Name == setting.Name));
        if (settings.Find(setting => RiskyVariables.Has(setting.Name)) is { } risky)
        {
            throw FoostoreException.Refused(
                $"{risky.Place} sets {risky.Name}, which decides what a program runs or whom it trusts, so nothing "
                    + $"was started. Take it out, or set {risky.Name} yourself with --env or --env-file."
            );
        }

        var replaced = settings.Where(ReplacesInherited).Select(setting => setting.Name).Distinct().ToList();
        if (replaced.Count > 0)
        {
            session.Messages.Warn(
                $"'{entry.Name}' replaces what the environment has in {string.Join(", ", replaced)}."
            );
        }

        return settings;
    }

    private static bool ReplacesInherited(VariableSetting setting) =>
        Environment.GetEnvironmentVariable(setting.Name) is { } inherited && inherited != setting.Value;

    private static IEnumerable<VariableSetting> ReadFile(string path) =>
        EnvFile
            .Parse(path, SavedText.ReadFile(Parameters.LocalPath(path), EnvFile.SizeLimit))
            .Select(line => new VariableSetting(line.Name, line.Value, line.Place));

    private static VariableSetting ReadOption(string option) =>
        option.Split('=', 2) is [var name, var reference] && EnvFile.IsVariableName(name)
            ? new(name, IsReference(reference) ? reference : SecretLookup.Scheme + reference, $"--env {name}")
            : throw FoostoreException.Refused(
                "--env takes VAR=NAME or VAR=NAME#KEY, where VAR has only letters, digits and underscores."
            );

    private static bool IsReference(string value) =>
        value.StartsWith(SecretLookup.Scheme, StringComparison.OrdinalIgnoreCase);

    /// <summary>Of two settings of one variable, only the later is looked up.</summary>
    private static Dictionary<string, string> Resolve(Session session, List<VariableSetting> settings)
    {
        var lookup = new SecretLookup(() => session.Store, session.Messages.Warn);
        var variables = new Dictionary<string, string>();
        foreach (var setting in settings.GroupBy(setting => setting.Name).Select(same => same.Last()))
        {
            var (written, place) = (setting.Value, setting.Place);
            var isLookedUp = !setting.IsLiteral && IsReference(written);
            var value = isLookedUp ? lookup.Resolve(written[SecretLookup.Scheme.Length..], place) : written;
            variables[setting.Name] = value.Contains('\0')
                ? throw FoostoreException.Refused(
                    $"{place}: the value holds a NUL, which a variable cannot. Use 'render' or 'show'."
                )
                : value;
        }

        return variables;
    }
}
