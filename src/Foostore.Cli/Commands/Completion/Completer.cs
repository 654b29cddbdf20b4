using System.CommandLine;
using System.CommandLine.Completions;
using Foostore.Cli.Configuration;
using Foostore.Cli.Terminals;
using Foostore.Text;

namespace Foostore.Cli.Commands.Completion;

/// <summary>
/// Works out from the command table what may come next, for our own shell and for the system's. It never prompts.
/// </summary>
internal sealed class Completer(Session session, string current)
{
    private const string StoreOption = "--store";

    private string? storeName = session.StoreName;

    private StoreWords Store => new(session, storeName);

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

        if (words.Count == 0)
        {
            return FirstWord();
        }

        return session.Commands.Find(words[0]) is { Hidden: false } row
            ? Within(row.Build(session), words[1..])
            : Offer([]);
    }

    private Suggestions FirstWord()
    {
        if (current.StartsWith('-'))
        {
            return Offer([StoreOption, "--help", "--version"]);
        }

        var commands = Matching(Commands());
        if (current.Length == 0)
        {
            return commands;
        }

        var names = Names();
        if (names.AreInside)
        {
            return commands.Words.Count > 0 ? commands : names;
        }

        return Matching([.. commands.Words, .. names.Words]);
    }

    private Suggestions Within(Command command, List<string> words)
    {
        var given = new List<string>();
        var optionsEnded = false;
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
                    return option.HelpName == "KEY" ? Keys(command, given) : ValuesFor(option, option.HelpName);
                }
            }
            else if (given.Count == 0 && command.Subcommands.FirstOrDefault(sub => sub.Name == word) is { } subcommand)
            {
                command = subcommand;
            }
            else
            {
                given.Add(word);
            }
        }

        return current.StartsWith('-') && !optionsEnded ? OptionsOf(command) : NextArgument(command, given);
    }

    private Suggestions OptionsOf(Command command) =>
        Matching([
            .. command.Options.Where(option => !option.Hidden).Select(option => (option.Name, option.Description)),
            (StoreOption, "Use a named store"),
        ]);

    private Suggestions NextArgument(Command command, List<string> given)
    {
        if (command.Subcommands.Count > 0 && given.Count == 0)
        {
            return Matching(command.Subcommands.Select(sub => (sub.Name, sub.Description)));
        }

        // After 'use', a field command starts with its KEY.
        if (given.Count == 0 && session.UsedName is { } used && command.Arguments is [_, { Name: "KEY" }, ..])
        {
            var keys = session.UsedSection is { } section
                ? Offer(Store.KeysWithin(used, section))
                : Keys(command, [used]);
            return keys.Words.Count > 0 ? keys : Names();
        }

        var argument = command.Arguments.ElementAtOrDefault(given.Count)
            ?? command.Arguments.LastOrDefault(last => last.Arity.MaximumNumberOfValues > 1);
        return argument switch
        {
            null => Offer([]),
            { Name: "KEY" } => Keys(command, given),
            _ => ValuesFor(argument, argument.Name),
        };
    }

    /// <summary>Goes by what the help calls the value.</summary>
    private Suggestions ValuesFor(Symbol symbol, string? valueName) =>
        valueName switch
        {
            "NAME" or "TERM" or "OLD" or "QUERY" when symbol is Argument => Names(),
            "NEW" when symbol is Argument => Offer(Store.Names()),
            "FOLDER" or "DEST" => Offer(Store.Names().SelectMany(FoldersOf)),
            "COMMAND" => Matching(Commands()),
            "FILE" or "PATH" or "DIR" or "OUT" or "TEMPLATE" or "IDENTITY" or "IMAGE" or "IDENTITY_FILE" or "CMD" =>
                new Suggestions([], WantsPath: true),
            _ => Offer(symbol.GetCompletions(CompletionContext.Empty).Select(item => item.Label)),
        };

    /// <summary>The names that start with the word; if none does, those that hold it, case and accents aside.</summary>
    private Suggestions Names()
    {
        var names = Store.Names();
        var starting = Offer(names);
        if (starting.Words.Count > 0)
        {
            return starting;
        }

        var wanted = Folding.Fold(current);
        var holding = names.Where(name => Folding.Fold(name).Contains(wanted, StringComparison.Ordinal));
        var choices = holding.Where(IsHarmless).Distinct().Select(name => (name, (string?)null)).ToList();
        return new Suggestions(choices, AreInside: choices.Count > 0);
    }

    private Suggestions Keys(Command command, List<string> given) =>
        (command.Arguments.FirstOrDefault()?.Name, given) switch
        {
            ("NAME", [var name, ..]) => Offer(Store.KeysOf(name)),
            ("QUERY", [_, ..]) => Offer(Store.KeysOfMatch(string.Join(' ', given))),
            _ => Offer([]),
        };

    /// <summary>A word that could act on the terminal is never offered.</summary>
    private static bool IsHarmless(string word) => SafeText.Escape(word) == word;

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

    private Suggestions Offer(IEnumerable<string> words) => Matching(words.Select(word => (word, (string?)null)));

    private Suggestions Matching(IEnumerable<(string Word, string? Description)> choices) =>
        new([
            .. choices
                .Where(choice => choice.Word.StartsWith(current, StringComparison.Ordinal) && IsHarmless(choice.Word))
                .DistinctBy(choice => choice.Word),
        ]);
}
