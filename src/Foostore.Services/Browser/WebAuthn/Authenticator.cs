using System.Buffers.Text;
using System.Formats.Cbor;
using System.Security.Cryptography;
using System.Text.Json.Nodes;
using Foostore.Entries;
using Foostore.Entries.Passkeys;
using Foostore.Services.Browser.Logins;
using Foostore.Services.Browser.Wire;
using Foostore.Services.Hosting;

namespace Foostore.Services.Browser.WebAuthn;

/// <summary>Makes passkeys and signs with them, each time after a yes from the user.</summary>
internal sealed class Authenticator(IServedStore served, PasskeyFinder finder, IConfirmer confirmer)
{
    private const byte IdLength = 32;
    private const int LongestUserId = 64;
    private const int LongestUsername = 256;

    /// <summary>An authenticator that attests nothing has zeros for its model.</summary>
    private static readonly byte[] Model = new byte[16];

    private static readonly Algorithm[] Preferred = [Algorithm.ES256, Algorithm.EdDSA, Algorithm.RS256];

    /// <summary>An earlier passkey of the account is kept: the site may yet fail to take the new one.</summary>
    /// <param name="requireAccess">Throws if the browser has lost its access while the question was open.</param>
    public async Task<JsonObject> RegisterAsync(Message request, Action requireAccess, CancellationToken withdrawn)
    {
        var options = request["publicKey"];
        var ceremony = new Ceremony(request["origin"].Text, options, options["rp"]["id"].Text);
        var algorithm = Choose(options["pubKeyCredParams"]);
        var username = string.Concat(options["user"]["name"].Text.EnumerateRunes().Take(LongestUsername));
        var userHandle = Passkey.Decode(options["user"]["id"].Text) is { Length: > 0 and <= LongestUserId } bytes
            ? bytes
            : throw new RefusalException(ErrorCode.BadUserId, "The page's id of the user is empty or too long.");

        using var waiting = Waiting(ceremony, withdrawn);
        var question = Question($"Make a passkey for {ceremony.RelyingParty}?", ceremony, username);
        if (!await confirmer.ConfirmAsync(question, waiting.Token))
        {
            throw Cancelled();
        }

        // Before a yes, a page must not learn whether it is known here.
        requireAccess();
        RefuseExcluded(ceremony, options["excludeCredentials"]);
        var key = NewKey.For(algorithm);
        var passkey = new Passkey
        {
            RelyingParty = ceremony.RelyingParty,
            Username = username,
            CredentialId = RandomNumberGenerator.GetBytes(IdLength),
            UserHandle = userHandle,
            PrivateKeyPem = Passkey.Pem(key.Pkcs8),
        };
        served.Write(store => NewEntries.Add(store, passkey.Name, passkey.ToContent()));

        var response = Attestation(ceremony, passkey, key, algorithm);
        if (options["extensions"]["credProps"].IsTrue)
        {
            response["clientExtensionResults"] = new JsonObject { ["credProps"] = new JsonObject { ["rk"] = true } };
        }

        var isRoaming = options["authenticatorSelection"]["authenticatorAttachment"].Text == "cross-platform";
        return Credential(passkey, response, isRoaming ? "cross-platform" : "platform");
    }

    /// <summary>A pinentry offers only yes and no, so several passkeys are offered one after the other.</summary>
    public async Task<JsonObject> SignInAsync(Message request, Action requireAccess, CancellationToken withdrawn)
    {
        var options = request["publicKey"];
        var ceremony = new Ceremony(request["origin"].Text, options, options["rpId"].Text);
        var allowed = options["allowCredentials"];
        var choices = finder.For(ceremony, passkey => !allowed.Items.Any() || Ceremony.Lists(allowed, passkey));
        if (choices.Count == 0)
        {
            throw new RefusalException(ErrorCode.NoLogins, $"There is no such passkey for {ceremony.RelyingParty}.");
        }

        using var waiting = Waiting(ceremony, withdrawn);
        foreach (var (place, choice) in choices.Index())
        {
            var whose = choice.SharedFolder is null ? "a passkey" : "a passkey from a shared folder";
            var more = place + 1 < choices.Count ? $" No offers the next of {choices.Count}." : "";
            var heading = $"Sign in to {ceremony.RelyingParty} with {whose}?{more}";
            var question = $"{Question(heading, ceremony, choice.Passkey.Username)}\nEntry: {choice.Name}";
            if (await confirmer.ConfirmAsync(question, waiting.Token))
            {
                requireAccess();
                return Credential(choice.Passkey, Assertion(ceremony, choice), "platform");
            }
        }

        throw Cancelled();
    }

