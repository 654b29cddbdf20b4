using Foostore.Cli.Tests.Fields;
using Foostore.Cli.Tests.Syncing;
using Foostore.Keys.Ssh;
using static Foostore.Cli.Tests.Services.RunningSshAgent;

namespace Foostore.Cli.Tests.Services;

public sealed class SshAgentTests
{
    private const byte List = 11;

    private static readonly byte[] Refusal = [5];
    private static readonly byte[] NoKeys = [12, 0, 0, 0, 0];

    [FactNeeding("sshd", "ssh")]
    public void Each_type_of_key_is_tested_logs_in_and_signs_a_commit_with_no_private_file()
    {
        using var device = Device.With("vault");
        using var server = new SshServer(device);
        string[] types = ["ed25519", "ecdsa 256", "ecdsa 384", "ecdsa 521", "rsa 2048"];
        var lines = types.Select(type => MoveIntoStore(device, type)).Append(NewKey(device, "made")).ToList();
        using var agent = new RunningSshAgent(device);
        device.Tool("git", "init", "-q", "work").Succeeds();

        foreach (var line in lines)
        {
            server.AdmitOnly(device, line);
            device.Tool("ssh-add", "-T", device.Home.Write("key.pub", line)).Succeeds();
            Assert.Equal("in\n", server.Run(device, "echo in").Succeeds().Text);

            var signers = device.Home.Write("signers", $"kim@localhost {line}");
            string[] settings =
            [
                "user.name=Kim",
                "user.email=kim@localhost",
                "gpg.format=ssh",
                $"user.signingkey=key::{line}",
                $"gpg.ssh.allowedSignersFile={signers}",
            ];
            string[] git = ["-C", "work", .. settings.SelectMany(setting => new[] { "-c", setting })];
            device.Tool("git", [.. git, "commit", "-q", "-S", "--allow-empty", "-m", "signed"]).Succeeds();
            device.Tool("git", [.. git, "verify-commit", "HEAD"]).Exits(0, "Good \"git\" signature");
        }

        server.AdmitOnly(device, lines[4]);
        server.Run(device, "true", "-o", "PubkeyAcceptedAlgorithms=rsa-sha2-256").Succeeds();
        Assert.Equal(0, agent.Stop().ExitCode);
        Assert.False(File.Exists(agent.Path));
    }

    [TheoryNeeding("ssh-add")]
    [MemberData(nameof(Device.Formats), MemberType = typeof(Device))]
    public void Waiting_clients_share_one_question_and_locking_takes_the_keys_away(string format)
    {
        using var device = Device.With(format);
        NewKey(device, "first");
        var pinentry = new ScriptedPinentry(device);
        using var agent = new RunningSshAgent(device);

        pinentry.Types(null);
        Assert.Empty(agent.Names());
        pinentry.Types(Device.Pin);
        pinentry.Hold();
        var clients = Enumerable.Range(0, 8).Select(_ => agent.Connect()).ToList();
        clients.ForEach(client => Send(client, List));
        Programs.WaitUntil(() => pinentry.PinQuestions == 2, "the question");
        pinentry.Release();
        Assert.All(clients, client => Assert.Equal(1, Receive(client)[4]));
        Assert.Equal(2, pinentry.PinQuestions);

        device.Environment["PIN"] = Device.Pin;
        NewKey(device, "second");
        Assert.Equal(["ssh/first", "ssh/second"], agent.Names());

        pinentry.Types(null);
        device.Run("lock").Succeeds();
        Send(clients[0], List);
        Assert.Equal(NoKeys, Receive(clients[0]));
        Assert.Equal(3, pinentry.PinQuestions);
        clients.ForEach(client => client.Dispose());
    }

    [FactNeeding("sshd", "ssh")]
    public void Each_use_is_confirmed_and_the_question_says_what_it_is_for()
    {
        using var device = Device.With("vault");
        using var server = new SshServer(device);
        var line = NewKey(device, "laptop");
        server.AdmitOnly(device, line);
        var pinentry = new ScriptedPinentry(device);
        using var agent = new RunningSshAgent(device, "--confirm");
        string[] sign = ["-Y", "sign", "-n", "git", "-f", device.Home.Write("key.pub", line), "key.pub"];

        server.Run(device, "true").Succeeds();
        pinentry.Confirms(false);
        Assert.NotEqual(0, device.Tool("ssh-keygen", sign).ExitCode);

        Assert.Equal(
            [
                $"The program 'ssh' asks for a login as '{Environment.UserName}'.\nAllow it, with the key 'ssh/laptop'?",
                "The program 'ssh-keygen' asks for a signature on a git commit or tag.\nAllow it, with the key 'ssh/laptop'?",
            ],
            pinentry.Confirmations
        );

        // A client that gives up takes its question with it, or the next one would wait for ever.
        pinentry.Hold();
        var request = new SshWriter()
            .Raw(13)
            .Bytes(SshPublicKey.TryParseLine(line)!.Blob)
            .Text("x")
            .Number(0)
            .ToArray();
        using var next = agent.Connect();
        using (var impatient = agent.Connect())
        {
            Send(impatient, request);
            Programs.WaitUntil(() => pinentry.Confirmations.Length == 3, "the question");
        }

        Send(next, request);
        Programs.WaitUntil(() => pinentry.Confirmations.Length == 4, "the next question");
        pinentry.Confirms(true);
        pinentry.Release();
        Assert.Equal(14, Receive(next)[0]);
        Assert.Contains("unknown kind", pinentry.Confirmations[3]);
    }

