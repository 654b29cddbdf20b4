using System.CommandLine;
using Foostore.Age;
using Foostore.Age.Files;
using Foostore.Age.Format;
using Foostore.Age.Keys;
using Foostore.Age.Plugins;
using Foostore.Cli.Unlocking;
using Foostore.Exchange.Sources;
using Foostore.Keys;
using Foostore.Text;

namespace Foostore.Cli.Commands.Files;

internal sealed class EncryptCommand(Session session)
{
    private const int RecipientsFileLimit = 4 << 20;

    private readonly ConversionOptions files = new();
    private readonly Option<string[]> recipients = ConversionOptions.Repeated(
        "--recipient",
        "RECIPIENT",
        "An age, plugin or SSH public key, or a file of them, in place of a password; may be repeated",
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
    private readonly OpenSslFlags openSsl = new();

    public static Verb Build(Session session) => new EncryptCommand(session).Build();

    private IRecipient ParseRecipient(string text) =>
        SshRecipient.Begins(text)
            ? SshRecipient.Parse(text)
            : Recipients.Parse(text, new PluginHost(() => session.Settings, session));

    private IEnumerable<IRecipient> ParseRecipients(string given, int index)
    {
        // The word is not repeated in an error, since it may be a secret key given by mistake.
        if (!File.Exists(Parameters.LocalPath(given)))
        {
            return
            [
                AgeErrors.Guard($"Recipient {index + 1} is neither a file nor usable as a key", () =>
                    ParseRecipient(given.Trim())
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
                AgeErrors.Guard($"Line {line.Index + 1} of '{given}' is not usable", () => ParseRecipient(line.Item))
            )
            .ToList();
        return keys.Count > 0
            ? keys
            : throw FoostoreException.Refused($"'{given}' holds no public key. Put one on each line.");
    }

    private Verb Build()
    {
        var verb = files.NewVerb(
            "encrypt",
            "Encrypt one file, outside any store",
            "foostore encrypt taxes.pdf -o taxes.pdf.age\n"
                + "foostore encrypt notes.txt --in-place -r \"$(foostore key show)\""
        );
        Array.ForEach<Option>([recipients, armor, format, .. openSsl.ForWriting], verb.Add);
        return verb.Runs(Run);
    }

    private void Run(ParseResult parsed)
    {
        var keys = (parsed.GetValue(recipients) ?? []).SelectMany(ParseRecipients).ToList();
        var isOpenSsl = parsed.GetValue(format) == "openssl";
        RefuseClashes(parsed, hasKeys: keys.Count > 0, isOpenSsl);
        var options = openSsl.Read(parsed);
        using var conversion = files.Begin(session, parsed);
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
            var writer = new OpenSslWriter(session, options, isText: parsed.GetValue(armor));
            writer.Write(conversion, () => Password(conversion, parsed));
        }
        else
        {
            using var password =
                keys.Count > 0
                    ? null
                    : new ScryptRecipient(Password(conversion, parsed), session.Settings.KdfWorkFactor);
            using var binary = AgeErrors.Guard(
                $"{conversion.Name} cannot be encrypted",
                () => AgeFile.Encrypt(conversion.Input, password is null ? keys : [password]),
                ofPlugin: Failure.Failed
            );
            conversion.Write(
                parsed.GetValue(armor) ? output => Armor.Encode(binary, output) : binary.CopyTo,
                shredReplaced: true
            );
        }
    }

    private void RefuseClashes(ParseResult parsed, bool hasKeys, bool isOpenSsl)
    {
        var hasPassFile = parsed.GetValue(files.PassFile) is not null;
        var flags = openSsl
            .ForWriting.Where(flag => parsed.GetResult(flag) is { Implicit: false })
            .Select(flag => flag.Name)
            .ToList();
        var clash = flags switch
        {
            _ when hasKeys && isOpenSsl =>
                "An OpenSSL file has a password, and no recipients. Leave out -r or --format.",
            _ when hasKeys && hasPassFile => "A file has either recipients or a password. Leave out -r or --pass-file.",
            [var first, ..] when !isOpenSsl =>
                $"{first} is for --format openssl. For age, kdf_work_factor in the configuration sets the cost.",
            _ when hasPassFile && flags.Contains("--key") =>
                "--key takes the password's place. Leave out --key or --pass-file.",
            _ => null,
        };
        if (clash is not null)
        {
            throw FoostoreException.Refused(clash);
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

    private byte[] Password(Conversion conversion, ParseResult parsed) =>
        LosslessUtf8.Encode(FilePassword.New(session, parsed.GetValue(files.PassFile), conversion.Name));
}
