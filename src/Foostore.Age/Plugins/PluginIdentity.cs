using Foostore.Age.Crypto;
using Foostore.Age.Format;

namespace Foostore.Age.Plugins;

/// <summary>
/// Has a plugin unwrap the file key. Over many files, a PIN that it accepted is not asked for again, and a plugin that
/// failed is not started again.
/// </summary>
internal sealed class PluginIdentity(PluginKey key, IPluginHost host) : IIdentity
{
    /// <summary>A token serves one process at a time, and so does the person.</summary>
    private static readonly Lock Turn = new();

    private IReadOnlyDictionary<string, string> accepted = new Dictionary<string, string>();
    private Exception? failure;

    public bool TryUnwrap(Stanza stanza, Span<byte> fileKey) => TryUnwrapAny([stanza], fileKey);

    public bool TryUnwrapAny(IReadOnlyList<Stanza> stanzas, Span<byte> fileKey)
    {
        lock (Turn)
        {
            if (failure is not null)
            {
                throw failure;
            }

            try
            {
                var found = Unwrap(stanzas);
                found?.CopyTo(fileKey);
                Primitives.Wipe(found);
                return found is not null;
            }
            catch (Exception error)
            {
                failure = error;
                throw;
            }
        }
    }

    private static Stanza Offer(Stanza stanza) =>
        new("recipient-stanza", ["0", stanza.Type, .. stanza.Arguments], stanza.Body);

    private byte[]? Unwrap(IReadOnlyList<Stanza> stanzas)
    {
        using var conversation = new PluginConversation(key, host.Start(key.Program, "--age-plugin=identity-v1"))
        {
            Remembered = accepted,
        };
        byte[]? found = null;
        conversation.Hold([PluginConversation.Command("add-identity", key.Text), .. stanzas.Select(Offer)], Take);
        if (found is null)
        {
            conversation.ThrowIfUnanswered();
        }
        else if (conversation.Secrets.Count > 0)
        {
            accepted = conversation.Secrets;
        }

        return found;

        bool Take(Stanza command)
        {
            if (command.Type != "file-key")
            {
                return false;
            }

            var isSound = found is null && command is { Arguments: ["0"], Body.Length: Header.FileKeySize };
            found = isSound ? command.Body : throw conversation.Nonsense();
            return true;
        }
    }
}
