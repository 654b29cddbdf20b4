using System.CommandLine;

namespace Foostore.Cli.Commands.Files;

/// <summary>What <c>encrypt</c> and <c>decrypt</c> share: where to read, where to write, and the password.</summary>
internal sealed class ConversionOptions
{
    public Argument<string> File { get; } = Parameters.Required("FILE", "The file to read, or - for standard input");

    public Option<string?> Output { get; } =
        Parameters.Value("--output", "OUT", "Write to this file, not to standard output", "-o");

    public Option<bool> InPlace { get; } =
        Parameters.Flag("--in-place", "Replace FILE itself, keeping its name and mode");

    public Option<bool> Force { get; } = Parameters.Force("Overwrite OUT if it exists");

    public Option<string?> PassFile { get; } = FilePassword.Option();

    public static Option<string[]> Repeated(string name, string valueName, string description, string alias) =>
        new(name, alias) { Description = description, HelpName = valueName };

    public Verb NewVerb(string name, string summary, string example) =>
        new(name, summary, example) { File, Output, InPlace, Force, PassFile };

    public Conversion Begin(Session session, ParseResult parsed) =>
        new(
            session,
            parsed.GetRequiredValue(File),
            parsed.GetValue(Output),
            parsed.GetValue(InPlace),
            parsed.GetValue(Force)
        );
}
