using System.CommandLine;
using Foostore.Cli.Configuration;

namespace Foostore.Cli.Commands;

/// <summary>The arguments and options that many commands share. Completion goes by an argument's name.</summary>
internal static class Parameters
{
    public static Argument<string> Required(string name, string description) => new(name) { Description = description };

    public static Argument<string?> Optional(string name, string description) =>
        new(name) { Description = description, Arity = ArgumentArity.ZeroOrOne };

    public static Argument<string> Name() => Required("NAME", "The entry's exact name");

    public static Argument<string?> Term() =>
        Optional("TERM", "A regular expression for names; without it, the last result or the picker");

    /// <summary>A switch that never takes the next word as its value.</summary>
    public static Option<bool> Flag(string name, string description, params string[] aliases) =>
        new(name, aliases) { Description = description, Arity = ArgumentArity.Zero };

    public static Option<string?> Value(string name, string valueName, string description, params string[] aliases) =>
        new(name, aliases)
        {
            Description = description,
            HelpName = valueName,
            Arity = ArgumentArity.ExactlyOne,
        };

    /// <summary>An option that takes one of a few words.</summary>
    public static Option<string?> Choice(string name, string description, params string[] choices) =>
        Value(name, string.Join('|', choices), description).AcceptOnlyFromAmong(choices);

    public static Option<bool> Json() => Flag("--json", "Print JSON");

    public static Option<bool> Force(string description = "Overwrite what exists") =>
        Flag("--force", description, "-f");

    /// <summary>A path as the user typed it, with <c>~</c> expanded.</summary>
    public static string LocalPath(string typed) =>
        typed.Length > 0
            ? UserFolders.Expand(typed)
            : throw FoostoreException.Refused("An empty word cannot name a file. Is a variable unset?");
}
