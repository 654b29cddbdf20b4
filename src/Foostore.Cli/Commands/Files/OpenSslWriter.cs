using System.Security.Cryptography;
using Foostore.Exchange.OpenSsl;

namespace Foostore.Cli.Commands.Files;

/// <summary>Writes a file for <c>openssl enc</c>, and says how to read it and what is weak about it.</summary>
internal sealed class OpenSslWriter(Session session, OpenSslOptions options, bool isText)
{
    private readonly Derivation derivation = options.Stated
        ?? new Derivation(HashAlgorithmName.SHA256, Derivation.DefaultIterations);

    /// <summary>The key is not repeated, since messages end up in logs.</summary>
    private string KeyFlags =>
        options.Material is not null
            ? " -K KEY -iv IV"
            : derivation switch
            {
                { Iterations: null } => DigestFlag,
                { Iterations: Derivation.DefaultIterations } => " -pbkdf2" + OtherDigestFlag,
                _ => $" -pbkdf2 -iter {derivation.Iterations}{OtherDigestFlag}",
            };

    private string DigestFlag => $" -md {derivation.Digest.Name!.ToLowerInvariant()}";

    private string OtherDigestFlag => derivation.Digest == HashAlgorithmName.SHA256 ? "" : DigestFlag;

    public void Write(Conversion conversion, Func<byte[]> askPassword)
    {
        var password = options.Material is null ? askPassword() : null;
        conversion.Write(isText ? output => TextForms.EncodeBase64(output, Encrypt) : Encrypt, shredReplaced: true);
        session.Messages.Status(
            $"To decrypt: openssl enc -d -aes-256-cbc{KeyFlags}"
                + (isText ? " -a" : "")
                + (conversion.Destination is { } path ? $" -in {ShellWord(path)}" : "")
        );
        WarnIfWeak();

        void Encrypt(Stream output)
        {
            if (password is null)
            {
                OpenSslFile.Encrypt(conversion.Input, output, options.Material!);
            }
            else
            {
                OpenSslFile.Encrypt(conversion.Input, output, password, derivation);
            }
        }
    }

    private static string ShellWord(string word) =>
        word.All(c => char.IsAsciiLetterOrDigit(c) || c is '/' or '.' or '_' or '-')
            ? word
            : $"'{word.Replace("'", @"'\''", StringComparison.Ordinal)}'";

    private void WarnIfWeak()
    {
        if (options.Material is not null)
        {
            session.Messages.Warn(
                "A raw key is weak: other users can see it in the process list, "
                    + "and two files under one key and IV show how far they start alike. Use each IV once."
            );
        }
        else if (derivation.Iterations is null)
        {
            session.Messages.Warn(
                "Without --pbkdf2 the key is weak: the password is hashed only once, so guessing it is very cheap. "
                    + "Use a long random one."
            );
        }
    }
}
