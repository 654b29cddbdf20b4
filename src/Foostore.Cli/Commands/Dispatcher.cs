using System.CommandLine;
using System.CommandLine.Parsing;

namespace Foostore.Cli.Commands;

/// <summary>Runs one command line, from the system or from the shell, and gives its exit code.</summary>
internal static class Dispatcher
{
    private const string StoreOption = "--store";

    public static int Run(Session session, IReadOnlyList<string> words)
    {
        var code = RunAlone(session, words);
        if (code == ErrorReport.Interrupted || ServesProgram(session, words))
        {
            return code;
        }

        if (CommandWord(words) is "member" or "status")
        {
            session.ReportOnSync();
        }
        else
        {
            session.AttendToSync();
        }

        return code;
    }

    /// <summary>Whether another program is the caller, so that nobody may read the command's messages.</summary>
    public static bool ServesProgram(Session session, IReadOnlyList<string> words) =>
        CommandWord(words) switch
        {
            "completion" or "git-credential" or "docker-credential" => true,
            var word => session.Commands.Find(word) is { Hidden: true },
        };

    private static string CommandWord(IReadOnlyList<string> words) =>
        words switch
        {
            [StoreOption, _, ..] => CommandWord([.. words.Skip(2)]),
            [var first, ..] when first.StartsWith(StoreOption + "=", StringComparison.Ordinal) => CommandWord([
                .. words.Skip(1),
            ]),
            [var first, ..] => first,
            _ => "shell",
        };

    private static int RunAlone(Session session, IReadOnlyList<string> words) => ErrorReport.Guard(session, () =>
        {
            session.CloseOutdatedStores();
            var storeBefore = session.StoreName;
            try
            {
                return Invoke(session, TakeStoreOption(session, words));
            }
            finally
            {
                session.StoreName = storeBefore;
            }
        });

    private static int Invoke(Session session, List<string> words)
    {
        var name = words.FirstOrDefault() switch
        {
            null => "shell",
            "-version" or "--version" => "version",
            "-h" or "--help" or "-help" => "help",
            var word => word,
        };
        var row = session.Commands.Find(name);
        if (row is { SearchesAlone: true } && IsAlone(words))
        {
            string Usage() => $"As a command, it needs arguments: {HelpText.Usage(row.Build(session), row.Name)}";
            return SearchOrAdvise(session, words, Usage);
        }

        if (row is null && PassHabits.MeansShow(words))
        {
            return Invoke(session, ["show", .. words]);
        }

        if (row is null && PassHabits.Equivalent(words) is { } equivalent)
        {
            return IsAlone(words)
                ? SearchOrAdvise(session, words, () => equivalent)
                : throw FoostoreException.Refused($"'{name}' is not a command. {equivalent}");
        }

        var verb = (row ?? session.Commands.Find("search")!).Build(session);
        List<string> arguments = row is null ? words : ShortFlags.SpellOut(verb, [.. words.Skip(1)]);

        // The root keeps a first argument that equals the command's name from being taken for the command.
        // Response files are off, so that a name may start with '@'.
        var parsed = new Command("foostore") { verb }.Parse(
            [verb.Name, .. arguments],
            new ParserConfiguration { ResponseFileTokenReplacer = null, EnablePosixBundling = false }
        );
        var chosen = (Verb)parsed.CommandResult.Command;
        var path = chosen == verb ? verb.Name : $"{verb.Name} {chosen.Name}";
        if (parsed.Action is HelpFlag)
        {
            session.Output.Text(HelpText.For(chosen, path));
            return 0;
        }

        if (UsageFault(parsed) is { } fault)
        {
            throw FoostoreException.Refused(
                row is null && words.Count > 1
                    ? $"'{name}' is not a command. 'foostore help' lists them.{session.Commands.SuggestFor(name)}"
                    : $"{fault}\nUsage: {HelpText.Usage(chosen, path)}\nSee 'foostore {path} --help'."
            );
        }

        try
        {
            return parsed.Invoke(new InvocationConfiguration { EnableDefaultExceptionHandler = false });
        }
        catch (FoostoreException error) when (row is null && error.Failure == Failure.NotFound)
        {
            throw FoostoreException.NotFound(error.Message + session.Commands.SuggestFor(name));
        }
    }

    /// <summary>Whether the words after the first are all such as a search takes.</summary>
    private static bool IsAlone(List<string> words) => words.Skip(1).All(word => word is "--json" or "--");

    /// <summary>Whoever finds nothing more likely meant a command.</summary>
    private static int SearchOrAdvise(Session session, List<string> words, Func<string> advice)
    {
        try
        {
            return Invoke(session, ["search", .. words]);
        }
        catch (FoostoreException error) when (error.Failure == Failure.NotFound)
        {
            throw FoostoreException.NotFound($"{error.Message}\n{advice()}");
        }
    }

    /// <summary>Says what is wrong without repeating a stray word, which may be a secret.</summary>
    private static string? UsageFault(ParseResult parsed)
    {
        var values = parsed.CommandResult.Children.OfType<OptionResult>().SelectMany(option => option.Tokens).ToList();
        var unknown = parsed
            .Tokens.TakeWhile(token => token.Type != TokenType.DoubleDash)
            .FirstOrDefault(token =>
                token.Type == TokenType.Argument
                && token.Value is ['-', '-', >= 'a' and <= 'z', ..]
                && !values.Contains(token)
            );
        if (unknown is not null)
        {
            return $"There is no option '{unknown.Value.Split('=')[0]}'. "
                + "Put '--' before a name or value that starts with dashes.";
        }

        var command = parsed.CommandResult.Command;
        if (command.Action is null)
        {
            return $"Say which: {string.Join(", ", command.Subcommands.Select(sub => sub.Name))}.";
        }

        return parsed.UnmatchedTokens.Count > 0
                ? "There are too many arguments. Put quotes around a name or value with spaces."
            : parsed.Errors.Count == 0 ? null
            : parsed.Errors[0].SymbolResult is ArgumentResult { Tokens.Count: 0, Parent: CommandResult } missing
                ? $"{missing.Argument.Name} is missing."
            : parsed.Errors[0].Message;
    }

    /// <summary>The one option that every command has, before or after the command's name.</summary>
    private static List<string> TakeStoreOption(Session session, IReadOnlyList<string> words)
    {
        var rest = new List<string>();
        for (var at = 0; at < words.Count; at++)
        {
            if (words[at] == "--")
            {
                rest.AddRange(words.Skip(at));
                break;
            }

            if (words[at] == StoreOption)
            {
                session.StoreName =
                    ++at < words.Count
                        ? words[at]
                        : throw FoostoreException.Refused("--store needs the name of a store.");
            }
            else if (words[at].StartsWith(StoreOption + "=", StringComparison.Ordinal))
            {
                session.StoreName = words[at][(StoreOption.Length + 1)..];
            }
            else
            {
                rest.Add(words[at]);
            }
        }

        return rest;
    }
}
