using System.Text;
using System.Text.Json;
using Foostore.Exchange.Sources;

namespace Foostore.Exchange.Unread;

/// <summary>Formats that foostore knows and does not read. Each is refused by name, with what to do instead.</summary>
internal static class UnreadFormats
{
    private const string ThroughAegis = "Import it into Aegis, and export from there.";
    private const string AsUris = "Export the keys as a text file of otpauth:// URIs.";
    private const string AsCsv = "Export from that program as CSV.";
    private const string AsOnePux = "Export from 1Password as 1PUX or 1PIF.";
    private const string SaveAsCsv = "Save the sheet as CSV, in UTF-8.";
    private const string FromApple = "Export from the Passwords app or from Safari.";
    private const string FromPasswordSafe = "Export from Password Safe as 'KeePass V1 CSV'.";
    private const string ThroughKeePass = "Import it into KeePass 2, and give the .kdbx file.";
    private const string AsTable = "Copy its entries into a CSV with the columns name,url,username,password.";
    private const string WithGpg = "Run: gpg -d FILE | foostore import-from /dev/stdin";
    private const string WithDecrypt = "Run 'foostore decrypt' on it first.";

    /// <summary>By the first bytes, written here as Latin-1.</summary>
    private static readonly (string Mark, string What, string Advice)[] Starts =
    [
        ("PWS3", "a Password Safe database", FromPasswordSafe),
        ("kych\0", "a macOS keychain", FromApple),
        ("keychain: \"", "a dump of a macOS keychain", FromApple),
        ("GnomeKeyring\n", "a GNOME keyring", AsTable),
        ("[keyring]", "a GNOME keyring", AsTable),
        ("KWALLET\n", "a KDE wallet", AsTable),
        ("rvl\0", "a Revelation database", AsCsv),
        ("b~>buttercup/", "a Buttercup vault", AsCsv),
        ("AuthenticatorPro", "an encrypted backup of Stratum (Authenticator Pro)", AsUris),
        ("\u00AC\u00ED\0\u0005", "a Java object file, such as a backup of FreeOTP", ThroughAegis),
        ("SQLite format 3\0", "an SQLite database, such as a browser's or an app's own", AsCsv),
        ("\u00D0\u00CF\u0011\u00E0", "an Excel workbook or another Office file", SaveAsCsv),
        ("%PDF-", "a PDF document", AsTable),
        ("-----BEGIN PGP MESSAGE", "encrypted with OpenPGP", WithGpg),
        ("age-encryption.org/", "encrypted with age", WithDecrypt),
        ("-----BEGIN AGE ENCRYPTED", "encrypted with age", WithDecrypt),
        ("Salted__", "encrypted with OpenSSL", WithDecrypt),
    ];

    /// <summary>By text near the start of an XML or HTML file.</summary>
    private static readonly (string Mark, string What, string Advice)[] Markup =
    [
        ("<passwordsafe", "Password Safe's XML", FromPasswordSafe),
        ("<revelationdata", "Revelation's XML", ThroughKeePass),
        ("<FPM ", "the XML of Figaro's Password Manager", AsTable),
        ("<wallet ", "KDE Wallet's XML", AsTable),
        ("<title>Clipperz", "Clipperz's HTML", AsTable),
        ("com.authy.storage", "Authy's settings", ThroughAegis),
        ("issuerExt&quot;", "FreeOTP's settings", ThroughAegis),
    ];

    /// <summary>By a file in a ZIP or a folder.</summary>
    private static readonly (string Mark, string What, string Advice)[] Bundles =
    [
        ("xl/workbook.xml", "an Excel workbook", SaveAsCsv),
        ("META-INF/manifest.xml", "an OpenDocument file", SaveAsCsv),
        ("Index/Document.iwa", "a Numbers or Pages document", SaveAsCsv),
        ("default/profile.js", "a 1Password vault (OPVault)", AsOnePux),
        ("data/default/encryptionKeys.js", "a 1Password vault (Agile Keychain)", AsOnePux),
        ("vault.enpassdb", "an Enpass vault", "Export from Enpass as JSON."),
        ("key4.db", "a Firefox profile", "Export the passwords from Firefox as CSV."),
    ];

    /// <summary>By the members of the outermost object, or of the first one in a list.</summary>
    private static readonly (string Mark, string What, string Advice)[] Shapes =
    [
        ("shared_secret identity_secret", "a Steam authenticator file", ThroughAegis),
        ("accounts.*.shared_secret", "a Steam authenticator file", ThroughAegis),
        ("secret label type digits", "a backup of andOTP or GNOME Authenticator", ThroughAegis),
        ("tokenOrder tokens", "a backup of FreeOTP+", AsUris),
        ("otpGenerator", "a backup of Duo Mobile", ThroughAegis),
        ("Authenticators.*.Secret", "a backup of Stratum (Authenticator Pro)", AsUris),
        ("entries.*.content.entry_type", "an export of Proton Authenticator", ThroughAegis),
        ("kdfParams encryptedData", "an encrypted export of Ente Auth", "Export from Ente Auth as plain text."),
        ("logins.*.encryptedPassword", "Firefox's own logins.json", "Export the passwords from Firefox as CSV."),
        ("dntmeExport", "Blur's JSON", AsCsv),
        ("credential_id guid", "Passman's JSON", AsCsv),
        ("cipher adata ct", "an encrypted export of Padlock", AsCsv),
    ];

    /// <summary>Comes before any reader looks, since one would take some of these for broken JSON or a table.</summary>
    public static void RefuseByMark(ImportSource source)
    {
        var bytes = Encoding.Latin1.GetString(source.Head[..Math.Min(source.Head.Length, 64)]);
        var text = ExportText.Preview(source.Head).TrimStart();
        Refuse(source, Starts, mark => Begins(bytes, mark) || Begins(text, mark));

        // KeePass's XML may quote anything in its notes.
        if (text.StartsWith('<') && !text.Contains("KeePass", StringComparison.OrdinalIgnoreCase))
        {
            Refuse(source, Markup, mark => text.Contains(mark, StringComparison.OrdinalIgnoreCase));
        }
    }

    /// <summary>For a source that no reader has recognised.</summary>
    public static void RefuseByShape(ImportSource source)
    {
        var names = source.Archive?.Names.ToHashSet();
        Refuse(source, Bundles, name => names?.Contains(name) ?? File.Exists(Path.Combine(source.Path, name)));
        if (source.Json is { } root)
        {
            var first = root.ValueKind == JsonValueKind.Array ? root.Items().FirstOrDefault() : root;
            Refuse(source, Shapes, paths => paths.Split(' ').All(path => Holds(first, path)));
        }
    }

    private static bool Begins(string text, string mark) => text.StartsWith(mark, StringComparison.OrdinalIgnoreCase);

    /// <param name="path">Names parted by dots. A star is the first item or member.</param>
    private static bool Holds(JsonElement element, string path)
    {
        foreach (var step in path.Split('.'))
        {
            var children = element.Items().Concat(element.Members().Select(member => member.Value));
            element = step == "*" ? children.FirstOrDefault() : element.At(step);
        }

        return element.Has();
    }

    private static void Refuse(
        ImportSource source,
        (string Mark, string What, string Advice)[] formats,
        Func<string, bool> isThere
    )
    {
        foreach (var (mark, what, advice) in formats)
        {
            if (isThere(mark))
            {
                throw FoostoreException.Refused($"'{source.Path}' is {what}, which foostore does not import. {advice}");
            }
        }
    }
}
