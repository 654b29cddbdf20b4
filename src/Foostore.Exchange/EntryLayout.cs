using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using Foostore.Entries;

namespace Foostore.Exchange;

/// <summary>
/// How an entry's text is put together from the values that an export holds, so that an import gives the same bytes.
/// It is a JSON list of literal text and of <c>[value's name, first line, number of lines]</c>. It refers to values and
/// does not repeat them, so a password that is changed in the other program comes back changed.
/// </summary>
internal static class EntryLayout
{
    /// <summary>Null if it would be past the limit of a field.</summary>
    public static string? Describe(byte[] content, IEnumerable<KeyValuePair<string, string>> values)
    {
        var places = new Places(values);
        List<Piece> pieces = [];
        foreach (var (number, line) in Encoding.UTF8.GetString(content).Split('\n').Index())
        {
            var lineBreak = number == 0 ? "" : "\n";
            if (pieces is [.., { Lines: > 0 } run] && places.Continues(run, line))
            {
                pieces[^1] = run with { Lines = run.Lines + 1 };
            }
            else if (places.Find(line) is var (start, end, place))
            {
                AddText(pieces, lineBreak + line[..start]);
                pieces.Add(place);
                AddText(pieces, line[end..]);
            }
            else
            {
                AddText(pieces, lineBreak + line);
            }
        }

        return Spell(pieces) is { Length: <= ExchangeLimits.FieldLength } layout ? layout : null;
    }

    /// <summary>
    /// Null if the layout is broken or the values no longer fit it. The text is only a proposal: it may be taken if an
    /// export of it would give these very values, so that nothing added or changed since is lost.
    /// </summary>
    public static byte[]? Apply(string layout, IReadOnlyDictionary<string, string> values)
    {
        if (LenientJson.TryParse(layout) is not { ValueKind: JsonValueKind.Array } pieces)
        {
            return null;
        }

        var lines = values.ToDictionary(value => value.Key, value => value.Value.Split('\n'));
        var text = new StringBuilder();
        foreach (var piece in pieces.Items())
        {
            var next = piece.ValueKind == JsonValueKind.String ? piece.Text() : Referred(piece, lines);
            if (next is null || text.Append(next).Length > ExchangeLimits.FieldLength)
            {
                return null;
            }
        }

        var content = Encoding.UTF8.GetBytes(text.ToString());
        return ContentKind.IsText(content) ? content : null;
    }

    /// <summary>What the layout holds itself.</summary>
    public static string LiteralText(string layout) =>
        string.Concat(
            LenientJson
                .TryParse(layout)
                .Items()
                .Where(piece => piece.ValueKind == JsonValueKind.String)
                .Select(piece => piece.Text())
        );

    private static string? Referred(JsonElement piece, Dictionary<string, string[]> values) =>
        piece.Items().Select(item => item.Text()).ToList() is [var name, var from, var length]
        && values.TryGetValue(name, out var lines)
        && Count(from) is { } first
        && Count(length) is { } count
        && (long)first + count <= lines.Length
            ? string.Join('\n', lines, first, count)
            : null;

    private static int? Count(string text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number : null;

    private static void AddText(List<Piece> pieces, string text)
    {
        if (text.Length > 0)
        {
            pieces.Add(new Piece(text, 0, 0));
        }
    }

    private static string Spell(List<Piece> pieces)
    {
        var bytes = new ArrayBufferWriter<byte>();
        var options = new JsonWriterOptions { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };
        using (var json = new Utf8JsonWriter(bytes, options))
        {
            json.WriteStartArray();
            foreach (var (text, first, count) in pieces)
            {
                if (count == 0)
                {
                    json.WriteStringValue(text);
                    continue;
                }

                json.WriteStartArray();
                json.WriteStringValue(text);
                json.WriteNumberValue(first);
                json.WriteNumberValue(count);
                json.WriteEndArray();
            }

            json.WriteEndArray();
        }

        return Encoding.UTF8.GetString(bytes.WrittenSpan);
    }

    /// <summary>Literal text where <paramref name="Lines"/> is 0, and else lines of the value of that name.</summary>
    private sealed record Piece(string Text, int First, int Lines);

    /// <summary>Where each line of the values stands.</summary>
    private sealed class Places
    {
        private readonly Dictionary<string, string[]> lines = [];
        private readonly Dictionary<string, Queue<Piece>> byText = [];

        public Places(IEnumerable<KeyValuePair<string, string>> values)
        {
            foreach (var (name, value) in values)
            {
                lines[name] = value.Split('\n');
                foreach (var (number, line) in lines[name].Index().Where(line => line.Item.Length > 0))
                {
                    byText.TryAdd(line, []);
                    byText[line].Enqueue(new Piece(name, number, 1));
                }
            }
        }

        public bool Continues(Piece run, string line) =>
            lines[run.Text].ElementAtOrDefault(run.First + run.Lines) == line;

        /// <summary>A value's line that is this whole line, or what follows its key or its indent.</summary>
        public (int Start, int End, Piece Place)? Find(string line)
        {
            var mark = line.StartsWith('\uFEFF') ? 1 : 0;
            FieldSyntax.ReadKey(line.AsSpan(mark).TrimEnd('\r'), out var keyLength);
            var afterKey = line.Length - line.AsSpan(mark + keyLength).TrimStart(" \t").Length;
            int[] starts =
            [
                0,
                mark,
                line.StartsWith("  ", StringComparison.Ordinal) ? 2 : 0,
                line is [' ' or '\t', ..] ? 1 : 0,
                afterKey,
            ];
            int[] ends = [line.Length, line.EndsWith('\r') ? line.Length - 1 : line.Length];
            foreach (var (start, end) in starts.SelectMany(start => ends.Select(end => (start, end))).Distinct())
            {
                if (start < end && byText.TryGetValue(line[start..end], out var equal))
                {
                    // Equal values are taken in turn, and the last serves any further ones.
                    return (start, end, equal.Count > 1 ? equal.Dequeue() : equal.Peek());
                }
            }

            return null;
        }
    }
}
