using System.Collections.Concurrent;
using System.Text;
using System.Text.Json.Nodes;

namespace Foostore.Cli.Tests.Fields;

public sealed class AuditTests
{
    private const string Strong = "v8#Lq2!xTz-93kd";

    // The SHA-1 of "password", and of the strong password.
    private const string BreachedHash = "5BAA61E4C9B93F3F0682250B6CF8331B7EE68FD8";
    private const string StrongHash = "C45D5E8366FE789E153D7E1D135748F681C77607";

    [Theory]
    [MemberData(nameof(Device.Formats), MemberType = typeof(Device))]
    public void Weak_reused_and_breached_passwords_are_named_and_never_printed(string format)
    {
        using var device = Device.With(format);
        Import(
            device,
            ("a", $"password: {Strong}\n"),
            ("b", $"alice:{Strong}"),
            ("c", "password"),
            ("fine", "kqzvhwnrtbxmdj\nuser: u\n"),
            ("key1", "-----BEGIN KEY-----\nabc\n"),
            ("key2", "-----BEGIN KEY-----\ndef\n"),
            ("blob", "\0")
        );
        device.Home.Write("list", $"{new string('0', 40)}:1\r\n{BreachedHash}:1234\r\n");

        var table = device.Run("audit", "--breaches", "list").Exits(1, "Passwords checked: 4.");
        var json = device.Run("audit", "--breaches", "list", "--json").Exits(1);

        Assert.Equal(["a\treused (group 1)", "b\treused (group 1)", "c\tbreached (1,234 times), weak"], table.Lines);
        Assert.Equal(
            """{"name":"c","problems":["breached","weak"],"breaches":1234}""",
            JsonNode.Parse(json.Text)![2]!.ToJsonString()
        );
        Assert.DoesNotContain(Strong, table.Error + json.Text + json.Error, StringComparison.Ordinal);
    }

    [Theory]
    [MemberData(nameof(Device.Formats), MemberType = typeof(Device))]
    public void A_damaged_entry_is_named_and_the_rest_audited_with_no_process_for_each(string format)
    {
        using var device = Device.With(format);
        device.Add("broken", Strong);
        device.Run("audit").Succeeds();
        var file = Directory
            .GetFiles(
                format == "vault" ? $"{device.Store}/entries" : device.Store,
                format == "vault" ? "*.age" : "*.data",
                SearchOption.AllDirectories
            )
            .Single();
        Import(device, [.. Enumerable.Range(0, 30).Select(number => ($"weak{number}", $"{number}"))]);
        device.Run("ls").Succeeds();
        File.WriteAllBytes(file, File.ReadAllBytes(file)[..^1]);
        var spy = device.Home.Write(
            "spy/git",
            $"#!/bin/sh\necho >> \"$HOME/calls\"\nexec {Workspace.FindProgram("git")} \"$@\"\n"
        );
        File.SetUnixFileMode(spy, UnixFileMode.UserRead | UnixFileMode.UserExecute);
        device.Environment["PATH"] = $"{device.Home["spy"]}:{device.Environment["PATH"]}";
        var calls = device.Home.Write("calls", "");

        Assert.Equal(30, device.Run("audit").Exits(5, "'broken'").Lines.Length);
        Assert.InRange(File.ReadAllLines(calls).Length, 0, 3);
    }

    [Fact]
    public void An_entry_not_changed_for_a_year_is_old()
    {
        using var device = Device.With("vault");
        device.Add("site", Strong);
        device.Run("export-to", "json", "all.json").Succeeds();
        var export = JsonNode.Parse(File.ReadAllText(device.Home["all.json"]))!;
        export["entries"]![0]!["modified"] = DateTimeOffset.UtcNow.AddDays(-400.5).ToString("o");
        using var other = Device.With("vault");
        other.Run("import-from", other.Home.Write("all.json", export.ToJsonString())).Succeeds();

        device.Run("audit").Succeeds();
        Assert.Equal(["site\told (400 days)"], other.Run("audit").Exits(1).Lines);
        other.Run("audit", "--max-age", "500").Succeeds();
    }

    [Fact]
    public void Online_sends_five_digits_asks_for_padding_and_only_when_asked()
    {
        var requests = new ConcurrentQueue<string>();
        using var service = new LoopbackServer(
            (request, response) =>
            {
                requests.Enqueue(
                    $"{request.HttpMethod} {request.RawUrl} {request.Headers["Add-Padding"]} {request.UserAgent}"
                );
                var own = request.RawUrl!.EndsWith(BreachedHash[..5], StringComparison.Ordinal)
                    ? $"{BreachedHash[5..]}:7"
                    : $"{StrongHash[5..]}:0";
                response.OutputStream.Write(
                    Encoding.ASCII.GetBytes(
                        string.Join(
                            "\r\n",
                            Enumerable.Range(0, 800).Select(number => $"{number:X35}:{number % 2}").Append(own)
                        )
                    )
                );
            }
        );
        using var device = Device.With("vault");
        device.Environment["FOOSTORE_BREACH_URL"] = service.Url;
        Import(device, ("bad", "password"), ("good", Strong));

        device.Run("audit").Exits(1);
        Assert.Empty(requests);

        Assert.Equal(["bad\tbreached (7 times), weak"], device.Run("audit", "--online").Exits(1).Lines);
        Assert.Equal(
            new[] { BreachedHash, StrongHash }.Select(hash => $"GET /range/{hash[..5]} true foostore").Order(),
            requests.Order()
        );
    }

    [Theory]
    [InlineData(503, "", "status 503")]
    [InlineData(200, "<html>Sign in to this network</html>", "not a list of hashes")]
    [InlineData(200, "", "not a list of hashes")]
    public void A_service_that_gives_no_answer_is_not_an_all_clear(int status, string body, string saying)
    {
        using var service = new LoopbackServer(
            (_, response) =>
            {
                response.StatusCode = status;
                response.OutputStream.Write(Encoding.ASCII.GetBytes(body));
            }
        );
        using var device = new Device();
        device.Environment["FOOSTORE_BREACH_URL"] = service.Url;
        device.Add("good", Strong);

        device.Run("audit", "--online").Exits(3, saying);
    }

    private static void Import(Device device, params (string Name, string Content)[] entries)
    {
        Array.ForEach(entries, entry => device.Home.Write($"logins/{entry.Name}", entry.Content));
        device.Run("import_r", "logins").Succeeds();
    }
}
