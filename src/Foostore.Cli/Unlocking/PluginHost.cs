using Foostore.Age;
using Foostore.Age.Plugins;
using Foostore.Cli.Configuration;
using Foostore.Cli.Desktop;
using Foostore.Cli.Terminals;

namespace Foostore.Cli.Unlocking;

/// <summary>Starts age plugins from PATH, and gives each a way to the person.</summary>
/// <param name="settings">Read only once a plugin starts.</param>
internal sealed class PluginHost(Func<Settings> settings, IUserChannels user) : IPluginHost
{
    /// <summary>How long a plugin may be silent. It waits for a touch in that time, but not for an answer.</summary>
    public TimeSpan Patience { get; init; } = TimeSpan.FromMinutes(1);

    public IPluginRun Start(string program, string argument)
    {
        var dialogue = new PluginDialogue(program, settings(), user);
        try
        {
            var process = ChildProgram.Start([program, argument], "Install it in a folder on PATH", start =>
            {
                ChildProgram.RedirectAll(start);

                // Nothing in the current folder is for it, and if it runs foostore, that must not start it again.
                start.WorkingDirectory = Path.GetPathRoot(Environment.ProcessPath);
                start.Environment[Unattended.Variable] = "1";
            });
            return new PluginRun(process, dialogue, Patience);
        }
        catch (FoostoreException error)
        {
            throw new AgeException(AgeFailure.Plugin, char.ToLowerInvariant(error.Message[0]) + error.Message[1..]);
        }
    }
}
