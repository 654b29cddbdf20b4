using System.CommandLine;
using System.Text;

namespace Foostore.Cli.Commands;

/// <summary>Words a command's usage and help from its definition.</summary>
internal static class HelpText
{
    public static string Usage(Verb verb, string path) =>
        string.Join(
            ' ',
            [
                "foostore",
                path,
                .. verb.Subcommands.Count > 0
                    ? [string.Join('|', verb.Subcommands.Select(sub => sub.Name))]
                    : Array.Empty<string>(),
                .. verb.Arguments.Select(Spell),
                .. OwnOptions(verb).Select(option => option.Required ? Spell(option) : $"[{Spell(option)}]"),
            ]
        );

    public static string For(Verb verb, string path)
    {
        var text = new StringBuilder()
            .Append(verb.Description)
            .Append("\n\nUsage: ")
            .Append(Usage(verb, path))
            .Append("\n\n");
        AppendTable(text, Parts(verb));
        text.Append("\nExample:\n");
        foreach (var line in verb.Example.Split('\n'))
        {
            text.Append("  ").Append(line).Append('\n');
        }

        return text.ToString();
    }

    /// <summary>The subcommands, arguments and options, each with what it is for.</summary>
    public static IReadOnlyList<(string Name, string? Description)> Parts(Verb verb) =>
        [
            .. verb.Subcommands.Select(sub => (sub.Name, sub.Description)),
            .. verb.Arguments.Select(argument => (argument.Name, argument.Description)),
            .. OwnOptions(verb).Select(option => (SpellAll(verb, option), option.Description)),
        ];

    public static void AppendTable(
        StringBuilder text,
        IReadOnlyList<(string Name, string? Description)> rows,
        int width = 0
    )
    {
        width = rows.Select(row => row.Name.Length).Append(width).Max();
        foreach (var (name, description) in rows)
        {
            text.Append("  ").Append(name.PadRight(width + 2)).Append(description).Append('\n');
        }
    }

    private static IEnumerable<Option> OwnOptions(Verb verb) =>
        verb.Options.Where(option => option.Name != "--help" && !option.Hidden);

    private static string SpellAll(Verb verb, Option option)
    {
        var letters = verb.ShortFlags.Where(flag => flag.Option == option).Select(flag => $"-{flag.Letter}");
        return string.Join(", ", [.. letters, .. option.Aliases, Spell(option)]);
    }

    private static string Spell(Option option) =>
        option.Arity.MaximumNumberOfValues == 0 ? option.Name : $"{option.Name} {option.HelpName ?? "VALUE"}";

    private static string Spell(Argument argument)
    {
        var name = argument.Arity.MaximumNumberOfValues > 1 ? argument.Name + "..." : argument.Name;
        return argument.Arity.MinimumNumberOfValues == 0 ? $"[{name}]" : name;
    }
}
