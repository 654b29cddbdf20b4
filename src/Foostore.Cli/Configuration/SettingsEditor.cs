using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using Foostore.Files;

namespace Foostore.Cli.Configuration;

/// <summary>Changes the configuration file, and keeps its other keys, its layout and its comments.</summary>
internal static class SettingsEditor
{
    public static void PointAt(Settings settings, string dataDir)
    {
        var source = settings.SourceFile is { } path ? SettingsFile.ReadAsUtf8(path) : "{\n}\n"u8.ToArray();

        // geheim.rb's defaults apply only while our file names no store, so the ones in use are written out.
        if (settings.IsGeheims && settings.KeyFile != Path.GetFullPath(".foostore.key", settings.Home))
        {
            source = Set(Set(source, "key_file", settings.KeyFile), "export_dir", settings.ExportDir);
        }

        AtomicFile.Write(Links.Follow(settings.ConfigFile), Set(source, "data_dir", dataDir));
    }

    private static byte[] Set(byte[] json, string key, string value)
    {
        var quoted = Encoding.UTF8.GetBytes(
            $"\"{JsonEncodedText.Encode(value, JavaScriptEncoder.UnsafeRelaxedJsonEscaping)}\""
        );
        var reader = new Utf8JsonReader(json, SettingsFile.Syntax);
        _ = reader.Read();
        var afterBrace = (int)reader.BytesConsumed;
        var hasOthers = false;
        while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
        {
            var isWanted = reader.GetString()!.Trim().Equals(key, StringComparison.OrdinalIgnoreCase);
            _ = reader.Read();
            var start = (int)reader.TokenStartIndex;
            reader.Skip();
            if (isWanted)
            {
                return [.. json[..start], .. quoted, .. json[(int)reader.BytesConsumed..]];
            }

            hasOthers = true;
        }

        return
        [
            .. json[..afterBrace],
            .. Encoding.UTF8.GetBytes($"\n  \"{key}\": "),
            .. quoted,
            .. hasOthers ? ","u8 : [],
            .. json[afterBrace..],
        ];
    }
}
