using Foostore.Injection;
using Foostore.Services.Credentials;
using Foostore.Text;
using static Foostore.Fuzz.Checks;
using static Foostore.Fuzz.Inputs;

namespace Foostore.Fuzz.Targets;

/// <summary>
/// The first byte chooses git's request (with an entry and its name), Docker's, an environment file or a template.
/// </summary>
internal sealed class CredentialsTarget : ITarget
{
    public string Name => "credentials";

    public IEnumerable<byte[]> Seeds() =>
        [
            Join(
                "gprotocol=https\nhost=a.example:8443\npath=team/x.git\nusername=u\nephemeral=1\n\n",
                "password: p\nusername: u\nurl: https://a.example:8443/te%61m\n",
                "work"
            ),
            Join("gprotocol=https\r\nhost=bücher.example\r\npassword=p\r\n", "u:p", "git/bücher.example/u"),
            Join("gprotocol=http\nhost=[::1]\n", """{"password":"p","url":"http://[::1]/\nb.example"}""", "local"),
            Tagged('d', """{"ServerURL":"https://registry.example/v1/","Username":"u","Secret":"s\n\u00e9"}"""),
            Tagged('e', "# note\nexport A=1 # one\r\nB=\"a\\n\\\"\nb\" # two\nC='foostore://a#b'\n"),
            Tagged('t', "a: {{ foostore://db#password }}\n{{FOOSTORE://b}} {{ other }} foostore://c"),
        ];

    public bool Run(byte[] input) =>
        input switch
        {
            [(byte)'g', .. var parts] => AnswersGit(Part(parts, 0), Part(parts, 1), TextOf(Part(parts, 2))),
            [(byte)'d', .. var request] => ReadsDocker(request),
            [(byte)'e', .. var file] => SavedText.TryDecode(file) is { } text && ReadsVariables(text),
            [(byte)'t', .. var template] => Renders(template),
            _ => false,
        };

    private static bool AnswersGit(byte[] asked, byte[] content, string name)
    {
        if (UnlessRefused(() => GitRequest.Read(new MemoryStream(asked))) is not { } request)
        {
            return false;
        }

        Require(request.Site.UserInfo.Length == 0);
        CheckNamePart(request.Site.Authority);
        var login = GitLogin.Match(request, name, content);
        Require(!$"{login?.Username}{login?.Password}".AsSpan().ContainsAny('\n', '\r', '\0'));
        return login is not null;
    }

    private static bool ReadsDocker(byte[] request)
    {
        CheckNamePart(UnlessRefused(() => DockerCredentials.ParseServer(request)) ?? "");
        return Accepts(() => DockerCredentials.ParseLogin(request));
    }

    private static void CheckNamePart(string text) =>
        Require(
            HelperEntries.NamePart(text) is not ("" or "." or "..") and var part
                && !part.Any(c => c == '/' || char.IsControl(c))
        );

    private static bool ReadsVariables(string text)
    {
        if (UnlessRefused(() => EnvFile.Parse("file", text)) is not { } variables)
        {
            return false;
        }

        static string Escaped(char c) =>
            c switch
            {
                '\r' => "\\r",
                '"' or '\\' => $"\\{c}",
                _ => $"{c}",
            };
        var again = EnvFile.Parse(
            "file",
            string.Concat(
                variables.Select(variable => $"{variable.Name}=\"{string.Concat(variable.Value.Select(Escaped))}\"\n")
            )
        );
        Require(
            again
                .Select(variable => (variable.Name, variable.Value))
                .SequenceEqual(variables.Select(variable => (variable.Name, variable.Value)))
        );
        return true;
    }

    private static bool Renders(byte[] template)
    {
        List<string> references = [];
        var rendered = UnlessRefused(() => Template.Render("template", template, (reference, _) =>
            {
                references.Add(reference);
                return "{{ foostore://\0 }}";
            }));

        // What a value holds is never looked up in turn.
        Require(!references.Contains("\0"));
        Require(
            rendered is null || references.Count > 0 || template.Contains((byte)0) || rendered.SequenceEqual(template)
        );
        return rendered is not null;
    }
}
