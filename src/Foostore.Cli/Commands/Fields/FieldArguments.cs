using System.CommandLine;

namespace Foostore.Cli.Commands.Fields;

/// <summary>NAME, KEY and perhaps VALUE. After <c>use</c>, NAME counts as given only if all of them are.</summary>
internal sealed class FieldArguments
{
    private readonly Argument<string?>[] arguments;
    private readonly string? usedName;
    private readonly string? usedSection;
    private readonly int required;

    /// <param name="required">How many must be given, NAME included.</param>
    /// <param name="value">Describes VALUE, for a command that takes one.</param>
    public FieldArguments(Session session, Verb verb, int required, string? value = null)
    {
        (usedName, usedSection, this.required) = (session.UsedName, session.UsedSection, required);
        arguments =
        [
            Parameters.Optional("NAME", "The entry's exact name"),
            Parameters.Optional("KEY", "A field's key or, in a JSON or INI entry, a path such as db.port or hosts[0]"),
            .. value is null ? [] : new[] { Parameters.Optional("VALUE", value) },
        ];
        foreach (var (at, argument) in arguments.Index())
        {
            argument.Arity = at < required && usedName is null ? ArgumentArity.ExactlyOne : ArgumentArity.ZeroOrOne;
            verb.Add(argument);
        }
    }

    /// <summary>The section in use, unless this command names its entry.</summary>
    public string? Section(ParseResult parsed) => UsesEntry(Words(parsed)) ? usedSection : null;

    public (string Name, string? Key, string? Value) Read(ParseResult parsed)
    {
        var words = Words(parsed);
        if (UsesEntry(words))
        {
            words.Insert(0, usedName!);
        }

        if (words.Count < required)
        {
            throw FoostoreException.Refused($"{arguments[words.Count].Name} is missing. See 'help field'.");
        }

        var key = (Section(parsed), words.ElementAtOrDefault(1)) switch
        {
            (_, "") => throw FoostoreException.Refused("KEY is empty. Is a variable unset?"),
            ({ } section, ['[', ..] index) => section + index,
            ({ } section, { } given) => $"{section}.{given}",
            (_, var given) => given,
        };
        return (words[0], key, words.ElementAtOrDefault(2));
    }

    private List<string> Words(ParseResult parsed) => [.. arguments.Select(parsed.GetValue).OfType<string>()];

    // The one word after 'field ls' names an entry, as it does without 'use'.
    private bool UsesEntry(List<string> words) =>
        usedName is not null && words.Count < (required == 1 ? 1 : arguments.Length);
}
