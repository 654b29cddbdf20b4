using System.CommandLine;
using System.CommandLine.Invocation;

namespace Foostore.Cli.Commands;

/// <summary>
/// What <c>--help</c> parses to; the dispatcher prints the text. The library's own option loads its translations
/// by reflection, which would slow the start of every command.
/// </summary>
internal sealed class HelpFlag : SynchronousCommandLineAction
{
    public override bool ClearsParseErrors => true;

    public static Option NewOption() =>
        new Option<bool>("--help", "-h") { Arity = ArgumentArity.Zero, Action = new HelpFlag() };

    public override int Invoke(ParseResult parseResult) => 0;
}
