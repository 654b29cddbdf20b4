using System.Buffers;
using System.Text.Json;
using Foostore.Entries.Json;

namespace Foostore.Stores.Sharing;

/// <summary>What the user's other devices need in order to join a shared folder. It only informs them.</summary>
/// <param name="Vault">The id in the folder's keyring.</param>
/// <param name="Generation">The number of keys in that keyring, which tells the later of two fingerprints.</param>
internal sealed record FolderRecord(string Folder, string Remote, string Vault, string Fingerprint, int Generation)
{
    /// <summary>Null for anything but a whole record of a folder that is allowed.</summary>
    public static FolderRecord? TryParse(byte[] content)
    {
        var map = JsonPart.TryParseMap(content);
        string Text(string key) => map?.Member(key, StringComparison.Ordinal)?.Text ?? "";

        var record = new FolderRecord(
            Text("folder"),
            Text("remote"),
            Text("vault"),
            Text("fingerprint"),
            int.TryParse(Text("generation"), out var generation) ? generation : 0
        );
        var hasRemote = record.Remote.Length > 0 && !record.Remote.Any(char.IsControl);
        var hasFingerprint = record.Fingerprint.Length == 32 && record.Fingerprint.All(char.IsAsciiHexDigitLower);
        return FolderName.IsAllowed(record.Folder) && hasRemote && hasFingerprint ? record : null;
    }

    public byte[] ToJson()
    {
        var bytes = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(bytes))
        {
            json.WriteStartObject();
            json.WriteString("folder", Folder);
            json.WriteString("remote", Remote);
            json.WriteString("vault", Vault);
            json.WriteString("fingerprint", Fingerprint);
            json.WriteString("generation", $"{Generation}");
            json.WriteEndObject();
        }

        return bytes.WrittenSpan.ToArray();
    }
}
