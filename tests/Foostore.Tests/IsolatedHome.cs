using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace Foostore.Tests;

/// <summary>
/// The library starts git with this process's environment, which must not lead to the tester's own settings.
/// </summary>
internal static class IsolatedHome
{
    [ModuleInitializer]
    [SuppressMessage("Usage", "CA2255", Justification = "It must hold before the first test, whichever that is.")]
    internal static void Enter()
    {
        var home = new TempFolder();
        AppDomain.CurrentDomain.ProcessExit += (_, _) => home.Dispose();
        Environment.SetEnvironmentVariable("HOME", home.Root);
        Environment.SetEnvironmentVariable("XDG_CONFIG_HOME", null);
        Environment.SetEnvironmentVariable("GIT_CONFIG_NOSYSTEM", "1");
    }
}
