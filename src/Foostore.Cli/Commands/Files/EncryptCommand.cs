using System.CommandLine;
using Foostore.Age.Files;
using Foostore.Age.Format;
using Foostore.Age.Keys;
using Foostore.Exchange.OpenSsl;
using Foostore.Exchange.Sources;
using Foostore.Text;

namespace Foostore.Cli.Commands.Files;

internal sealed class EncryptCommand(Session session)
{
    private const int RecipientsFileLimit = 4 << 20;

    private readonly ConversionOptions files = new();
    private readonly Option<string[]> recipients = ConversionOptions.Repeated(
        "--recipient",
        "RECIPIENT",
        "An age public key, or a file of them, in place of a password; may be repeated",
        "-r"
    );
    private readonly Option<bool> armor = Parameters.Flag(
        "--armor",
        "Write text: age's armor, or base64 for OpenSSL",
        "-a"
    );
    private readonly Option<string?> format = Parameters.Choice(
        "--format",
        "age is the default; openssl cannot detect tampering",
        "age",
        "openssl"
    );
    private readonly Option<string?> iterations = Parameters.Value(
        "--iter",
        "N",
        "OpenSSL: PBKDF2 iterations, in place of 10000"
    );

    public static Verb Build(Session session) => new EncryptCommand(session).Build();

    private static IEnumerable<KeyRecipient> ParseRecipients(string given, int index)
    {
        // The word is not repeated in an error, since it may be a secret key given by mistake.
        if (!File.Exists(Parameters.LocalPath(given)))
        {
            return
            [
                AgeErrors.Guard($"Recipient {index + 1} is neither a file nor usable as a key", () =>
                    KeyRecipient.Parse(given.Trim())
                ),
            ];
        }

        var keys = SavedText
            .ReadFile(Parameters.LocalPath(given), RecipientsFileLimit)
            .ReplaceLineEndings("\n")
            .Split('\n', StringSplitOptions.TrimEntries)
            .Index()
            .Where(line => line.Item is [not '#', ..])
            .Select(line =>
                AgeErrors.Guard($"Line {line.Index + 1} of '{given}' is not usable", () =>
                    KeyRecipient.Parse(line.Item)
                )
            )
            .ToList();
        return keys.Count > 0
            ? keys
            : throw FoostoreException.Refused($"'{given}' holds no public key. Put one on each line.");
    }

    private static string ShellWord(string word) =>
        word.All(c => char.IsAsciiLetterOrDigit(c) || c is '/' or '.' or '_' or '-')
            ? word
            : $"'{word.Replace("'", @"'\''", StringComparison.Ordinal)}'";

    private Verb Build()
    {
        var verb = files.NewVerb(
            "encrypt",
            "Encrypt one file, outside any store",
            "foostore encrypt taxes.pdf -o taxes.pdf.age\n"
                + "foostore encrypt notes.txt --in-place -r \"$(foostore key show)\""
        );
        Array.ForEach<Option>([recipients, armor, format, iterations], verb.Add);
        return verb.Runs(Run);
    }

    private void Run(ParseResult parsed)
    {
        var keys = (parsed.GetValue(recipients) ?? []).SelectMany(ParseRecipients).ToList();
        var isOpenSsl = parsed.GetValue(format) == "openssl";
        var clash =
            keys.Count > 0 && isOpenSsl ? "An OpenSSL file has a password, and no recipients. Leave out -r or --format."
            : keys.Count > 0 && parsed.GetValue(files.PassFile) is not null
                ? "A file has either recipients or a password. Leave out -r or --pass-file."
            : !isOpenSsl && parsed.GetValue(iterations) is not null
                ? "--iter is for --format openssl. For age, kdf_work_factor in the configuration sets the cost."
            : null;
        using var conversion = clash is null ? files.Begin(session, parsed) : throw FoostoreException.Refused(clash);
        if (conversion.GoesToTerminal && !parsed.GetValue(armor))
        {
            throw TextOnlyStream.Refusal();
        }

        if (conversion.IsInPlace)
        {
            RefuseSecondLayer(conversion, parsed.GetValue(files.Force));
        }

        if (isOpenSsl)
        {
            WriteOpenSsl(conversion, parsed);
        }
        else
        {
            using var password =
                keys.Count > 0
                    ? null
                    : new ScryptRecipient(Password(conversion, parsed), session.Settings.KdfWorkFactor);
            using var binary = AgeErrors.Guard($"{conversion.Name} cannot be encrypted", () =>
                AgeFile.Encrypt(conversion.Input, password is null ? keys : [password])
            );
            conversion.Write(
                parsed.GetValue(armor) ? output => Armor.Encode(binary, output) : binary.CopyTo,
                shredReplaced: true
            );
        }
    }

    private static void RefuseSecondLayer(Conversion conversion, bool force)
    {
        if (!force && new EncryptedInput(conversion.Input).IsMarkedAsEncrypted)
        {
            throw FoostoreException.Refused(
                $"{conversion.Name} is encrypted already. Add --force to encrypt it once more."
            );
        }

        conversion.Input.Position = 0;
    }

    private void WriteOpenSsl(Conversion conversion, ParseResult parsed)
    {
        var count = parsed.GetValue(iterations) is { } text
            ? Derivation.ParseIterations(text)
            : Derivation.DefaultIterations;
        var password = Password(conversion, parsed);
        var isText = parsed.GetValue(armor);
        conversion.Write(isText ? output => TextForms.EncodeBase64(output, Encrypt) : Encrypt, shredReplaced: true);
        session.Messages.Status(
            "To decrypt: openssl enc -d -aes-256-cbc -pbkdf2"
                + (count == Derivation.DefaultIterations ? "" : $" -iter {count}")
                + (isText ? " -a" : "")
                + (conversion.Destination is { } path ? $" -in {ShellWord(path)}" : "")
        );

        void Encrypt(Stream output) => OpenSslFile.Encrypt(conversion.Input, output, password, count);
    }

    private byte[] Password(Conversion conversion, ParseResult parsed) =>
        LosslessUtf8.Encode(FilePassword.New(session, parsed.GetValue(files.PassFile), conversion.Name));
}
