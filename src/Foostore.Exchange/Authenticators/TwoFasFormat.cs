using System.Text;
using System.Text.Json;
using Foostore.Exchange.Sources;

namespace Foostore.Exchange.Authenticators;

/// <summary>A backup of 2FAS Auth, plain or encrypted.</summary>
internal sealed class TwoFasFormat : IForeignFormat
{
    private const string Encrypted = "servicesEncrypted";
    private const int Iterations = 10_000;

    public string Name => "2fas";

    public string Title => "2FAS backup";

    public bool Recognises(ImportSource source) =>
        source.Json is { } root
        && root.Has("schemaVersion")
        && (
            root.Text(Encrypted).Length > 0
            || (root.HasList("services") && root.Items("services").All(service => service.Has("secret")))
        );

    public IEnumerable<ForeignRecord> Read(ImportSource source)
    {
        var root = source.RequiredJson;
        root.RefuseLaterVersion("schemaVersion", 4, "This 2FAS backup");
        var groups = new FolderTree();
        foreach (var group in root.Items("groups"))
        {
            groups.Add(group.Text("id"), group.Text("name"));
        }

        var services = root.Text(Encrypted).Length > 0 ? Decrypt(root, source) : root.At("services");
        foreach (var service in services.Items())
        {
            var credential = ToAccount(service).ToCredential(source);
            credential.Tags.AddRange(groups.PathOf(service.Text("groupId")));
            credential.Modified = ForeignTime.Parse(service.Text("updatedAt"));
            yield return credential.ToRecord();
        }
    }

    // The link is the URI that was once scanned. Edits and the counter's steps since then are not in it.
    private static OtpAccount ToAccount(JsonElement service)
    {
        var otp = service.At("otp");
        var settings = new OtpSettings
        {
            Type = otp.Text("tokenType"),
            Secret = service.Text("secret"),
            Algorithm = otp.Text("algorithm"),
            Digits = otp.Text("digits"),
            Period = otp.Text("period"),
            Counter = Either(otp.Text("counter"), "1"),
        };
        var issuer = Either(service.Text("name"), otp.Text("issuer"));
        var label = OtpAccount.SplitLabel(otp.Text("label"), issuer);
        return settings.For(issuer, Either(otp.Text("account"), label.Account));
    }

    private static string Either(string first, string second) => first.Length > 0 ? first : second;

    private static JsonElement Decrypt(JsonElement root, ImportSource source)
    {
        if (Open(root.Text(Encrypted), source) is { } content)
        {
            return source.Own(LenientJson.Parse(Encoding.UTF8.GetString(content), "The decrypted backup")).RootElement;
        }

        // The reference is there to tell a wrong password from damage.
        throw root.Text("reference") is { Length: > 0 } reference && Open(reference, source) is not null
            ? FoostoreException.Damaged("The encrypted data of the 2FAS backup is damaged. Export it again.")
            : FoostoreException.Locked("Wrong password for the 2FAS backup. It is the one chosen when exporting.");
    }

    private static byte[]? Open(string value, ImportSource source)
    {
        if (Array.ConvertAll(value.Split(':'), Convert.FromBase64String) is not [var box, var salt, var nonce])
        {
            throw new FormatException();
        }

        return Gcm.Open(CostlyKdf.Pbkdf2(Encoding.UTF8.GetBytes(source.Password), salt, Iterations), nonce, box);
    }
}
