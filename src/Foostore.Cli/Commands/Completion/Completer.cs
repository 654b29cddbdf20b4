using System.CommandLine;
using System.CommandLine.Completions;
using Foostore.Cli.Configuration;
using Foostore.Cli.Terminals;

namespace Foostore.Cli.Commands.Completion;

/// <summary>
/// Works out from the command table what may come next, for our own shell and for the system's. It never prompts.
/// </summary>
internal sealed class Completer(Session session, string current)
{
    private const string StoreOption = "--store";

    private string? storeName = session.StoreName;

    /// <param name="before">The words before the current one, without the program's name.</param>
    public Suggestions After(IReadOnlyList<string> before)
    {
        var words = before.ToList();
        if (words.IndexOf(StoreOption) is >= 0 and var at)
        {
            if (at == words.Count - 1)
            {
                return Offer(StoreNames());
            }

            storeName = words[at + 1];
            words.RemoveRange(at, 2);
        }

        return words switch
        {
            [] when current.StartsWith('-') => Offer([StoreOption, "--help", "--version"]),
            [] => Matching([
                .. Commands(),
                .. current.Length == 0 ? [] : EntryNames().Select(name => (name, (string?)null)),
            ]),
            _ => session.Commands.Find(words[0]) is { Hidden: false } row
                ? Within(row.Build(session), words[1..])
                : Offer([]),
        };
    }

    private Suggestions Within(Command command, List<string> words)
    {
        var (position, optionsEnded) = (0, false);
        for (var at = 0; at < words.Count; at++)
        {
            var word = words[at];
            if (word == "--" && !optionsEnded)
            {
                optionsEnded = true;
            }
            else if (!optionsEnded && word.StartsWith('-'))
            {
                var option = command.Options.FirstOrDefault(candidate =>
                    candidate.Name == word || candidate.Aliases.Contains(word)
                );
                if (option is { Arity.MaximumNumberOfValues: > 0 } && ++at == words.Count)
                {
                    return ValuesFor(option, option.HelpName);
                }
            }
            else if (position == 0 && command.Subcommands.FirstOrDefault(sub => sub.Name == word) is { } subcommand)
            {
                command = subcommand;
            }
            else
            {
                position++;
            }
        }

        var argument = command.Arguments.ElementAtOrDefault(position)
            ?? command.Arguments.LastOrDefault(last => last.Arity.MaximumNumberOfValues > 1);
        return current.StartsWith('-') && !optionsEnded
                ? Matching([
                    .. command
                        .Options.Where(option => !option.Hidden)
                        .Select(option => (option.Name, option.Description)),
                    (StoreOption, "Use a named store"),
                ])
            : command.Subcommands.Count > 0 && position == 0
                ? Matching(command.Subcommands.Select(sub => (sub.Name, sub.Description)))
            : argument is null ? Offer([])
            : ValuesFor(argument, argument.Name);
    }

    /// <summary>Goes by what the help calls the value.</summary>
    private Suggestions ValuesFor(Symbol symbol, string? valueName) =>
        valueName switch
        {
            "NAME" or "TERM" or "OLD" or "NEW" when symbol is Argument => Offer(EntryNames()),
            "FOLDER" or "DEST" => Offer(EntryNames().SelectMany(FoldersOf)),
            "COMMAND" => Matching(Commands()),
            "FILE" or "PATH" or "DIR" or "OUT" or "TEMPLATE" or "IDENTITY" or "CMD" => new Suggestions(
                [],
                WantsPath: true
            ),
            _ => Offer(symbol.GetCompletions(CompletionContext.Empty).Select(item => item.Label)),
        };

    private static IEnumerable<string> FoldersOf(string name) =>
        Enumerable.Range(0, name.Length).Where(at => name[at] == '/').Select(at => name[..(at + 1)]);

    private static IEnumerable<string> StoreNames() =>
        Path.GetDirectoryName(SettingsLoader.NamedStoreFolder("any")) is var folder && Directory.Exists(folder)
            ? Directory.GetDirectories(folder).Select(path => Path.GetFileName(path))
            : [];

    private IEnumerable<(string, string?)> Commands() =>
        session
            .Commands.Rows.Where(row => !row.Hidden && row.Name.StartsWith(current, StringComparison.Ordinal))
            .Select(row => (row.Name, row.Build(session).Description));

    /// <summary>None where the store is locked, missing or broken: the command itself will say why.</summary>
    private IEnumerable<string> EntryNames()
    {
        var (prompter, ownStore) = (session.Prompter, session.StoreName);
        try
        {
            (session.Prompter, session.StoreName) = (new NoTerminal(), storeName);
            return session.Store.List().Entries.Select(entry => entry.Name);
        }
        catch (Exception error) when (error is FoostoreException or IOException or UnauthorizedAccessException)
        {
            return [];
        }
        finally
        {
            (session.Prompter, session.StoreName) = (prompter, ownStore);
        }
    }

    private Suggestions Offer(IEnumerable<string> words) => Matching(words.Select(word => (word, (string?)null)));

    /// <summary>A word that could act on the terminal is never offered.</summary>
    private Suggestions Matching(IEnumerable<(string Word, string? Description)> choices) =>
        new([
            .. choices
                .Where(choice =>
                    choice.Word.StartsWith(current, StringComparison.Ordinal)
                    && SafeText.Escape(choice.Word) == choice.Word
                )
                .DistinctBy(choice => choice.Word),
        ]);
}
