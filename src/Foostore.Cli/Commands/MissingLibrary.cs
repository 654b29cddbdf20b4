using Foostore.Age.Crypto;

namespace Foostore.Cli.Commands;

/// <summary>Tells from an exception which native library is missing, and how to get it.</summary>
internal static class MissingLibrary
{
    /// <summary>Null if the error has another cause.</summary>
    public static string? Describe(Exception error)
    {
        if (error is not (TypeLoadException or TypeInitializationException))
        {
            return null;
        }

        // Without its own copy the program finds the system's, if any, which may lack the newer functions.
        if (error.GetBaseException().Message.Contains("libsodium", StringComparison.Ordinal))
        {
            return "The libsodium library is missing, too old or for another system. foostore comes with its own, in "
                + $"{AppContext.BaseDirectory}. Install foostore again, and link to the program instead of copying it.";
        }

        return SystemOpenSsl.IsMissing
            ? "This needs OpenSSL's libssl, which was not found. Install the package libssl3 (Debian, Ubuntu, Alpine), "
                + "openssl-libs (Fedora) or openssl (Arch, Termux)."
            : null;
    }
}
