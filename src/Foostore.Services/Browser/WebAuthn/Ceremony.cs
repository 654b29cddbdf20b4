using System.Buffers.Text;
using System.Text;
using System.Text.Json.Nodes;
using Foostore.Age.Crypto;
using Foostore.Entries.Passkeys;
using Foostore.Services.Browser.Wire;
using Foostore.Sites;

namespace Foostore.Services.Browser.WebAuthn;

/// <summary>
/// One registration or sign-in, once checked. The extension goes around the browser's own checks, so only these keep a
/// page from using another site's passkey.
/// </summary>
internal sealed class Ceremony
{
    private const int ShortestChallenge = 16;
    private const int ShortestSeconds = 15;
    private const int LongestSeconds = 300;

    private const byte UserPresent = 0x01;
    private const byte UserVerified = 0x04;
    private const byte BackedUp = 0x08 | 0x10;
    private const byte HasCredential = 0x40;

    private readonly byte[] challenge;

    /// <param name="origin">As the extension read it from the page's frame.</param>
    /// <param name="options">All of these come from the page.</param>
    public Ceremony(string origin, Message options, string relyingParty)
    {
        if (!options.IsObject)
        {
            throw new RefusalException(ErrorCode.NoPasskeyOptions, "The page gave no options.");
        }

        Origin = SecureOrigin(origin);
        RelyingParty = relyingParty.Length == 0 ? Origin.Host : HostName.Canonical(relyingParty) ?? "";
        if (!Origin.HostAndParents.Contains(RelyingParty))
        {
            throw new RefusalException(ErrorCode.WrongRelyingParty, $"{Origin} asked for another site's passkey.");
        }

        challenge = Passkey.Decode(options["challenge"].Text) is { Length: >= ShortestChallenge } bytes
            ? bytes
            : throw new RefusalException(ErrorCode.BadChallenge, "The page's challenge is too short.");
        var seconds = options["timeout"].Number / 1000 ?? LongestSeconds;
        Patience = TimeSpan.FromSeconds(Math.Clamp(seconds, ShortestSeconds, LongestSeconds));
    }

    public Site Origin { get; }

    /// <summary>The origin's host, or a parent of it that is no public suffix.</summary>
    public string RelyingParty { get; }

    /// <summary>How long the page waits.</summary>
    public TimeSpan Patience { get; }

    public static byte[] Sha256(byte[] bytes)
    {
        var hash = new byte[32];
        Primitives.Sha256(bytes, hash);
        return hash;
    }

    public static bool Lists(Message descriptors, Passkey passkey) =>
        descriptors.Items.Any(item => Passkey.Decode(item["id"].Text).AsSpan().SequenceEqual(passkey.CredentialId));

    /// <summary>Some sites compare it as text, so the members have WebAuthn's order.</summary>
    public byte[] ClientData(string type) =>
        Channel.Encode(
            new JsonObject
            {
                ["type"] = type,
                ["challenge"] = Base64Url.EncodeToString(challenge),
                ["origin"] = Origin.ToString(),
                ["crossOrigin"] = false,
            }
        );

    /// <summary>The counter stays 0, which says that there is none: devices that sync cannot keep one.</summary>
    /// <param name="credential">Empty for a sign-in.</param>
    public byte[] AuthenticatorData(Passkey passkey, byte[] credential)
    {
        var flags = UserPresent | UserVerified;
        flags |= passkey.IsBackedUp ? BackedUp : 0;
        flags |= credential.Length > 0 ? HasCredential : 0;
        return [.. Sha256(Encoding.ASCII.GetBytes(RelyingParty)), (byte)flags, 0, 0, 0, 0, .. credential];
    }

    private static Site SecureOrigin(string origin)
    {
        var site = Site.TryParse(origin);
        var isLocal = site?.Host.Split('.')[^1] == "localhost";
        if (
            site is null
            || site.ToString() != origin
            || !(site.Scheme == "https" || (site.Scheme == "http" && isLocal))
        )
        {
            throw new RefusalException(ErrorCode.OriginNotAllowed, "Passkeys are only for https pages and localhost.");
        }

        return HostName.IsAddress(site.Host)
            ? throw new RefusalException(ErrorCode.DomainNotValid, "Passkeys are not for IP addresses.")
            : site;
    }
}
