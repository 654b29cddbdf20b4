using System.IO.Compression;
using Foostore.Exchange.Unread;
using static Foostore.Fuzz.Inputs;

namespace Foostore.Fuzz.Targets;

/// <summary>
/// The parts are the name of a format, an export, and perhaps a file name, under which it goes into a ZIP.
/// </summary>
internal sealed class ManagersTarget : ITarget
{
    private static readonly string[][] Exports =
    [
        [
            "cxf",
            """{"version":{"major":1},"exporterRpId":"a","accounts":[{"id":"a","collections":[{"title":"c","items":[{"item":"i"}],"subCollections":[]}],"items":[{"id":"i","title":"t","scope":{"urls":["u"]},"credentials":[{"type":"basic-auth","password":{"value":"p"}},{"type":"totp","secret":"JBSWY3DP","digits":8},{"type":"ssh-key","privateKey":"MAA"},{"type":"passkey","credentialId":"AQ","rpId":"a.example","userHandle":"AQ","key":"MAA","fido2Extensions":{"credBlob":"AA"}},{"type":"custom-fields","fields":[{"label":"l","value":"v"}]}]}]}]}""",
        ],
        [
            "cxf",
            """{"collections":[],"items":[{"title":"t","credentials":[],"extensions":[{"name":"foostore.invalid/entry","text":"p\nurl: u\notp: otpauth://totp/a:b?secret=JBSWY3DPEHPK3PXP\nKPEX_PASSKEY_RELYING_PARTY: a.example\nKPEX_PASSKEY_CREDENTIAL_ID: AQ\nKPEX_PASSKEY_PRIVATE_KEY_PEM: -----BEGIN PRIVATE KEY-----\n  MAA=\n  -----END PRIVATE KEY-----\npasskey extension secrets: {}\n"}]}]}""",
        ],
        [
            "enpass",
            """{"folders":[{"uuid":"f","parent_uuid":"g","title":"a"}],"items":[{"category":"login","title":"t","folders":["f"],"fields":[{"type":"password","value":"p","sensitive":1}],"attachments":[{"name":"n","data":"MTIz"}]}]}""",
        ],
        [
            "keeper",
            """{"records":[{"title":"t","folders":[{"folder":"a\\b"}],"attachments":[{"file_uid":"f","name":"n"}],"custom_fields":{"$date:d:1":86400000,"$url":["u"],"$passkey":{"privateKey":{"crv":"P-256","d":"AQ"}}}}]}""",
            "export.json",
        ],
        [
            "1password",
            """
                {"uuid":"1","title":"t","folderUuid":"f","secureContents":{"password":"p","sections":[{"fields":[{"n":"d","k":"date","v":1}]}]}}
                ***5642bee8-a5ff-11dc-8314-0800200c9a66***
                {"uuid":"f","typeName":"system.folder.Regular","title":"f"}
                """,
            "a/data.1pif",
        ],
        [
            "bitwarden",
            """{"encrypted":false,"items":[{"id":"1","type":1,"name":"t","login":{"fido2Credentials":[{"credentialId":"b64.AQ","rpId":"a.example","keyValue":"MAA","counter":"1"}]}}]}""",
            "data.json",
        ],
        ["apple", "Title,URL,Username,Password\nt,u,n,p\n", "a.csv"],
        ["apple", """{"payment_cards":[{"card_name":"t","card_number":"1"}]}""", "a.json"],
    ];

    public string Name => "managers";

    public IEnumerable<byte[]> Seeds() => Exports.Select(parts => Join(parts));

    public bool Run(byte[] input)
    {
        var format = TextOf(Part(input, 0));
        var name = TextOf(Part(input, 2));
        if (!Exports.Any(seed => seed[0] == format) || name.Length > 200)
        {
            return false;
        }

        var export = name.Length > 0 ? Zip(name, Part(input, 1)) : Part(input, 1);
        using var source = Imports.Source(export);
        Checks.Accepts(() =>
        {
            UnreadFormats.RefuseByMark(source);
            UnreadFormats.RefuseByShape(source);
            return source;
        });
        return Imports.Accepts(export, format);
    }

    private static byte[] Zip(string name, byte[] content)
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (var member in new[] { name, "attachments/1/f" })
            {
                using var file = zip.CreateEntry(member, CompressionLevel.NoCompression).Open();
                file.Write(content);
            }
        }

        return bytes.ToArray();
    }
}
