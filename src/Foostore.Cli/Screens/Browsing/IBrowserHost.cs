using Foostore.Cli.Terminals;
using Foostore.Cli.Unlocking;

namespace Foostore.Cli.Screens.Browsing;

/// <summary>What the screen needs of the commands above it.</summary>
internal interface IBrowserHost
{
    IUserChannels User { get; }

    /// <summary>The same until <see cref="ForgetKeys"/>.</summary>
    StoreAccess Access { get; }

    /// <summary>Runs work as a command is run: an error becomes a message. False if it failed or was stopped.</summary>
    bool Perform(Action work);

    /// <summary>Until the result is disposed, whatever would prompt fails instead.</summary>
    IDisposable ForbidPrompts();

    void Sync();

    void ForgetKeys();
}
