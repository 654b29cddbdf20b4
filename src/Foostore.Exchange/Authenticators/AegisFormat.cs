using System.Text;
using System.Text.Json;
using Foostore.Exchange.Sources;

namespace Foostore.Exchange.Authenticators;

/// <summary>An export or backup of Aegis, plain or encrypted.</summary>
internal sealed class AegisFormat : IForeignFormat
{
    private const int PasswordSlot = 1;

    /// <summary>Aegis writes two at most, and each costs a key derivation.</summary>
    private const int MostPasswordSlots = 4;

    public string Name => "aegis";

    public string Title => "Aegis export";

    public bool Recognises(ImportSource source) =>
        source.Json is { } root
        && root.Has("header")
        && (root.HasList("db", "entries") || (root.Has("db") && root.HasList("header", "slots")));

    public IEnumerable<ForeignRecord> Read(ImportSource source)
    {
        var root = source.RequiredJson;
        root.RefuseLaterVersion("version", 1, "This Aegis export");
        var vault = root.At("db").ValueKind == JsonValueKind.String ? Decrypt(root, source) : root.At("db");
        vault.RefuseLaterVersion("version", 3, "The content of this Aegis export");
        var groups = new FolderTree();
        foreach (var group in vault.Items("groups"))
        {
            groups.Add(group.Text("uuid"), group.Text("name"));
        }

        foreach (var entry in vault.Items("entries"))
        {
            var credential = Settings(entry).For(entry.Text("issuer"), entry.Text("name")).ToCredential(source);
            credential.Notes = entry.Text("note");
            credential.AddTags(entry.Text("group"));
            credential.Tags.AddRange(entry.Items("groups").SelectMany(id => groups.PathOf(id.Text())));
            yield return credential.ToRecord();
        }
    }

    private static OtpSettings Settings(JsonElement entry) =>
        new()
        {
            Type = entry.Text("type"),
            Secret = entry.Text("info", "secret"),
            Algorithm = entry.Text("info", "algo"),
            Digits = entry.Text("info", "digits"),
            Period = entry.Text("info", "period"),
            Counter = entry.Text("info", "counter"),
            Pin = entry.Text("info", "pin"),
        };

    private static JsonElement Decrypt(JsonElement root, ImportSource source)
    {
        var key = MasterKey(root, source);
        var content = Open(key, root.At("header", "params"), Convert.FromBase64String(root.Text("db")))
            ?? throw FoostoreException.Damaged("The encrypted data of the Aegis export is damaged. Export it again.");
        return source.Own(LenientJson.Parse(Encoding.UTF8.GetString(content), "The decrypted export")).RootElement;
    }

    private static byte[] MasterKey(JsonElement root, ImportSource source)
    {
        var slots = root.Items("header", "slots").Where(slot => slot.Number("type") == PasswordSlot).ToList();
        if (slots.Count == 0)
        {
            throw FoostoreException.Refused(
                "No password opens this Aegis file, only the phone that wrote it. Export it again from Aegis."
            );
        }

        if (slots.Count > MostPasswordSlots)
        {
            throw ExchangeLimits.Exceeded("The number of passwords in the Aegis export", $"{MostPasswordSlots}");
        }

        var password = Encoding.UTF8.GetBytes(source.Password);
        return slots.Select(slot => Unwrap(slot, password)).FirstOrDefault(key => key is not null)
            ?? throw FoostoreException.Locked(
                "Wrong password for the Aegis export. If Aegis has a separate password for backups, it is that one."
            );
    }

    private static byte[]? Unwrap(JsonElement slot, byte[] password)
    {
        var key = CostlyKdf.Scrypt(password, Hex(slot, "salt"), slot.Number("n"), slot.Number("r"), slot.Number("p"));
        return Open(key, slot.At("key_params"), Hex(slot, "key"));
    }

    private static byte[]? Open(byte[] key, JsonElement parameters, byte[] cipherText) =>
        Gcm.Open(key, Hex(parameters, "nonce"), [.. cipherText, .. Hex(parameters, "tag")]);

    private static byte[] Hex(JsonElement element, string name) => Convert.FromHexString(element.Text(name));
}
