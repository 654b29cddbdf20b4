using Foostore.Cli.Terminals;

namespace Foostore.Cli.Serving;

/// <summary>
/// A service's standard streams may carry its protocol, and any terminal that it has is another job's. So the code
/// that unlocks gets only the log.
/// </summary>
internal sealed class ServiceChannels(Messages log) : IUserChannels
{
    public Stream Input => Stream.Null;

    public bool InputIsTerminal => false;

    public Output Output { get; } = new(Stream.Null, false);

    public Messages Messages => log;

    public IPrompter Prompter { get; set; } = new NoTerminal();
}
