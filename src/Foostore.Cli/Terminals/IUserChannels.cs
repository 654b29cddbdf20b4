namespace Foostore.Cli.Terminals;

/// <summary>The ways to and from whoever runs the command.</summary>
internal interface IUserChannels
{
    Stream Input { get; }

    bool InputIsTerminal { get; }

    Output Output { get; }

    Messages Messages { get; }

    /// <summary>It can change between commands, so it is not to be kept.</summary>
    IPrompter Prompter { get; }
}
