using System.Text;
using Foostore.Age;
using Foostore.Age.Files;
using Foostore.Age.Keys;
using Foostore.Age.Plugins;
using Foostore.Text;

namespace Foostore.Keys;

/// <summary>A hardware key, as the identity file that its plugin wrote describes it.</summary>
/// <param name="Recipient">
/// From the comment above the identity, for a plugin that cannot encrypt to an identity.
/// </param>
internal sealed record Token(PluginKey Identity, PluginKey? Recipient)
{
    private const int MostTokens = 8;
    private const int SizeLimit = 64 * 1024;

    /// <summary>The identity of each of these is the secret key.</summary>
    private static readonly string[] SoftwarePlugins = ["pq", "simplepq", "xwing", "sntrup761x25519"];

    public static List<Token> ReadFile(string path)
    {
        var text = SavedText.ReadFile(path, SizeLimit);
        try
        {
            return Parse(text);
        }
        catch (AgeException error)
        {
            throw FoostoreException.Refused(
                $"'{path}' is not a token's identity file: {error.Message}. "
                    + "The plugin writes one, with a line AGE-PLUGIN-..., as 'age-plugin-yubikey --identity' does."
            );
        }
    }

    public static List<Token> Parse(string text)
    {
        var bytes = Encoding.UTF8.GetBytes(text);
        if (IdentityFile.IsEncrypted(bytes))
        {
            throw Unfit("it is encrypted");
        }

        List<PluginKey> identities = [];
        var plain = IdentityFile.Parse(bytes, identities);
        plain.ForEach(key => key.Dispose());

        // The identity is copied into the protected file, so it must only point to the secret.
        if (plain.Count > 0 || identities.Exists(identity => SoftwarePlugins.Contains(identity.Name)))
        {
            throw Unfit("it holds a secret key itself");
        }

        List<Token> tokens =
        [
            .. identities.DistinctBy(key => key.Text).Select(key => new Token(key, RecipientAbove(key, text))),
        ];
        return tokens.Count <= MostTokens ? tokens : throw Unfit($"it has more than {MostTokens} identities");
    }

    private static AgeException Unfit(string reason) => new(AgeFailure.BadKey, reason);

    /// <summary>
    /// A comment does not get to name another program, except age's own for the kind that any token has.
    /// </summary>
    private static PluginKey? RecipientAbove(PluginKey identity, string text) =>
        text[..text.IndexOf(identity.Text, StringComparison.OrdinalIgnoreCase)]
            .Split([' ', '\t', '\r', '\n', ':'], StringSplitOptions.RemoveEmptyEntries)
            .Reverse()
            .TakeWhile(word => !PluginKey.BeginsIdentity(Encoding.UTF8.GetBytes(word)))
            .Select(PluginKey.TryParseRecipient)
            .FirstOrDefault(key => key?.Name == identity.Name || key?.Name is TagRecipient.Name or "tagpq");
}