    [FactNeeding("ssh-add")]
    public void A_bad_or_stalled_client_harms_no_other_and_nothing_in_the_way_is_removed()
    {
        using var device = Device.With("vault");
        NewKey(device, "laptop");
        new RunningSshAgent(device).Dispose();
        using var agent = new RunningSshAgent(device);
        using var stalled = agent.Connect();
        using var oversized = agent.Connect();
        using var confused = agent.Connect();

        stalled.Send([0, 0, 1, 0, List]);
        oversized.Send([0x7F, 0, 0, 0]);
        Assert.Equal(0, oversized.Receive(new byte[1]));
        byte[][] requests =
        [
            [13],
            [13, 0xFF, 0xFF, 0xFF, 0xFF],
            [List, 0],
            [19],
            [27, 0, 0, 0, 0],
        ];
        foreach (var request in requests)
        {
            Send(confused, request);
            Assert.Equal(Refusal, Receive(confused));
        }

        device.Run("ssh", "agent").Exits(2, "Another program listens");
        device.Run("ssh", "agent", "--socket", device.Home.Write("notes", "keep")).Exits(2, "is no socket");
        Assert.Equal("keep", File.ReadAllText(device.Home["notes"]));
        Assert.Equal(["ssh/laptop"], agent.Names());
    }

    [TheoryNeeding("sshd", "ssh")]
    [MemberData(nameof(Device.Formats), MemberType = typeof(Device))]
    public void A_locked_store_syncs_with_the_key_that_it_holds_itself(string format)
    {
        using var device = Device.With(format);
        using var server = new SshServer(device);
        server.AdmitOnly(device, NewKey(device, "sync"));
        device.Run("commit").Succeeds();
        device.Tool("git", "init", "-q", "--bare", "remote.git").Succeeds();
        device.Run("remote", "add", "home", server.Url(device.Home["remote.git"])).Succeeds();
        var pinentry = new ScriptedPinentry(device);
        pinentry.Types(null);
        using var agent = new RunningSshAgent(device);
        string Remote() => device.Tool("git", "-C", "remote.git", "rev-list", "--all", "-1").Text;

        device.Environment["PIN"] = Device.Pin;
        device.Run("sync").Succeeds();
        var first = Remote();
        device.Configure("auto_sync", true);
        device.Add("later", "x");
        Programs.WaitUntil(() => Remote() != first, "the background sync");
        device.Run("lock").Succeeds();

        Assert.NotEmpty(first);
        Assert.Equal(0, pinentry.PinQuestions);
        Assert.Empty(agent.Names());
    }

    [TheoryNeeding("ssh-add")]
    [InlineData("vault", "ssh")]
    [InlineData("vault", "http")]
    [InlineData("classic", "ssh")]
    public void What_a_sync_lends_reaches_only_its_children_and_a_key_only_until_lock(string format, string otherScheme)
    {
        // It stands in for ssh, and so runs while the sync does.
        const string Probe = """
            cd && mkdir probed && unset PIN || exit 1
            ssh-add -l > probed/child
            env -u FOOSTORE_IN_SYNC ssh-add -l > probed/other
            env -u FOOSTORE_IN_SYNC "$1" show ssh/sync > probed/command
            "$1" lock
            ssh-add -l > probed/locked
            exit 1
            """;
        using var device = Device.With(format);
        using var host = new GitHost();
        NewKey(device, "sync");
        device.Run("commit").Succeeds();
        device.Run("remote", "add", "home", "ssh://127.0.0.1/store.git").Succeeds();
        if (otherScheme == "http")
        {
            device.Run("remote", "add", "web", host.Url).Succeeds();
        }

        new ScriptedPinentry(device).Types(null);
        using var agent = new RunningSshAgent(device);
        device.Environment["GIT_SSH_COMMAND"] = $"sh '{device.Home.Write("probe", Probe)}' '{Device.Binary}'";
        device.Environment["GIT_SSH_VARIANT"] = "ssh";
        device.Environment["GIT_TERMINAL_PROMPT"] = "0";
        device.Environment["PIN"] = Device.Pin;

        device.Run("sync");

        Assert.Contains("ssh/sync", File.ReadAllText(device.Home["probed/child"]));
        Assert.Contains("no identities", File.ReadAllText(device.Home["probed/other"]));
        Assert.Empty(File.ReadAllText(device.Home["probed/command"]));
        Assert.Contains(
            format == "vault" ? "no identities" : "ssh/sync",
            File.ReadAllText(device.Home["probed/locked"])
        );
    }

    private static string NewKey(Device device, string name) => device.Run("ssh", "new", name).Succeeds().Text.Trim();

    private static string MoveIntoStore(Device device, string type)
    {
        var name = type.Replace(' ', '-');
        string[] options = type.Split(' ') is [var kind, var bits] ? ["-t", kind, "-b", bits] : ["-t", type];
        device.Tool("ssh-keygen", [.. options, "-q", "-N", "", "-f", name]).Succeeds();
        device.Run("ssh", "add", name).Succeeds();
        File.Delete(device.Home[name]);
        return File.ReadAllText(device.Home[name + ".pub"]).Trim();
    }
}
