using System.CommandLine;
using Foostore.Exchange.OpenSsl;

namespace Foostore.Cli.Commands.Files;

/// <summary>The flags of <c>encrypt</c> and <c>decrypt</c> that stand for those of <c>openssl enc</c>.</summary>
internal sealed class OpenSslFlags
{
    private readonly Option<string?> cipher = Parameters.Value(
        "--cipher",
        "NAME",
        "OpenSSL: AES in CBC or ECB mode, such as aes-128-cbc; or bf-cbc"
    );
    private readonly Option<string?> digest = Parameters.Value(
        "--md",
        "DIGEST",
        "OpenSSL: md5, sha1, sha256, sha384 or sha512"
    );
    private readonly Option<bool> pbkdf2 = Parameters.Flag("--pbkdf2", "OpenSSL: derive the key with PBKDF2");
    private readonly Option<string?> iterations = Parameters.Value("--iter", "N", "OpenSSL: PBKDF2 iterations");
    private readonly Option<bool> noSalt = Parameters.Flag("--nosalt", "OpenSSL: no salt was used");
    private readonly Option<string?> salt = Parameters.Value(
        "--salt",
        "HEX",
        "OpenSSL: the salt that was given with -S"
    );
    private readonly Option<string?> key = Parameters.Value(
        "--key",
        "HEX",
        "OpenSSL: a raw key, in place of a password"
    );
    private readonly Option<string?> iv = Parameters.Value("--iv", "HEX", "OpenSSL: the IV that goes with --key");

    public Option[] All => [cipher, digest, pbkdf2, iterations, noSalt, salt, key, iv];

    /// <summary>What is written is always AES-256-CBC, and a password always gets a fresh salt.</summary>
    public Option[] ForWriting => [digest, pbkdf2, iterations, key, iv];

    public OpenSslOptions Read(ParseResult parsed)
    {
        bool Has(Option option) => parsed.GetResult(option) is { Implicit: false };
        var clash =
            Has(noSalt) && Has(salt) ? "--nosalt and --salt contradict each other. Give one of them."
            : Has(iv) && !Has(key) ? "--iv goes with --key; a password gives its own IV. Add --key, or leave out --iv."
            : Has(key) && (Has(digest) || Has(pbkdf2) || Has(iterations) || Has(salt))
                ? "A raw key is not derived. With --key, leave out the flags that derive one."
            : null;
        if (clash is not null)
        {
            throw FoostoreException.Refused(clash);
        }

        var chosen = parsed.GetValue(cipher) is { } name ? OpenSslCipher.Parse(name) : null;
        return new OpenSslOptions
        {
            Cipher = chosen,
            Digest = parsed.GetValue(digest) is { } word ? Derivation.ParseDigest(word) : null,
            Pbkdf2 = Has(pbkdf2),
            Iterations = parsed.GetValue(iterations) is { } count ? Derivation.ParseIterations(count) : null,
            Salt = Has(salt)
                ? OpenSslOptions.ParseHex("--salt", parsed.GetValue(salt), OpenSslOptions.SaltSize, "a salt")
                : null,
            Material = Has(key) ? RawKey(parsed, chosen) : null,
        };
    }

    private byte[] RawKey(ParseResult parsed, OpenSslCipher? chosen)
    {
        var used = chosen ?? OpenSslCipher.Usual;
        var mayName = chosen is null && parsed.CommandResult.Command.Options.Contains(cipher);
        var purpose = mayName ? $"{used.Name} (--cipher names another)" : used.Name;
        return
        [
            .. OpenSslOptions.ParseHex("--key", parsed.GetValue(key), used.KeySize, purpose),
            .. OpenSslOptions.ParseHex("--iv", parsed.GetValue(iv), used.IvSize, purpose),
        ];
    }
}
