using System.CommandLine;

namespace Foostore.Cli.Commands;

/// <summary>
/// Spells out <c>-c</c>, <c>-c2</c> and bundles such as <c>-il</c>. Names and values may start with a dash, so this is
/// done only on a line that has more words than the command takes: <c>grep -il</c> alone searches for "-il".
/// </summary>
internal static class ShortFlags
{
    /// <summary>A longer word that starts with a dash may be a stray secret, and is not repeated.</summary>
    private const int LongestNamed = 3;

    /// <returns>The same list if there is nothing to spell out.</returns>
    public static List<string> SpellOut(Verb verb, List<string> words)
    {
        var asksForHelp = words.Exists(word => word is "--help" or "-h");
        if (asksForHelp || !words.Exists(word => word.StartsWith('-')))
        {
            return words;
        }

        var command = verb.Subcommands.OfType<Verb>().FirstOrDefault(sub => sub.Name == words[0]) ?? verb;
        var plain = PlainWords(command, words, start: command == verb ? 0 : 1);
        var end = words.Contains("--") ? words.IndexOf("--") : words.Count;
        var room = command.WordsBeforeFlags ?? command.Arguments.Sum(word => word.Arity.MaximumNumberOfValues);
        if (plain.Count <= room || command.Subcommands.Count > 0)
        {
            return words;
        }

        var spelled = words.ConvertAll(word => new List<string> { word });
        var unknown = new List<string>();
        var left = plain.Count;
        foreach (var at in plain.Where(at => at < end))
        {
            if (OptionsIn(command, words[at]) is { } options)
            {
                spelled[at] = options;
                left -= Find(command, options[^1]) is { Arity.MaximumNumberOfValues: > 0 } ? 2 : 1;
            }
            else if (
                words[at] is ['-', _, ..] and { Length: <= LongestNamed }
                && words[at][1..].All(char.IsAsciiLetter)
            )
            {
                unknown.Add(words[at]);
            }
        }

        if (left > room && unknown is [var flag, ..])
        {
            throw FoostoreException.Refused(
                $"There is no option '{flag}'. Put '--' before a name or value that starts with a dash."
            );
        }

        return [.. spelled.SelectMany(options => options)];
    }

    /// <summary>Whether the word would be flags, had the line one more.</summary>
    public static bool AreIn(Verb verb, string word) => OptionsIn(verb, word) is not null;

    /// <summary>The places of the words that the parser takes as arguments.</summary>
    private static List<int> PlainWords(Verb verb, List<string> words, int start)
    {
        var places = new List<int>();
        for (var at = start; at < words.Count; at++)
        {
            if (words[at] == "--")
            {
                places.AddRange(Enumerable.Range(at + 1, words.Count - at - 1));
                break;
            }

            var takesValue = Find(verb, words[at].Split('=', ':')[0]) is { Arity.MaximumNumberOfValues: > 0 };
            if (Find(verb, words[at]) is not null)
            {
                at += takesValue ? 1 : 0;
            }
            else if (!takesValue)
            {
                places.Add(at);
            }
        }

        return places;
    }

    private static Option? Find(Verb verb, string word) =>
        verb.Options.FirstOrDefault(option => option.Name == word || option.Aliases.Contains(word));

    /// <summary>Null unless the whole word is understood.</summary>
    private static List<string>? OptionsIn(Verb verb, string word)
    {
        if (word.Split('=') is [['-', '-', ..] name, var digits])
        {
            return WithNumber(verb.ShortFlags.Find(flag => flag.Option.Name == name), digits);
        }

        if (word is not ['-', _, ..])
        {
            return null;
        }

        var options = new List<string>();
        for (var at = 1; at < word.Length; at++)
        {
            var flag = verb.ShortFlags.Find(flag => flag.Letter == word[at]);
            var rest = word[(at + 1)..];
            if (WithNumber(flag, rest) is { } numbered)
            {
                return [.. options, .. numbered];
            }

            if ((flag?.Option ?? Find(verb, $"-{word[at]}")) is not { } option)
            {
                return null;
            }

            options.Add(option.Name);
            if (option.Arity.MaximumNumberOfValues > 0 && rest.Length > 0)
            {
                return [.. options, rest];
            }
        }

        return options;
    }

    private static List<string>? WithNumber(ShortFlag? flag, string digits) =>
        flag?.Number is not null && digits.Length > 0 && digits.All(char.IsAsciiDigit)
            ? [flag.Option.Name, flag.Number.Name, digits]
            : null;
}
