using Foostore.Age;
using Foostore.Age.Crypto;
using Foostore.Age.Files;
using Foostore.Age.Format;
using Foostore.Age.Plugins;

namespace Foostore.Keys;

/// <summary>
/// The outer layer of an identity file that needs a token: an age file to the token, whose header also has the stanza
/// <c>foostore-token pin|no-pin IDENTITY</c> for each. So one atomic write changes the protection, and one file is a
/// whole backup. Other age programs pass over that stanza. The PIN's layer is inside, so that nobody can guess at the
/// PIN without the token.
/// </summary>
internal static class TokenLock
{
    private const string StanzaType = "foostore-token";
    private const string WithPin = "pin";
    private const string WithoutPin = "no-pin";

    public static bool IsOn(ReadOnlySpan<byte> file) => Has(file, "\n-> foostore-token "u8);

    public static bool CoversPin(ReadOnlySpan<byte> file) => Has(file, "\n-> foostore-token pin "u8);

    /// <summary>Returns only a file that every one of the tokens has opened.</summary>
    public static byte[] Put(byte[] inner, IReadOnlyList<Token> tokens, IPluginHost host)
    {
        var hasPin = IdentityFile.IsEncrypted(inner);
        var file = AgeFile.Encrypt(inner, [.. tokens.Select(token => new Locker(token, hasPin, host))]);
        foreach (var token in tokens)
        {
            Primitives.Wipe(Open(file, [token.Identity], host));
        }

        return file;
    }

    /// <summary>
    /// Only for a file that the user has named as an identity, since it decides which plugin is started.
    /// </summary>
    public static byte[] Open(byte[] file, IPluginHost host) =>
        Open(Armor.IsArmored(file) ? Armor.Decode(file) : file, TokensIn(file), host);

    public static List<PluginKey> TokensIn(byte[] file)
    {
        using var input = new InputBuffer(new MemoryStream(Armor.IsArmored(file) ? Armor.Decode(file) : file));
        var named = new HeaderReader(input).Read().Stanzas.Where(stanza => stanza.Type == StanzaType).ToList();
        return named.Count > 0
            ? named.ConvertAll(IdentityIn)
            : throw new AgeException(AgeFailure.Header, "it names no token");
    }

    private static bool Has(ReadOnlySpan<byte> file, ReadOnlySpan<byte> text)
    {
        try
        {
            var binary = Armor.IsArmored(file) ? Armor.Decode(file) : file;
            return AgeFile.IsBinary(binary) && binary.IndexOf(text) >= 0;
        }
        catch (AgeException)
        {
            // Whoever opens the file reports the damage.
            return false;
        }
    }

    private static PluginKey IdentityIn(Stanza stanza) =>
        stanza.Arguments is [WithPin or WithoutPin, var identity]
            ? PluginKey.ParseIdentity(identity)
            : throw new AgeException(AgeFailure.Header, "the header names its token wrongly");

    private static byte[] Open(byte[] file, List<PluginKey> keys, IPluginHost host)
    {
        var programs = string.Join(" or ", keys.Select(key => key.Program).Distinct());
        try
        {
            return AgeFile.Decrypt(
                file,
                [new Opener(new AnyIdentity([.. keys.Select(key => new PluginIdentity(key, host))]))]
            );
        }
        catch (AgeException error) when (error.Failure == AgeFailure.NoMatch)
        {
            throw new AgeException(
                AgeFailure.Plugin,
                $"{programs} found no token that fits. Check that it is connected"
            );
        }
        catch (AgeException error) when (error.Failure == AgeFailure.HeaderMac)
        {
            throw new AgeException(AgeFailure.Plugin, $"{programs} gave a wrong key, or the file was changed");
        }
    }

    private sealed class Locker(Token token, bool hasPin, IPluginHost host) : IRecipient
    {
        public Wrapping Wrap(ReadOnlySpan<byte> fileKey)
        {
            var name = new Stanza(StanzaType, [hasPin ? WithPin : WithoutPin, token.Identity.Text], []);
            var wrapped = WrapForToken(fileKey);
            return wrapped with { Stanzas = [.. wrapped.Stanzas, name] };
        }

        private Wrapping WrapForToken(ReadOnlySpan<byte> fileKey)
        {
            try
            {
                return new PluginRecipient(token.Identity, host, isIdentity: true).Wrap(fileKey);
            }
            catch (AgeException) when (token.Recipient is { } recipient)
            {
                // age-plugin-tpm 1.0 encrypts to recipients only.
                return Recipients.Parse(recipient.Text, host).Wrap(fileKey);
            }
        }
    }

    /// <summary>Keeps the identity of one token from the plugin of another.</summary>
    private sealed class Opener(IIdentity tokens) : IIdentity
    {
        public bool TryUnwrap(Stanza stanza, Span<byte> fileKey) => TryUnwrapAny([stanza], fileKey);

        public bool TryUnwrapAny(IReadOnlyList<Stanza> stanzas, Span<byte> fileKey) =>
            tokens.TryUnwrapAny([.. stanzas.Where(stanza => stanza.Type != StanzaType)], fileKey);
    }
}
