using System.Runtime.CompilerServices;

namespace Foostore.Keys.Ssh;

/// <summary>
/// OpenBSD's bcrypt_pbkdf, from SSH.NET. Its public way in would bring megabytes of that library into the binary, so
/// this binds to the one internal class when it is compiled. The package's version is pinned, and a test covers it.
/// </summary>
internal static class BcryptKdf
{
    /// <summary>Some tens of seconds. ssh-keygen's default is 16 or 24.</summary>
    private const int MostRounds = 2048;

    private const string Implementation = "Renci.SshNet.Security.Cryptography.BCrypt, Renci.SshNet";

    public static byte[] Derive(byte[] passphrase, byte[] salt, uint rounds, int length)
    {
        if (rounds is 0 or > MostRounds)
        {
            throw FoostoreException.Refused(
                $"The key's passphrase takes {rounds} rounds, and the limit is {MostRounds}. "
                    + "'ssh-keygen -p -a 100 -f FILE' lowers that."
            );
        }

        var derived = new byte[length];
        Interruption.RunOrAbandon(() => Pbkdf(Create(), passphrase, salt, (int)rounds, derived));
        return derived;
    }

    [UnsafeAccessor(UnsafeAccessorKind.Constructor)]
    [return: UnsafeAccessorType(Implementation)]
    private static extern object Create();

    [UnsafeAccessor(UnsafeAccessorKind.Method)]
    private static extern void Pbkdf(
        [UnsafeAccessorType(Implementation)] object instance,
        byte[] password,
        byte[] salt,
        int rounds,
        byte[] output
    );
}
