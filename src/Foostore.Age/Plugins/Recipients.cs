using Foostore.Age.Keys;

namespace Foostore.Age.Plugins;

internal static class Recipients
{
    /// <summary>Any recipient that starts with <c>age1</c>. No plugin is started until a file is encrypted.</summary>
    public static IRecipient Parse(string text, IPluginHost host) =>
        PluginKey.TryParseRecipient(text) switch
        {
            null => KeyRecipient.Parse(text),
            { Name: TagRecipient.Name } => TagRecipient.Parse(text),
            var key => new PluginRecipient(key, host),
        };
}
