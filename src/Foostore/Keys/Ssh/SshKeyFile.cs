using System.Formats.Asn1;
using System.Security.Cryptography;
using System.Text;
using Foostore.Text;

namespace Foostore.Keys.Ssh;

/// <summary>
/// A private key as people have it on disk. A bad one is <see cref="Failure.Refused"/>, and a wrong passphrase is
/// <see cref="Failure.Locked"/>.
/// </summary>
internal abstract class SshKeyFile
{
    /// <summary>Five times the largest RSA key.</summary>
    public const int SizeLimit = 64 * 1024;

    public abstract bool NeedsPassphrase { get; }

    /// <summary>Null where the passphrase hides it too.</summary>
    public abstract SshPublicKey? PublicKey { get; }

    /// <summary>Null if the content holds no private key in PEM's armor.</summary>
    public static SshKeyFile? TryParse(byte[] content) =>
        Checked<SshKeyFile?>(() =>
            PemBlock.AllIn(SavedText.TryDecode(content) ?? Encoding.Latin1.GetString(content)).Take(2).ToList() switch
            {
                [] => null,
                [{ Label: OpenSshKeyFile.Label } block] => new OpenSshKeyFile(block.Body),
                [var block] => new PemKeyFile(block),
                _ => throw FoostoreException.Refused(
                    "There is more than one private key. Give each a file of its own."
                ),
            }
        );

    /// <param name="passphrase">Not looked at where the file needs none.</param>
    public SshPrivateKey Open(string? passphrase) => Checked(() => Read(LosslessUtf8.Encode(passphrase ?? "")));

    protected static Exception WrongPassphrase() => FoostoreException.Locked("The key's passphrase is wrong.");

    protected static FoostoreException OtherType() =>
        FoostoreException.Refused("The key is not of the type Ed25519, ECDSA or RSA.");

    protected static bool IsMalformed(Exception error) =>
        error
            is InvalidDataException
                or FormatException
                or CryptographicException
                or AsnContentException
                or PlatformNotSupportedException;

    protected abstract SshPrivateKey Read(byte[] passphrase);

    private static T Checked<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (IsMalformed(error))
        {
            throw FoostoreException.Refused(
                "The private key is damaged, cut short, or on a curve that SSH lacks.",
                error
            );
        }
    }
}
