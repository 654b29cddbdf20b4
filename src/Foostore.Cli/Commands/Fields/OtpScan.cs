using Foostore.Entries;
using Foostore.Exchange;
using Foostore.Exchange.Authenticators;
using Foostore.Passwords.OneTime;
using Foostore.Stores;

namespace Foostore.Cli.Commands.Fields;

/// <summary><c>otp --scan</c>: stores the key that a picture of a QR code holds.</summary>
internal static class OtpScan
{
    /// <param name="chosenKey">The field to store it in, in place of the usual one.</param>
    public static void Store(Session session, string name, string image, string? chosenKey, bool force)
    {
        var uri = Read(session, image);
        var scanned = new OtpUri(name, uri).Key;
        var key = chosenKey ?? UsualKeys.Otp[0];
        var occupant = chosenKey is null ? "another key for one-time codes" : $"a field '{key}'";
        var store = session.StoreForWriting;
        var place = store.Find(name) is null ? $"the new entry '{name}'" : $"'{name}'";
        var changed = store.UpdateFields(name, fields =>
        {
            var (isTaken, present) = Present(name, fields, chosenKey);

            // The picture has the counter's first value, and codes may have been used since.
            if (present is not null && IsSame(present, scanned))
            {
                return fields.Content;
            }

            return !isTaken || force
                ? fields.Set(key, uri)
                : throw FoostoreException.Refused(
                    $"'{name}' already has {occupant}. "
                        + "Add --force to replace it, or name a free field with --field."
                );
        });
        session.Messages.Status(changed ? $"Set '{key}' in {place}." : $"'{name}' already has that key.");
        if (changed && image != "-")
        {
            session.Messages.Status($"Whoever sees '{image}' has the key too. Shred it.");
        }
    }

    private static string Read(Session session, string image)
    {
        var what = image == "-" ? "standard input" : $"'{image}'";
        if (image == "-" && session.InputIsTerminal)
        {
            throw FoostoreException.Refused("--scan - takes the picture from a pipe. Pipe one in, or name its file.");
        }

        using var file = image == "-" ? null : File.OpenRead(Parameters.LocalPath(image));
        var bytes = (file ?? session.Input).ReadAllUpTo(ExchangeLimits.DocumentBytes)
            ?? throw ExchangeLimits.TooLarge($"The size of {what}", ExchangeLimits.DocumentBytes);
        var accounts = QrImage.Read(bytes, what).Accounts;
        if (accounts.Count > 1)
        {
            throw FoostoreException.Refused(
                $"There are {accounts.Count} keys in {what}. 'foostore import-from' makes an entry of each."
            );
        }

        try
        {
            _ = new OtpUri("", accounts[0].Key);
            return accounts[0].Key;
        }
        catch (FoostoreException error) when (error.InnerException is FormatException cause)
        {
            throw FoostoreException.Refused($"The QR code in {what} cannot be used: {cause.Message}.");
        }
    }

    /// <summary>Whether something is in the key's place, and the key if it is one.</summary>
    private static (bool IsTaken, OtpKey? Key) Present(string name, EntryFields fields, string? chosenKey)
    {
        try
        {
            return (true, new OtpEntry(name, fields, chosenKey).Uri.Key);
        }
        catch (FoostoreException error) when (error.Failure is Failure.NotFound or Failure.Refused)
        {
            return (error.Failure == Failure.Refused, null);
        }
    }

    private static bool IsSame(OtpKey first, OtpKey second) =>
        first.Secret.AsSpan().SequenceEqual(second.Secret)
        && (first.Hash, first.Digits, first.Period, first.IsSteam, first.Counter is null)
            == (second.Hash, second.Digits, second.Period, second.IsSteam, second.Counter is null);
}
