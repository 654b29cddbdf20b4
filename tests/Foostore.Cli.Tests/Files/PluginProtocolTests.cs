using System.Diagnostics;
using System.Text;
using Foostore.Age;
using Foostore.Age.Files;
using Foostore.Age.Format;
using Foostore.Age.Keys;
using Foostore.Age.Plugins;
using Foostore.Cli.Configuration;
using Foostore.Cli.Terminals;
using Foostore.Cli.Unlocking;
using Foostore.Fuzz;
using Foostore.Fuzz.Targets;
using Foostore.Keys;

namespace Foostore.Cli.Tests.Files;

public sealed class PluginProtocolTests
{
    private const string FileKey = "-> file-key 0\nAAAAAAAAAAAAAAAAAAAAAA\n";
    private const string AskPin = "-> request-secret\nUElO\n";
    private const string Done = "-> done\n\n";

    private static readonly PluginKey Key = PluginKey.ParseIdentity(PluginTarget.Identity);

    [Theory]
    [InlineData("", "ended early")]
    [InlineData(FileKey, "ended early")]
    [InlineData("Hello\n", "does not follow")]
    [InlineData(FileKey + FileKey + Done, "does not follow")]
    [InlineData("-> file-key 1\nAAAAAAAAAAAAAAAAAAAAAA\n" + Done, "does not follow")]
    [InlineData("-> file-key 0\nAAAA\n" + Done, "does not follow")]
    [InlineData("-> confirm\n\n" + Done, "does not follow")]
    [InlineData("-> confirm !\n\n" + Done, "does not follow")]
    [InlineData("-> error\n\n", "reports an error")]
    public void A_faulty_reply_gives_no_key(string script, string expected)
    {
        using var plugin = Saying(script);
        var error = Assert.Throws<AgeException>(() => Unwrap(new PluginIdentity(Key, plugin)));

        Assert.Equal(AgeFailure.Plugin, error.Failure);
        Assert.Contains(expected, error.Message, StringComparison.Ordinal);
        Assert.Equal(0, plugin.Running);
    }

    [Fact]
    public void Endless_talk_is_cut_off_and_an_error_never_quotes_the_identity()
    {
        using var chatty = Saying(string.Concat(Enumerable.Repeat("-> msg\n\n", 1000)) + FileKey + Done);
        Assert.Throws<AgeException>(() => Unwrap(new PluginIdentity(Key, chatty)));

        using var quoting = Saying($"-> error\n{UnpaddedBase64.Encode(Encoding.ASCII.GetBytes($"bad {Key.Text}"))}\n");
        var error = Assert.Throws<AgeException>(() => Unwrap(new PluginIdentity(Key, quoting)));
        Assert.Equal("age-plugin-toy says \"bad [the key]\"", error.Message);
    }

    [Fact]
    public void An_accepted_PIN_serves_later_files_but_a_rejected_one_is_not_sent_again()
    {
        using var accepting = Saying(AskPin + FileKey + Done);
        var identity = new PluginIdentity(Key, accepting);
        Assert.True(Unwrap(identity) && Unwrap(identity));
        Assert.Equal(["PIN"], accepting.Said);

        using var rejecting = Saying(AskPin + AskPin + "-> error\n\n");
        var failing = new PluginIdentity(Key, rejecting);
        Assert.Throws<AgeException>(() => Unwrap(failing));
        Assert.Throws<AgeException>(() => Unwrap(failing));
        Assert.Equal(["PIN", "PIN"], rejecting.Said);
    }

    [Theory]
    [InlineData("", false, true)]
    [InlineData("", true, false)]
    [InlineData("-> labels postquantum\n\n", true, true)]
    [InlineData("-> labels postquantum\n\n", false, false)]
    [InlineData("-> labels alone\n\n", false, false)]
    public void Recipients_go_together_only_with_the_same_labels(string labels, bool isHybrid, bool isAllowed)
    {
        using var plugin = Saying($"{labels}-> recipient-stanza 0 toy\n\n{Done}");
        using var own = KeyIdentity.Generate(isHybrid ? KeyKind.Hybrid : KeyKind.X25519);

        var error = Record.Exception(() => AgeFile.Encrypt([], [own.Recipient, new PluginRecipient(Key, plugin)]));

        Assert.Equal(isAllowed ? null : AgeFailure.BadKey, (error as AgeException)?.Failure);
        Assert.Contains("-> extension-labels\n", plugin.Heard, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("age-plugin-../x-")]
    [InlineData("age-plugin-a\\b-")]
    [InlineData("age-plugin--")]
    [InlineData("age-plugin-pq-")]
    [InlineData("age-plugin-xwing-")]
    [InlineData("age-secret-key-")]
    public void A_token_is_no_path_and_no_secret_key(string prefix)
    {
        var text = new byte[200];
        var length = Bech32.Encode(Encoding.ASCII.GetBytes(prefix), new byte[32], text);

        Assert.Throws<AgeException>(() => Token.Parse(Encoding.ASCII.GetString(text, 0, length).ToUpperInvariant()));
    }

    [Theory]
    [InlineData("exec sleep 600")]
    [InlineData("while printf x; do sleep 0.05; done")]
    public void A_plugin_that_hangs_or_trickles_is_stopped_even_if_it_reads_nothing(string script)
    {
        var start = new ProcessStartInfo("sh", ["-c", script]);
        Foostore.Cli.Desktop.ChildProgram.RedirectAll(start);
        var process = Process.Start(start)!;
        var id = process.Id;
        var settings = new Settings
        {
            Home = "",
            ConfigFile = "",
            DataDir = "",
            ExportDir = "",
            KeyFile = "",
            IdentityFile = "",
        };
        var dialogue = new PluginDialogue("age-plugin-toy", settings, new Nobody());

        using (var talk = new PluginConversation(Key, new PluginRun(process, dialogue, TimeSpan.FromMilliseconds(200))))
        {
            var error = Assert.Throws<AgeException>(() => talk.Hold([new("large", [], new byte[1 << 20])], _ => false));
            Assert.Equal("age-plugin-toy does not answer, and was stopped", error.Message);
        }

        Programs.WaitUntil(() => !Directory.Exists($"/proc/{id}"), "the plugin to end");
    }

    private static ScriptedPlugin Saying(string script) => new(Encoding.ASCII.GetBytes(script));

    private static bool Unwrap(PluginIdentity identity) => identity.TryUnwrap(new("toy", [], []), new byte[16]);

    private sealed class Nobody : IUserChannels
    {
        public Stream Input => Stream.Null;

        public bool InputIsTerminal => false;

        public Output Output { get; } = new(Stream.Null, false);

        public Messages Messages => new(Stream.Null, false, Output);

        public IPrompter Prompter { get; } = new NoTerminal();
    }
}
