using System.Text;
using System.Text.Json.Nodes;

namespace Foostore.Cli.Tests.Fields;

public sealed class DockerCredentialTests
{
    private const string Server = "https://index.docker.io/v1/";
    private const string Login = $$"""{"ServerURL":"{{Server}}","Username":"<token>","Secret":" a\"b\nc"}""";
    private const string NotFound = "credentials not found in native keychain\n";

    [Theory]
    [MemberData(nameof(Device.Formats), MemberType = typeof(Device))]
    public void Store_get_list_and_erase_through_the_link(string format)
    {
        using var device = Device.With(format);
        var link = File.CreateSymbolicLink(device.Home["docker-credential-foostore"], Device.Binary).FullName;
        Outcome Helper(string operation, string request) =>
            Programs.Run(device.Home.Root, device.Environment, Encoding.UTF8.GetBytes(request), link, operation);

        Assert.Empty(Helper("store", Login).Succeeds().Text);
        Assert.True(
            JsonNode.DeepEquals(JsonNode.Parse(Login), JsonNode.Parse(Helper("get", Server + "\n").Succeeds().Text))
        );
        Assert.True(
            JsonNode.DeepEquals(
                new JsonObject { [Server] = "<token>" },
                JsonNode.Parse(Helper("list", "unused").Succeeds().Text)
            )
        );
        Assert.Equal(NotFound, Helper("get", "index.docker.io.other.test").Exits(1).Text);
        Assert.Empty(Helper("erase", Server).Succeeds().Text);
        Assert.Equal(NotFound, Helper("get", Server).Exits(1).Text);
        Assert.Empty(device.Names());
    }

    [Fact]
    public void Erasing_keeps_what_a_person_added()
    {
        using var device = Device.With("vault");
        device.Add("docker/r.example", "password: pw\nusername: u\nurl: r.example\nnotes: mine\n");

        device.Pipe("https://r.example", "docker-credential", "erase").Succeeds();

        Assert.Equal("username: u\nurl: r.example\nnotes: mine\n", device.Show("docker/r.example"));
    }

    [Fact]
    public void Errors_go_to_standard_output_in_the_words_that_Docker_knows()
    {
        using var device = new Device();

        Assert.Equal(NotFound, device.Pipe(Server, "docker-credential", "get").Exits(1).Text);
        Assert.Equal("no credentials server URL\n", device.Pipe("\n", "docker-credential", "get").Exits(2).Text);
        Assert.Equal(
            "no credentials username\n",
            device.Pipe("""{"serverurl":"r.example"}""", "docker-credential", "store").Exits(2).Text
        );
        Assert.Equal("{}\n", device.Run("docker-credential", "list").Succeeds().Text);
        Assert.False(Directory.Exists(device.Store));
    }
}
