using static Foostore.Fuzz.Inputs;

namespace Foostore.Fuzz.Targets;

/// <summary>
/// The parts are the name of a format and an export. Formats that open other files or start programs are left out.
/// </summary>
internal sealed class ImportersTarget : ITarget
{
    private static readonly (string Format, string Export)[] Exports =
    [
        (
            "csv",
            "\uFEFFsep=;\r\nfolder;name;url;username;password;notes\r\na/b;t;a.example;u;\"p\"\";\";\"x\ny\"\r\n\r\n"
        ),
        (
            "bitwarden",
            "folder,type,name,fields,login_uri,login_password,login_totp\n"
                + "f,login,t,\"a: 1\nb\",\"https://a.example,https://b.example\",p,JBSWY3DP\n"
        ),
        ("lastpass", "url,username,password,extra,name,grouping,fav\nhttp://sn,u,p,n,t,a\\b,0\n"),
        (
            "nordpass",
            "name,url,additional_urls,password,cardholdername,folder,type,custom_fields\n"
                + "t,a,\"[\"\"b\"\"]\",p,,f,password,\"[{\"\"label\"\":\"\"l\"\",\"\"value\"\":1}]\"\n"
        ),
        (
            "keepass",
            "\"Account\",\"Login Name\",\"Password\",\"Web Site\",\"Comments\"\n\"t\",\"u\",\"p\\\"\\\\\",\"w\",\"c\"\n"
        ),
        (
            "bitwarden",
            """{"encrypted":false,"folders":[{"id":"f","name":"a/b"}],"items":[{"type":1,"name":"t","folderId":"f","revisionDate":"2020-01-02T03:04:05Z","fields":[{"name":"k","value":"v"}],"login":{"password":"p","uris":[{"uri":"u"}]},"card":{"code":1}}]}"""
        ),
        (
            "1password",
            """{"accounts":[{"vaults":[{"attrs":{"name":"v"},"items":[{"updatedAt":1600000000,"overview":{"title":"t","tags":["x"]},"details":{"loginFields":[{"designation":"password","value":"p"}],"sections":[{"fields":[{"title":"d","value":{"date":86400}},{"id":"f","value":{"file":{"fileName":"f","documentId":"d"}}}]}]}}]}]}]}"""
        ),
        (
            "protonpass",
            """{"vaults":{"i":{"name":"v","items":[{"state":1,"files":["f"],"modifyTime":1,"data":{"metadata":{"name":"t"},"content":{"itemEmail":"e","urls":["u"]},"extraFields":[{"fieldName":"k","data":{"content":"v"}}]}}]}}}"""
        ),
        (
            "dashlane",
            """{"AUTHENTIFIANT":[{"title":"t","domain":"a.example","login":"u","password":"p"}],"OTHER":[{"k":[1]}]}"""
        ),
        (
            "json",
            """{"foostore":1,"entries":[{"name":"a/b","modified":"2020-01-02T03:04:05Z","text":"t"},{"name_base64":"Zg==","origin":{"path":"~/f","mode":"644","time":"1"},"base64":["YWJj","ZA=="],"x":[{}]}]}"""
        ),
    ];

    public string Name => "importers";

    public IEnumerable<byte[]> Seeds() => Exports.Select(seed => Join(seed.Format, seed.Export));

    public bool Run(byte[] input) =>
        TextOf(Part(input, 0)) is var format
        && Exports.Any(seed => seed.Format == format)
        && Imports.Accepts(Part(input, 1), format);
}
