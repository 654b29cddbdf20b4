using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using Foostore.Age.Crypto;

namespace Foostore.Cli;

/// <summary>
/// .NET aborts the process when it first needs libssl and finds none. This turns that moment into an exception,
/// wherever it comes, so that a command which needs no libssl neither loads it nor misses it.
/// </summary>
internal static partial class OpenSslGuard
{
    private const string Start = "CryptoNative_EnsureOpenSslInitialized";
    private const int Failed = 1;

    /// <summary>For the portable build, which looks its native libraries up as it goes.</summary>
    public static void Apply()
    {
        if (RuntimeFeature.IsDynamicCodeSupported && SystemOpenSsl.IsUsed)
        {
            NativeLibrary.SetDllImportResolver(typeof(SHA256).Assembly, (library, _, _) =>
                library == SystemOpenSsl.Loader && SystemOpenSsl.IsMissing ? throw new DllNotFoundException() : 0
            );
        }
    }

    /// <summary>
    /// For the native build on Linux. The project file has the linker send .NET's call here, and .NET throws if it
    /// fails.
    /// </summary>
    [UnmanagedCallersOnly(EntryPoint = "__wrap_" + Start)]
    internal static int StartIfPresent() =>
        OperatingSystem.IsLinux() && !SystemOpenSsl.IsMissing ? StartOpenSsl() : Failed;

    [LibraryImport(SystemOpenSsl.Loader, EntryPoint = "__real_" + Start)]
    private static partial int StartOpenSsl();
}