    private static RefusalException Cancelled() => new(ErrorCode.PasskeyCancelled, "The passkey was not confirmed.");

    /// <summary>The page's own name for its site is not shown, and its name for the user stays on one line.</summary>
    private static string Question(string heading, Ceremony ceremony, string username) =>
        $"{heading}\nPage: {ceremony.Origin}\nAccount: {NameParts.OnOneLine(username)}";

    private static CancellationTokenSource Waiting(Ceremony ceremony, CancellationToken withdrawn)
    {
        var waiting = CancellationTokenSource.CreateLinkedTokenSource(withdrawn);
        waiting.CancelAfter(ceremony.Patience);
        return waiting;
    }

    private static Algorithm Choose(Message parameters)
    {
        if (!parameters.Items.Any())
        {
            return Algorithm.ES256;
        }

        var offered = parameters.Items.Where(item => item["type"].Text == "public-key");
        var shared = Preferred.Where(algorithm => offered.Any(item => item["alg"].Number == (int)algorithm)).ToList();
        return shared is [var best, ..]
            ? best
            : throw new RefusalException(ErrorCode.NoAlgorithm, "The site takes none of ES256, EdDSA and RS256.");
    }

    private static JsonObject Attestation(Ceremony ceremony, Passkey passkey, NewKey key, Algorithm algorithm)
    {
        var data = ceremony.AuthenticatorData(passkey, [.. Model, 0, IdLength, .. passkey.CredentialId, .. key.Cose]);
        var cbor = new CborWriter(CborConformanceMode.Ctap2Canonical);
        cbor.WriteStartMap(3);
        cbor.WriteTextString("fmt");
        cbor.WriteTextString("none");
        cbor.WriteTextString("attStmt");
        cbor.WriteStartMap(0);
        cbor.WriteEndMap();
        cbor.WriteTextString("authData");
        cbor.WriteByteString(data);
        cbor.WriteEndMap();
        return new JsonObject
        {
            ["clientDataJSON"] = Base64Url.EncodeToString(ceremony.ClientData("webauthn.create")),
            ["authenticatorData"] = Base64Url.EncodeToString(data),
            ["attestationObject"] = Base64Url.EncodeToString(cbor.Encode()),
            ["publicKey"] = Base64Url.EncodeToString(key.PublicKeyInfo),
            ["publicKeyAlgorithm"] = (int)algorithm,
        };
    }

    private static JsonObject Assertion(Ceremony ceremony, PasskeyFinder.Found found)
    {
        var clientData = ceremony.ClientData("webauthn.get");
        var data = ceremony.AuthenticatorData(found.Passkey, credential: []);
        var signature = Signature.Of([.. data, .. Ceremony.Sha256(clientData)], found.Passkey.PrivateKeyPem)
            ?? throw FoostoreException.Refused($"'{found.Name}' holds no PKCS #8 key for ES256, EdDSA or RS256.");
        return new JsonObject
        {
            ["clientDataJSON"] = Base64Url.EncodeToString(clientData),
            ["authenticatorData"] = Base64Url.EncodeToString(data),
            ["signature"] = Base64Url.EncodeToString(signature),
            ["userHandle"] = Base64Url.EncodeToString(found.Passkey.UserHandle),
        };
    }

    private static JsonObject Credential(Passkey passkey, JsonObject response, string attachment) =>
        new()
        {
            ["id"] = Base64Url.EncodeToString(passkey.CredentialId),
            ["type"] = "public-key",
            ["authenticatorAttachment"] = attachment,
            ["response"] = response,
        };

    private void RefuseExcluded(Ceremony ceremony, Message excluded)
    {
        if (excluded.Items.Any() && finder.For(ceremony, passkey => Ceremony.Lists(excluded, passkey)) is [var had, ..])
        {
            throw new RefusalException(ErrorCode.PasskeyExcluded, $"The account has a passkey already: '{had.Name}'.");
        }
    }
}
