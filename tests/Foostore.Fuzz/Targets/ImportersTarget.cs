using Foostore.Exchange.Importing;
using Foostore.Exchange.Sources;
using static Foostore.Fuzz.Inputs;

namespace Foostore.Fuzz.Targets;

/// <summary>
/// The parts are the name of a format and an export. Formats that open other files or start programs are left out.
/// </summary>
internal sealed class ImportersTarget : ITarget
{
    private const string GivenColumns = "columns";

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
        (
            "csv",
            "folder,name,url,username,password,notes,totp,tags,foostore layout\n"
                + "f,t,,u,'=p,,,,\"guarded 4[[\"\"password\"\",0,1],\"\"\\nuser: \"\",[\"\"username\"\",0,1]]\"\n"
        ),
        ("csv", "!type,!group_id,!group_name,!group_parent,title,password\ngroup,1,g,0,,\nentry,1,,,t,p\n"),
        (GivenColumns, "sep=;\nName;Login;Password;Where\nt;u;p;\"a.example, b.example\"\n"),
        ("keeper", "\"a\\b\",\"t\",\"u\",\"p\",\"a.example\",\"n\",\"\",\"TFC:Keeper\",\"otpauth://x\"\n"),
        ("enpass", "Title,Field,Value\nt,Username,u,*Password,p,URL,a.example,n\n"),
        ("roboform", "Name,Url,Login,Pwd,Folder,RfFieldsV2\nt,a,u,'=p,/f,\"Password$,,,pwd,=p\",\"k,,,txt,v\"\n"),
        ("zoho", "Secret Name,SecretData,CustomData\nt,\"User Name:u\nPassword:p\n\",k:v\n"),
        (
            "keepass",
            "Group,Title,Username,Password,URL,Notes\nRoot/g,t,u,{REF:U@T:t}{URL:HOST},https://a.example,{S:k}\n"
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
            """{"foostore":1,"entries":[{"name":"a/b","modified":"2020-01-02T03:04:05Z","text":"t"},{"name_base64":"Zg==","origin":{"path":"~/f","mode":"644","time":"1"},"base64":["YWJj","ZA=="],"x":[{}],"header":{"y":{"z":[1]}}}]}"""
        ),
    ];

    public string Name => "importers";

    public IEnumerable<byte[]> Seeds() => Exports.Select(seed => Join(seed.Format, seed.Export));

    public bool Run(byte[] input) =>
        TextOf(Part(input, 0)) is var format
        && Exports.Any(seed => seed.Format == format)
        && (format == GivenColumns ? AcceptsAsTable(Part(input, 1)) : Imports.Accepts(Part(input, 1), format));

    private static bool AcceptsAsTable(byte[] content)
    {
        using var source = new ImportSource("export", () => "")
        {
            Content = content,
            Columns = "title,user,password,url",
        };
        return Checks.Accepts(() => Imports.Plan(ForeignFormats.Read(source).Records));
    }
}
