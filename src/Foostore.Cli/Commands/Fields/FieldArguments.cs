using System.CommandLine;

namespace Foostore.Cli.Commands.Fields;

/// <summary>NAME, KEY and perhaps VALUE. After <c>use</c>, NAME counts as given only if all of them are.</summary>
internal sealed class FieldArguments
{
    private readonly Argument<string?>[] arguments;
    private readonly string? usedName;
    private readonly int required;

    /// <param name="required">How many must be given, NAME included.</param>
    /// <param name="value">Describes VALUE, for a command that takes one.</param>
    public FieldArguments(Session session, Verb verb, int required, string? value = null)
    {
        (usedName, this.required) = (session.UsedName, required);
        arguments =
        [
            Parameters.Optional("NAME", "The entry's exact name"),
            Parameters.Optional("KEY", "A field's key or, in a JSON entry, a path such as db.port or hosts[0]"),
            .. value is null ? [] : new[] { Parameters.Optional("VALUE", value) },
        ];
        foreach (var (at, argument) in arguments.Index())
        {
            argument.Arity = at < required && usedName is null ? ArgumentArity.ExactlyOne : ArgumentArity.ZeroOrOne;
            verb.Add(argument);
        }
    }

    public (string Name, string? Key, string? Value) Read(ParseResult parsed)
    {
        var words = arguments.Select(parsed.GetValue).OfType<string>().ToList();

        // The one word after 'field ls' names an entry, as it does without 'use'.
        if (usedName is not null && words.Count < (required == 1 ? 1 : arguments.Length))
        {
            words.Insert(0, usedName);
        }

        return words.Count < required
                ? throw FoostoreException.Refused($"{arguments[words.Count].Name} is missing. See 'help field'.")
            : words is [_, "", ..] ? throw FoostoreException.Refused("KEY is empty. Is a variable unset?")
            : (words[0], words.ElementAtOrDefault(1), words.ElementAtOrDefault(2));
    }
}
