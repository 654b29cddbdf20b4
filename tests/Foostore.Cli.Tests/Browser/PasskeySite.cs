using System.Text;
using System.Text.Json.Nodes;

namespace Foostore.Cli.Tests.Browser;

/// <summary>A site that asks a device's browser for passkeys, and checks them with another library.</summary>
internal sealed class PasskeySite(ConnectedDevice desk)
{
    public const string Verifier = "npm:@simplewebauthn/server";
    public const string Origin = "https://login.shop.example:8443";
    public const string Party = "shop.example";
    private const string Challenge = "AAECAwQFBgcICQoLDA0OD_7_";

    public static int? CodeOf(JsonNode response) => (int?)response["errorCode"];

    public static JsonArray Descriptors(string id) => new(new JsonObject { ["type"] = "public-key", ["id"] = id });

    public static JsonObject Options(string user, int algorithm = -7) =>
        new()
        {
            ["challenge"] = Challenge,
            ["rp"] = new JsonObject { ["id"] = Party, ["name"] = "Your bank" },
            ["user"] = new JsonObject { ["id"] = "AQID", ["name"] = user },
            ["pubKeyCredParams"] = new JsonArray(new JsonObject { ["type"] = "public-key", ["alg"] = algorithm }),
        };

    public static JsonObject SignInOptions(string? party, string? allowed = null) =>
        new()
        {
            ["challenge"] = Challenge,
            ["rpId"] = party,
            ["allowCredentials"] = allowed is null ? [] : Descriptors(allowed),
        };

    public JsonObject Request(JsonObject options, string origin) =>
        new()
        {
            ["publicKey"] = options,
            ["origin"] = origin,
            ["keys"] = desk.Extension.Keys,
        };

    public JsonNode Register(JsonObject options, string origin = Origin) =>
        desk.Extension.Ask("passkeys-register", Request(options, origin))["response"]!;

    public JsonNode SignIn(string? party, string origin, string? allowed = null) =>
        desk.Extension.Ask("passkeys-get", Request(SignInOptions(party, allowed), origin))["response"]!;

    public Outcome Verify(List<(JsonNode Made, JsonNode Used)> pairs)
    {
        var cases = pairs.Select(pair => new JsonObject
        {
            ["origin"] = Origin,
            ["rpId"] = Party,
            ["challenge"] = Challenge,
            ["made"] = pair.Made.DeepClone(),
            ["used"] = pair.Used.DeepClone(),
        });
        var input = Encoding.UTF8.GetBytes(new JsonArray([.. cases]).ToJsonString());
        var script = Path.Combine(Workspace.Root, "tests", "interop", "webauthn.js");
        return Programs.Run(desk.Device.Home.Root, desk.Device.Environment, input, "node", script);
    }
}
