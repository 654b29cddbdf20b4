using System.Text;
using System.Text.Json;
using Foostore.Exchange.Sources;
using Foostore.Stores.Content;
using Foostore.Text;

namespace Foostore.Exchange.Own;

/// <summary>Reads what <see cref="OwnJsonWriter"/> wrote. Files stay on disk until they are needed.</summary>
internal sealed class OwnJsonFormat : IForeignFormat
{
    /// <summary>Up to this size a file is read whole, and so may be in any encoding.</summary>
    private const int SmallFile = 4 << 20;

    private const int PermissionBits = 0b111_111_111;

    public string Name => "json";

    public string Title => "foostore JSON";

    public bool MayBeEmpty => true;

    public bool Recognises(ImportSource source) =>
        source.StartsWith('{')
        && string.Concat(ExportText.Preview(source.Head).Where(c => !char.IsWhiteSpace(c)).Take(20)).ToLowerInvariant()
            is var start
        && (
            (
                start.StartsWith("{\"foostore\":", StringComparison.Ordinal)
                && start.Skip(12).Take(1).All(char.IsAsciiDigit)
            ) || (start.StartsWith("{\"entries\":[", StringComparison.Ordinal) && HasOwnMember(source.Preview))
        );

    public IEnumerable<ForeignRecord> Read(ImportSource source)
    {
        var open = Opener(source);
        using var tokens = open(0);
        List<ForeignRecord> records = [];
        try
        {
            var version = "";
            tokens.Next();
            foreach (var member in tokens.Members())
            {
                switch (member.ToLowerInvariant())
                {
                    case "foostore":
                        version = tokens.Text();
                        break;
                    case "entries":
                        tokens.Expect(JsonTokenType.StartArray);
                        while (tokens.Next() != JsonTokenType.EndArray)
                        {
                            ExchangeLimits.CheckRecordCount(records.Count + 1);
                            records.Add(ReadEntry(tokens, open));
                        }

                        break;
                    default:
                        tokens.Skip();
                        break;
                }
            }

            tokens.Next();
            return version == $"{OwnJsonWriter.Version}"
                ? records
                : throw FoostoreException.Refused(
                    $"'{source.Path}' is not an export of this foostore's kind. "
                        + "If a later release wrote it, update foostore."
                );
        }
        catch (JsonException error)
        {
            throw LenientJson.Broken($"'{source.Path}'", error);
        }
        catch (Exception error) when (error is FormatException or InvalidOperationException)
        {
            throw FoostoreException.Refused(
                $"Entry {records.Count + 1} of '{source.Path}' is not as 'export-to json' writes it. "
                    + "Nothing was imported. Export it again."
            );
        }
    }

    // With its members sorted, the version stands at the end, far past what is looked at.
    private static bool HasOwnMember(string start) =>
        Array.Exists(["\"foostore\"", "\"text\"", "\"base64\""], (string name) =>
            start.Contains(name, StringComparison.OrdinalIgnoreCase)
        );

    /// <summary>Gives a reader that starts at an offset.</summary>
    private static Func<long, JsonTokens> Opener(ImportSource source)
    {
        using var file = source.Open();
        var converted =
            file.Length <= SmallFile || source.Head.Contains((byte)0) ? Encoding.UTF8.GetBytes(source.Text) : null;
        var mark =
            converted is null && source.Head.StartsWith(Encoding.UTF8.Preamble) ? Encoding.UTF8.Preamble.Length : 0;
        return offset =>
        {
            var input = converted is null ? source.Open() : new MemoryStream(converted, writable: false);
            input.Position = Math.Max(offset, mark);
            return new JsonTokens(input);
        };
    }

    private static ForeignRecord ReadEntry(JsonTokens tokens, Func<long, JsonTokens> open)
    {
        string? name = null;
        Func<Stream>? content = null;
        var info = EntryInfo.None;
        foreach (var member in tokens.Members())
        {
            switch (member.ToLowerInvariant())
            {
                case "name" or "name_base64":
                    name = ReadName(tokens, member);
                    break;
                case "modified":
                    info = info with { Modified = ForeignTime.Parse(tokens.Text()) };
                    break;
                case "origin":
                    info = info with { Origin = ReadOrigin(tokens) };
                    break;
                case "header":
                    info = info with { UnknownMembers = ReadUnknownMembers(tokens) };
                    break;
                case "text":
                    var bytes = Encoding.UTF8.GetBytes(tokens.Text());
                    content = () => new MemoryStream(bytes, writable: false);
                    break;
                case "base64":
                    content = CheckPieces(tokens, open);
                    break;
                default:
                    tokens.Skip();
                    break;
            }
        }

        return name is null || content is null
            ? throw new FormatException()
            : new ForeignRecord(name.Split('/'), content) { Info = info, HasExactName = true };
    }

    private static Func<Stream> CheckPieces(JsonTokens tokens, Func<long, JsonTokens> open)
    {
        tokens.Expect(JsonTokenType.StartArray);
        var offset = tokens.Offset;
        using var pieces = new Base64PiecesStream(tokens, ownsTokens: false);
        pieces.CopyTo(Stream.Null);
        return () =>
        {
            var again = open(offset);
            again.Next();
            return new Base64PiecesStream(again, ownsTokens: true);
        };
    }

    /// <summary>None may pass for a member that this release knows, such as the path that a file opens at.</summary>
    private static List<KeyValuePair<string, string>> ReadUnknownMembers(JsonTokens tokens)
    {
        List<KeyValuePair<string, string>> members =
        [
            .. tokens.Members().Select(name => KeyValuePair.Create(name, tokens.OnOneLine())),
        ];
        try
        {
            var header = new EntryHeader("", IsBinary: false, new EntryInfo { UnknownMembers = members });
            return EntryHeader.Parse(header.ToJson()).Info.UnknownMembers.Count == members.Count
                ? members
                : throw new FormatException();
        }
        catch (Exception error) when (error is InvalidDataException or JsonException or ArgumentException)
        {
            throw new FormatException(null, error);
        }
    }

    private static FileOrigin ReadOrigin(JsonTokens tokens)
    {
        var origin = new FileOrigin("", (int)Files.PrivateFiles.FileMode, DateTimeOffset.UnixEpoch);
        foreach (var member in tokens.Members())
        {
            origin = member.ToLowerInvariant() switch
            {
                "path" or "path_base64" => origin with { Path = ReadName(tokens, member) },
                "mode" when tokens.Text() is { Length: > 0 and < 7 } octal && !octal.StartsWith('-') => origin with
                {
                    Mode = Convert.ToInt32(octal, 8) & PermissionBits,
                },
                "time" => origin with { FileTime = ForeignTime.Parse(tokens.Text()) ?? origin.FileTime },
                _ => throw new FormatException(),
            };
        }

        return origin.Path.Length > 0 ? origin : throw new FormatException();
    }

    private static string ReadName(JsonTokens tokens, string member) =>
        member.EndsWith("_base64", StringComparison.OrdinalIgnoreCase)
            ? LosslessUtf8.Decode(Convert.FromBase64String(tokens.Text()))
            : tokens.Text();
}
