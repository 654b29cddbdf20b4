using System.CommandLine;
using Foostore.Age.Files;
using Foostore.Exchange.OpenSsl;
using Foostore.Exchange.Sources;
using Foostore.Text;

namespace Foostore.Cli.Commands.Files;

internal sealed class DecryptCommand(Session session)
{
    private readonly ConversionOptions files = new();
    private readonly Option<string[]> identities = ConversionOptions.Repeated(
        "--identity",
        "IDENTITY",
        "An age or plugin identity file, or an SSH key, in place of this device's; may be repeated",
        "-i"
    );
    private readonly OpenSslFlags openSsl = new();

    public static Verb Build(Session session) => new DecryptCommand(session).Build();

    private Verb Build()
    {
        var verb = files.NewVerb(
            "decrypt",
            "Decrypt an age or OpenSSL file",
            "foostore decrypt taxes.pdf.age -o taxes.pdf\nfoostore decrypt old.enc --md sha512 --iter 20000"
        );
        Array.ForEach([identities, .. openSsl.All], verb.Add);
        return verb.Runs(Run);
    }

    private void Run(ParseResult parsed)
    {
        var options = openSsl.Read(parsed);
        using var conversion = files.Begin(session, parsed);
        using var input = new EncryptedInput(conversion.Input);
        if (input.IsAge)
        {
            using var identity = new AskingIdentity(
                session,
                parsed.GetValue(identities) ?? [],
                parsed.GetValue(files.PassFile),
                conversion.Name
            );
            AgeErrors.Guard($"{conversion.Name} cannot be decrypted", () =>
            {
                using var plaintext = AgeFile.Decrypt(input.OpenAge(), [identity]);
                conversion.Write(plaintext.CopyTo, shredReplaced: false);
                return true;
            });
        }
        else
        {
            using var binary = input.OpenOpenSsl();
            DecryptOpenSsl(
                new OpenSslFile(binary, options.Cipher),
                options,
                conversion,
                parsed.GetValue(files.PassFile)
            );
        }
    }

    private void DecryptOpenSsl(OpenSslFile file, OpenSslOptions options, Conversion conversion, string? passFile)
    {
        var key = KeySearch.Find(file, options, () =>
            LosslessUtf8.Encode(FilePassword.Existing(session, passFile, conversion.Name))
        );
        var isRaw = options.Material is not null;

        // Replacing the only copy needs more than a likely result, and a wrong IV shows only in text.
        if (conversion.IsInPlace && (!key.IsConvincing || isRaw))
        {
            throw FoostoreException.Refused(
                $"The result cannot be confirmed, so {conversion.Name} was not replaced. "
                    + "Decrypt it with -o, and check the output."
            );
        }

        conversion.Write(output => file.Decrypt(key, output), shredReplaced: false);
        if (!key.IsConvincing)
        {
            session.Messages.Warn(
                "Only the padding speaks for this result, "
                    + $"and 1 wrong {(isRaw ? "key" : "password")} in 256 gets as far. "
                    + "Check the output before you delete the original."
            );
        }
        else if (isRaw && key.StartsWrong)
        {
            session.Messages.Warn(
                $"The first {key.Cipher.BlockSize} bytes look wrong, and the rest is text. Check --iv."
            );
        }
        else if (!isRaw)
        {
            session.Messages.Status($"Decrypted as an OpenSSL file: {key.Flags}");
        }
    }
}
