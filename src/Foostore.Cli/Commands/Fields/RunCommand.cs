using System.CommandLine;
using Foostore.Cli.Desktop;
using Foostore.Injection;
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
            command,
        };
        verb.SetAction(parsed =>
        {
            var variables = Resolve(
                session,
                [.. parsed.GetValue(files)!.SelectMany(ReadFile), .. parsed.GetValue(references)!.Select(ReadOption)]
            );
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

    private static List<(string Name, string Value, string Place)> ReadFile(string path) =>
        EnvFile.Parse(path, SavedText.ReadFile(Parameters.LocalPath(path), EnvFile.SizeLimit));

    private static (string Name, string Value, string Place) ReadOption(string option) =>
        option.Split('=', 2) is [var name, var reference] && EnvFile.IsVariableName(name)
            ? (name, IsReference(reference) ? reference : SecretLookup.Scheme + reference, $"--env {name}")
            : throw FoostoreException.Refused(
                "--env takes VAR=NAME or VAR=NAME#KEY, where VAR has only letters, digits and underscores."
            );

    private static bool IsReference(string value) =>
        value.StartsWith(SecretLookup.Scheme, StringComparison.OrdinalIgnoreCase);

    /// <summary>Of two settings of one variable, only the later is looked up.</summary>
    private static Dictionary<string, string> Resolve(
        Session session,
        List<(string Name, string Value, string Place)> settings
    )
    {
        var lookup = new SecretLookup(() => session.Store, session.Messages.Warn);
        var variables = new Dictionary<string, string>();
        foreach (var (name, written, place) in settings.GroupBy(setting => setting.Name).Select(same => same.Last()))
        {
            var value = IsReference(written) ? lookup.Resolve(written[SecretLookup.Scheme.Length..], place) : written;
            variables[name] = value.Contains('\0')
                ? throw FoostoreException.Refused(
                    $"{place}: the value holds a NUL, which a variable cannot. Use 'render' or 'show'."
                )
                : value;
        }

        return variables;
    }
}
