using System.Text;
using Foostore.Age.Files;
using Foostore.Age.Format;
using Foostore.Age.Keys;
using Foostore.Age.Plugins;
using Foostore.Keys;
using static Foostore.Fuzz.Checks;

namespace Foostore.Fuzz.Targets;

/// <summary>The input is all that a plugin says, in either direction, and also a token's identity file.</summary>
internal sealed class PluginTarget : ITarget
{
    private const string Questions =
        "-> grease a b\nAAAA\n-> msg\nVG91Y2g\n-> confirm WWVz Tm8\nT0s/\n"
        + "-> request-public\nU2xvdA\n-> request-secret 0\nUElO\n";

    public static string Identity => Encode("age-plugin-toy-"u8).ToUpperInvariant();

    public string Name => "plugin";

    public IEnumerable<byte[]> Seeds() =>
        new[]
        {
            $"{Questions}-> file-key 0\nAAAAAAAAAAAAAAAAAAAAAA\n-> done\n\n",
            $"{Questions}-> labels postquantum\n\n-> recipient-stanza 0 toy a\n{new string('A', 64)}\n\n-> done\n\n",
            $"# Recipient: {Encode("age1toy"u8)}\r\n\r\n{Identity}\r\n",
        }.Select(Encoding.ASCII.GetBytes);

    public bool Run(byte[] input)
    {
        var key = PluginKey.ParseIdentity(Identity);
        using var plugin = new ScriptedPlugin(input);
        var wraps = Wraps(key, plugin);
        var unwraps = Accepts(() =>
            new PluginIdentity(key, plugin).TryUnwrap(new("toy", [], []), new byte[Header.FileKeySize]) ? key : null
        );
        Require(plugin.Running == 0);
        Require(plugin.Said.TrueForAll(text => !text.Contains(key.Text, StringComparison.Ordinal)));

        var tokens = UnlessRefused(() => Token.Parse(Inputs.TextOf(input)));
        Require(tokens?.TrueForAll(token => !token.Identity.Program.AsSpan().ContainsAny("/\\: ")) != false);
        return wraps || unwraps || tokens is not null;
    }

    /// <summary>Whatever stanzas a plugin gives, the file's header can be read again.</summary>
    private static bool Wraps(PluginKey key, ScriptedPlugin plugin)
    {
        if (UnlessRefused(() => AgeFile.Encrypt([], [new PluginRecipient(key, plugin)])) is not { } file)
        {
            return false;
        }

        using var written = new InputBuffer(new MemoryStream(file));
        Require(new HeaderReader(written).Read().Stanzas.Count > 0);
        return true;
    }

    private static string Encode(ReadOnlySpan<byte> prefix)
    {
        var text = new byte[Bech32.Length(prefix, 4)];
        Bech32.Encode(prefix, "slot"u8, text);
        return Encoding.ASCII.GetString(text);
    }
}
