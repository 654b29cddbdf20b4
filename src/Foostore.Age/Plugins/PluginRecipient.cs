using Foostore.Age.Crypto;

namespace Foostore.Age.Plugins;

/// <summary>
/// Has a plugin wrap the file key. Each recipient gets its own process, as some plugins take only one.
/// </summary>
/// <param name="isIdentity">Whether the key is an identity, of which the plugin finds the recipient.</param>
internal sealed class PluginRecipient(PluginKey key, IPluginHost host, bool isIdentity = false) : IRecipient
{
    public Wrapping Wrap(ReadOnlySpan<byte> fileKey)
    {
        using var conversation = new PluginConversation(key, host.Start(key.Program, "--age-plugin=recipient-v1"));
        List<Stanza> stanzas = [];
        IReadOnlyList<string>? labels = null;
        var secret = fileKey.ToArray();
        Stanza[] request =
        [
            PluginConversation.Command(isIdentity ? "add-identity" : "add-recipient", key.Text),
            new("wrap-file-key", [], secret),
            PluginConversation.Command("extension-labels"),
        ];
        try
        {
            conversation.Hold(request, Take);
        }
        finally
        {
            Primitives.Wipe(secret);
        }

        return stanzas.Count > 0 ? new Wrapping(stanzas, labels ?? []) : throw conversation.Fault("wrapped no key");

        bool Take(Stanza command)
        {
            switch (command)
            {
                // A passphrase's stanza beside others would make a file that no reader accepts.
                case { Type: "recipient-stanza", Arguments: ["0", not Format.Header.ScryptStanzaType, ..] }:
                    stanzas.Add(new Stanza(command.Arguments[1], [.. command.Arguments.Skip(2)], command.Body));
                    return true;
                case { Type: "labels" } when labels is null:
                    labels = command.Arguments;
                    return true;
                case { Type: "recipient-stanza" or "labels" }:
                    throw conversation.Nonsense();
                default:
                    return false;
            }
        }
    }
}
