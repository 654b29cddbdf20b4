using System.CommandLine;

namespace Foostore.Cli.Commands;

/// <summary>A command with the example that its help ends on.</summary>
internal sealed class Verb : Command
{
    public Verb(string name, string summary, string example)
        : base(name, summary)
    {
        Example = example;
        Options.Add(HelpFlag.NewOption());
    }

    /// <summary>One or more command lines, as typed at a prompt.</summary>
    public string Example { get; }

    public List<ShortFlag> ShortFlags { get; } = [];

    /// <summary>
    /// On a line with no more plain words than this, each is an argument, even if it looks like a short flag.
    /// A command that gains an argument keeps its number, and so the meaning of the lines that it took before.
    /// </summary>
    public int? WordsBeforeFlags { get; set; }

    /// <summary>Adds an option with a letter. Unlike an alias, that leaves a name such as <c>-c</c> usable.</summary>
    public void Add(char letter, Option option, Option? number = null)
    {
        Add(option);
        ShortFlags.Add(new ShortFlag(letter, option, number));
    }

    /// <summary>Sets what the command does. It ends with exit 0 unless it throws.</summary>
    public Verb Runs(Action<ParseResult> action)
    {
        SetAction(action);
        return this;
    }

    /// <summary>For a command that reports its own outcome: null is success.</summary>
    public Verb Reports(Func<ParseResult, Failure?> action)
    {
        SetAction(parsed => (int?)action(parsed) ?? 0);
        return this;
    }
}
