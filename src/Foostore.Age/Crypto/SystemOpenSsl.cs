using System.Runtime.InteropServices;

namespace Foostore.Age.Crypto;

/// <summary>The libssl behind .NET's cryptography. macOS and Windows have libraries of their own instead.</summary>
internal static partial class SystemOpenSsl
{
    /// <summary>The part of .NET that loads libssl.</summary>
    public const string Loader = "libSystem.Security.Cryptography.Native.OpenSsl";

    public static bool IsUsed => !OperatingSystem.IsWindows() && !OperatingSystem.IsMacOS();

    /// <summary>Asking loads it, which takes milliseconds the first time.</summary>
    public static bool IsMissing => IsUsed && TryLoad() == 0;

    [LibraryImport(Loader, EntryPoint = "CryptoNative_OpenSslAvailable")]
    private static partial int TryLoad();
}
