namespace Foostore.Age.Plugins;

/// <summary>For keys that were only found, and so do not get to start a program.</summary>
internal sealed class NoPlugins : IPluginHost
{
    public IPluginRun Start(string program, string argument) =>
        throw new AgeException(AgeFailure.Plugin, $"{program} is started only for an identity file that you name");
}
