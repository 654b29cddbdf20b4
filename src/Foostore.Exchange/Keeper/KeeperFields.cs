using System.Globalization;
using System.Security.Cryptography;
using System.Text.Json;
using Foostore.Entries.Passkeys;
using Foostore.Exchange.Sources;

namespace Foostore.Exchange.Keeper;

/// <summary>Keeper's custom fields, whose key is a plain label or a start of <c>$TYPE:LABEL:NUMBER</c>.</summary>
internal static class KeeperFields
{
    public static void Add(Credential credential, string key, JsonElement value, ImportSource source)
    {
        var (type, label) = Parse(key);
        foreach (var item in value.ValueKind == JsonValueKind.Array ? value.Items() : [value])
        {
            switch (type)
            {
                case "passkey":
                    ToPasskey(item).AddTo(credential, source);
                    break;
                case "url" when item.ValueKind == JsonValueKind.String:
                    credential.Urls.Add(item.Text());
                    break;
                case "onetimecode" or "otp":
                    credential.Offer("otp", label, item.Text());
                    break;
                case "note" or "login" or "password":
                    credential.Offer(
                        type switch
                        {
                            "note" => "notes",
                            "login" => "username",
                            _ => type,
                        },
                        label,
                        item.Text()
                    );
                    break;
                case "date" or "birthdate" or "expirationdate" when Time(item) is { } time:
                    credential.Add(label, time);
                    break;
                default:
                    credential.AddAll(item, label);
                    break;
            }
        }
    }

    private static (string Type, string Label) Parse(string key)
    {
        if (key.Equals("TFC:Keeper", StringComparison.OrdinalIgnoreCase))
        {
            return ("otp", "otp");
        }

        if (key is not ['$', var first, ..] || !char.IsAsciiLetter(first))
        {
            return ("", key);
        }

        var parts = key[1..].Split(':');
        var isNumbered = parts.Length > 2 && parts[^1].All(char.IsAsciiDigit);
        var label = string.Join(':', isNumbered ? parts[1..^1] : parts[1..]);
        return (parts[0].ToLowerInvariant(), label.Length > 0 ? label : parts[0]);
    }

    /// <summary>A day is stored as its midnight in a time zone that is not recorded, so the hour is kept.</summary>
    private static string? Time(JsonElement value) =>
        long.TryParse(value.Text(), CultureInfo.InvariantCulture, out var milliseconds)
        && milliseconds is > -10_000_000_000_000 and < 100_000_000_000_000
            ? DateTimeOffset.FromUnixTimeMilliseconds(milliseconds).ToString("u", CultureInfo.InvariantCulture)
            : null;

    private static ForeignPasskey ToPasskey(JsonElement passkey) =>
        new()
        {
            RelyingParty = passkey.Text("relyingParty"),
            Username = passkey.Text("username"),
            CredentialId = Passkey.Decode(passkey.Text("credentialId")),
            UserHandle = Passkey.Decode(passkey.Text("userId")),
            PrivateKey = Pkcs8(passkey.At("privateKey")),
            Counter = passkey.Number("signCount"),
        };

    /// <summary>Null for anything but the JSON Web Key of a P-256 pair.</summary>
    private static byte[]? Pkcs8(JsonElement key)
    {
        byte[]? Part(string name) => Passkey.Decode(key.Text(name)) is { Length: 32 } bytes ? bytes : null;
        if (key.Text("crv") != "P-256" || (Part("d"), Part("x"), Part("y")) is not ({ } d, { } x, { } y))
        {
            return null;
        }

        try
        {
            var point = new ECPoint { X = x, Y = y };
            using var pair = ECDsa.Create(
                new ECParameters
                {
                    Curve = ECCurve.NamedCurves.nistP256,
                    D = d,
                    Q = point,
                }
            );
            return pair.ExportPkcs8PrivateKey();
        }
        catch (CryptographicException)
        {
            return null;
        }
    }
}
