using System.Security.Cryptography;

namespace Foostore.Exchange.OpenSsl;

/// <summary>
/// Finds how a file was encrypted, which it does not record. A way is taken if its result is convincing, or else if the
/// user named it and its padding is valid, since content that itself looks like noise can show no more than that.
/// </summary>
internal static class KeySearch
{
    public static Trial Find(OpenSslFile file, OpenSslOptions options, Func<byte[]> password) =>
        options.Material is { } material
            ? TryRawKey(file, options.Cipher ?? OpenSslCipher.Usual, material)
            : TryPassword(file, options, password());

    private static Trial TryRawKey(OpenSslFile file, OpenSslCipher cipher, byte[] material)
    {
        var trial = file.Try(cipher, material) with { Flags = $"--cipher {cipher.Name}" };
        return trial.Padding > 0
            ? trial
            : throw CutShort(trial)
                ?? FoostoreException.Locked(
                    $"The key does not open this file as {cipher.Name}. Check --key and --cipher."
                );
    }

    private static Trial TryPassword(OpenSslFile file, OpenSslOptions options, byte[] password)
    {
        var salt = file.Salt ?? options.Salt ?? [];
        var trials = new List<Trial>();
        Trial? stated = null;
        foreach (var derivation in options.Derivations)
        {
            var material = derivation.Derive(password, salt);
            foreach (var cipher in options.Cipher is { } only ? [only] : OpenSslCipher.All)
            {
                var trial = file.Try(cipher, material) with { Flags = $"--cipher {cipher.Name} {derivation.Flags}" };
                if (trial.IsConvincing)
                {
                    Wipe(trials, material);
                    return trial;
                }

                trials.Add(trial);
                stated =
                    trial.Padding > 0
                    && derivation == options.Stated
                    && cipher == (options.Cipher ?? OpenSslCipher.Usual)
                        ? trial
                        : stated;
            }
        }

        Wipe(trials, stated?.Material);
        return stated
            ?? throw trials.Select(CutShort).FirstOrDefault(error => error is not null) ?? NoneFits(file, trials);
    }

    private static void Wipe(List<Trial> trials, byte[]? keep)
    {
        foreach (var trial in trials.Where(trial => trial.Material != keep))
        {
            CryptographicOperations.ZeroMemory(trial.Material);
        }
    }

    private static FoostoreException? CutShort(Trial trial) =>
        trial.ContentBits < Evidence.Enough
            ? null
            : FoostoreException.Damaged(
                $"The start of this file decrypts ({trial.Flags}) but its end does not: it is cut short or damaged. "
                    + "'openssl enc -d -nopad' can salvage the start."
            );

    private static FoostoreException NoneFits(OpenSslFile file, List<Trial> trials)
    {
        var possible = trials.Where(trial => trial.Padding > 0).Select(trial => $"\n  {trial.Flags}").ToList();
        return FoostoreException.Locked(
            "The password is wrong, or the file was made in a way that could not be confirmed. "
                + "If the password is right, say how it was made, with "
                + (
                    file.Salt is null
                        ? "--cipher, --md, --pbkdf2, --iter and --salt, or --key and --iv."
                        : "--cipher, --md, --pbkdf2 and --iter."
                )
                + (trials[0].Cipher == OpenSslCipher.Blowfish ? "" : OpenSslFile.BlowfishHint)
                + (
                    possible.Count == 0
                        ? ""
                        : "\nThese give valid padding, which a wrong password can too, "
                            + $"and content that looks like noise:{string.Concat(possible)}"
                )
        );
    }
}
