using System.Text;
using Foostore.Age.Crypto;
using Foostore.Age.Format;
using Foostore.Age.Keys;
using Foostore.Age.Plugins;

namespace Foostore.Age.Files;

/// <summary>
/// Secret keys, one a line, among blank lines and <c>#</c> comments. The caller disposes of the keys.
/// </summary>
internal static class IdentityFile
{
    /// <param name="plugins">Gets the plugin identities. Without it, they are refused.</param>
    public static List<KeyIdentity> Parse(ReadOnlySpan<byte> plaintext, List<PluginKey>? plugins = null)
    {
        plaintext = plaintext.StartsWith("\uFEFF"u8) ? plaintext["\uFEFF"u8.Length..] : plaintext;
        var identities = new List<KeyIdentity>();
        var number = 0;
        try
        {
            foreach (var range in plaintext.Split(plaintext.Contains((byte)'\n') ? (byte)'\n' : (byte)'\r'))
            {
                number++;
                var line = plaintext[range][Ascii.Trim(plaintext[range])];
                if (plugins is not null && PluginKey.BeginsIdentity(line))
                {
                    plugins.Add(PluginKey.ParseIdentity(Encoding.UTF8.GetString(line)));
                }
                else if (!line.IsEmpty && line[0] != '#')
                {
                    identities.Add(KeyIdentity.Parse(line));
                }
            }
        }
        catch (AgeException error)
        {
            identities.ForEach(identity => identity.Dispose());
            throw new AgeException(AgeFailure.BadKey, $"line {number}: {error.Message}");
        }

        return identities.Count > 0 || plugins?.Count > 0
            ? identities
            : throw new AgeException(AgeFailure.BadKey, "there is no secret key in it");
    }

    public static bool IsEncrypted(ReadOnlySpan<byte> file) => AgeFile.IsBinary(file) || Armor.IsArmored(file);

    /// <summary>Reads an identity file that is encrypted under a passphrase, armored or not.</summary>
    public static List<KeyIdentity> Unlock(
        ReadOnlySpan<byte> file,
        ReadOnlySpan<byte> passphrase,
        List<PluginKey>? plugins = null
    )
    {
        using var identity = new ScryptIdentity(passphrase);
        var plaintext = AgeFile.Decrypt(Armor.IsArmored(file) ? Armor.Decode(file) : file, [identity]);
        try
        {
            return Parse(plaintext, plugins);
        }
        finally
        {
            Primitives.Wipe(plaintext);
        }
    }
}
