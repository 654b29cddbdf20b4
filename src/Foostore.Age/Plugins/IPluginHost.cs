namespace Foostore.Age.Plugins;

/// <summary>Starts plugin programs. The protocol's code knows neither processes nor the person.</summary>
internal interface IPluginHost
{
    /// <summary>Fails with <see cref="AgeFailure.Plugin"/> if the program is missing.</summary>
    IPluginRun Start(string program, string argument);
}
