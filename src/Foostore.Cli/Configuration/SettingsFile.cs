using System.Globalization;
using System.Text;
using System.Text.Json;
using Foostore.Text;

namespace Foostore.Cli.Configuration;

/// <summary>
/// Reads a configuration file. Any fault refuses it: falling back to defaults would mean another store.
/// </summary>
internal static class SettingsFile
{
    public const int SizeLimit = 1024 * 1024;

    public static JsonReaderOptions Syntax =>
        new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip };

    public static Settings Read(string path, Settings defaults, Action<string> warn)
    {
        var json = ReadAsUtf8(path);
        var reader = new Utf8JsonReader(json, Syntax);
        var settings = defaults with { SourceFile = path };
        try
        {
            if (
                json.AsSpan().Trim(" \t\r\n"u8).IsEmpty
                || !reader.Read()
                || reader.TokenType != JsonTokenType.StartObject
            )
            {
                throw new FormatException("it must hold one JSON object, such as {}");
            }

            var seen = new HashSet<string>();
            while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
            {
                var key = reader.GetString()!.Trim().ToLowerInvariant();
                var value = JsonElement.ParseValue(ref reader);
                if (!seen.Add(key))
                {
                    throw new FormatException($"'{key}' is set twice");
                }

                var changed = value.ValueKind == JsonValueKind.Null ? settings : Apply(settings, key, value);
                if (changed is null)
                {
                    warn(
                        $"{path}, line {LineAt(json, reader.TokenStartIndex)}: "
                            + $"the key '{key}' is unknown, and is ignored."
                    );
                }

                settings = changed ?? settings;
            }

            _ = reader.Read();
            return settings;
        }
        catch (JsonException error)
        {
            throw Invalid(
                path,
                error.LineNumber + 1,
                "this is not valid JSON; look for a missing comma, quote or brace, or a single backslash"
            );
        }
        catch (Exception error) when (error is FormatException or InvalidOperationException)
        {
            throw Invalid(path, LineAt(json, reader.TokenStartIndex), error.Message);
        }
    }

    public static byte[] ReadAsUtf8(string path)
    {
        try
        {
            return Encoding.UTF8.GetBytes(SavedText.ReadFile(path, SizeLimit));
        }
        catch (FoostoreException error)
        {
            throw FoostoreException.Failed($"The configuration {error.Message}", error);
        }
    }

    private static Settings? Apply(Settings settings, string key, JsonElement value) =>
        key switch
        {
            "data_dir" => settings with { DataDir = PathOf(key, value, settings) },
            "export_dir" => settings with { ExportDir = PathOf(key, value, settings) },
            "key_file" => settings with { KeyFile = PathOf(key, value, settings) },
            "identity_file" => settings with { IdentityFile = PathOf(key, value, settings) },
            "key_length" => settings with { KeyLength = NumberOf(key, value, 1, 64) },
            "enc_alg" => settings with { EncAlg = TextOf(key, value) },
            "add_to_iv" => settings with { AddToIv = TextOf(key, value) },
            "kdf_work_factor" => settings with { KdfWorkFactor = NumberOf(key, value, 1, 22) },
            "agent_minutes" => settings with { AgentMinutes = NumberOf(key, value, 0, 43_200) },
            "pinentry" => settings with { Pinentry = CommandOf(key, value) },
            "pin_cmd" => settings with { PinCmd = CommandOf(key, value) },
            "auto_sync" => settings with { AutoSync = SwitchOf(key, value) },
            "edit_cmd" => settings with { EditCmd = CommandOf(key, value) },
            "gnome_clipboard_cmd" => settings with { GnomeClipboardCmd = CommandOf(key, value) },
            "macos_clipboard_cmd" => settings with { MacosClipboardCmd = CommandOf(key, value) },
            "clipboard_seconds" => settings with { ClipboardSeconds = NumberOf(key, value, 0, 86_400) },
            "sync_timeout_seconds" => settings with { SyncTimeoutSeconds = NumberOf(key, value, 1, 86_400) },
            "sync_repos" => settings with { SyncRepos = ListOf(key, value) },
            "keyring_device_only" => settings with { KeyringDeviceOnly = ListOf(key, value) },
            _ => null,
        };

    private static string TextOf(string key, JsonElement value) =>
        value.ValueKind == JsonValueKind.String
            ? value.GetString()!
            : throw new FormatException($"'{key}' needs text in quotes");

    private static string[] ListOf(string key, JsonElement value) =>
        value.ValueKind == JsonValueKind.Array
            ? [.. value.EnumerateArray().Select(item => TextOf(key, item))]
            : [TextOf(key, value)];

    private static bool SwitchOf(string key, JsonElement value) =>
        bool.TryParse(value.ToString(), out var isOn)
            ? isOn
            : throw new FormatException($"'{key}' needs true or false");

    private static string? CommandOf(string key, JsonElement value) =>
        TextOf(key, value).Trim() is { Length: > 0 } command ? command : null;

    private static string PathOf(string key, JsonElement value, Settings settings) =>
        TextOf(key, value).Trim() is { Length: > 0 } path && !path.Any(char.IsControl)
            ? Path.TrimEndingDirectorySeparator(Path.GetFullPath(UserFolders.Expand(path), settings.Home))
            : throw new FormatException($"'{key}' needs a path, with any backslash doubled");

    private static int NumberOf(string key, JsonElement value, int least, int most) =>
        decimal.TryParse(value.ToString(), NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
        && decimal.IsInteger(number)
        && number >= least
        && number <= most
            ? (int)number
            : throw new FormatException($"'{key}' needs a whole number from {least} to {most}");

    private static long LineAt(byte[] json, long index) => json.AsSpan(0, (int)index).Count((byte)'\n') + 1;

    private static FoostoreException Invalid(string path, long? line, string cause) =>
        FoostoreException.Failed(
            $"The configuration {path} is invalid at line {line}: {cause}. Correct it; nothing was read or written."
        );
}
