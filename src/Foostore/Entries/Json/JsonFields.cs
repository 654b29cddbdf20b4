using System.Text;
using System.Text.Json;

namespace Foostore.Entries.Json;

/// <summary>Reads and changes the values of a JSON entry by path. A change leaves every other byte alone.</summary>
internal static class JsonFields
{
    public static JsonPart? Find(JsonPart root, IEnumerable<JsonStep> path) => path.Aggregate((JsonPart?)root, Child);

    /// <summary>The path of every value that holds no others.</summary>
    public static IEnumerable<JsonStep[]> Leaves(JsonPart part, JsonStep[] path) =>
        part.Children.Count == 0 && path.Length > 0
            ? [path]
            : part.Children.SelectMany((child, at) => Leaves(child, [.. path, new JsonStep(child.Key, at)]));

    /// <summary>Sets the value, which is JSON, and makes the maps and lists that lead to it.</summary>
    public static byte[] Set(JsonPart root, JsonStep[] path, string json)
    {
        var part = root;
        for (var depth = 0; depth < path.Length; depth++)
        {
            if (Child(part, path[depth]) is { } child)
            {
                part = child;
                continue;
            }

            RequireRoom(part, path, depth);
            var isLast = depth == path.Length - 1;
            root = Reread(
                Insert(
                    root,
                    part,
                    path[depth].Key,
                    isLast ? json
                        : path[depth + 1].Key is null ? "[]"
                        : "{}"
                )
            );
            if (isLast)
            {
                return root.Source;
            }

            part = Find(root, path[..(depth + 1)])!;
        }

        return Reread(Splice(root, part.Start..part.End, json)).Source;
    }

    public static byte[] Append(JsonPart root, JsonStep[] path, string json) =>
        Find(root, path) switch
        {
            { IsList: false } other => throw FoostoreException.Refused(
                $"'{JsonPath.Spell(path)}' is {Describe(other)}, not a list. Use 'field set' to replace it."
            ),
            var list => Set(root, [.. path, new JsonStep(null, list?.Children.Count ?? 0)], json),
        };

    /// <summary>Takes out the value, and any earlier one under the same key that it hid.</summary>
    public static byte[] Remove(JsonPart root, JsonStep[] path)
    {
        if (Find(root, path[..^1]) is not { } parent || Child(parent, path[^1]) is not { } target)
        {
            return root.Source;
        }

        var kept = parent
            .Children.Where(child => child != target && (child.Key is null || child.Key != target.Key))
            .Select(
                (child, at) =>
                    Text(parent.SpaceBefore((at == 0 ? parent.Children[0] : child).Head))
                    + Text(root.Source.AsSpan(child.Head..child.End))
            )
            .ToList();
        return Splice(
            root,
            (parent.Start + 1)..(parent.End - 1),
            kept.Count == 0 ? "" : string.Join(',', kept) + Text(parent.SpaceBefore(parent.End - 1))
        );
    }

    /// <summary>A string's text, or other values as written but moved to the left margin.</summary>
    public static string Present(JsonPart part) =>
        part.Text ?? part.Value.Replace("\n" + Margin(part), "\n", StringComparison.Ordinal);

    private static JsonPart? Child(JsonPart? part, JsonStep step) =>
        step.Key is not null ? part?.Member(step.Key)
        : part is { IsList: true } ? part.Children.ElementAtOrDefault(step.Index)
        : null;

    private static void RequireRoom(JsonPart part, JsonStep[] path, int depth)
    {
        var place = depth == 0 ? "The entry" : $"'{JsonPath.Spell(path[..depth])}'";
        if (path[depth].Key is null ? !part.IsList : !part.IsMap)
        {
            throw FoostoreException.Refused(
                $"{place} is {Describe(part)}, not {(path[depth].Key is null ? "a list" : "a map")}, "
                    + $"so '{JsonPath.Spell(path)}' cannot be set. "
                    + "Choose another path, or remove that value with 'field rm'."
            );
        }

        if (path[depth].Index > part.Children.Count)
        {
            throw FoostoreException.Refused(
                $"{place} has no item [{path[depth].Index}]; its next is [{part.Children.Count}]. "
                    + "'field append' adds one."
            );
        }
    }

    /// <summary>Adds a last child, laid out like the one before it.</summary>
    private static byte[] Insert(JsonPart root, JsonPart parent, string? key, string json)
    {
        var label = key is null ? "" : JsonStrings.Quote(key) + ": ";
        if (parent.Children is [.., var last])
        {
            var space = parent.SpaceBefore(last.Head);
            return Splice(
                root,
                last.End..last.End,
                $",{(space.IsEmpty && parent.Children.Count == 1 ? " " : Text(space))}{label}{json}"
            );
        }

        var newLine = (root.Source.AsSpan().IndexOf("\r\n"u8) < 0 ? "\n" : "\r\n") + Margin(parent);
        var isOneLine = parent != root && !root.Bytes.Contains((byte)'\n');
        return Splice(
            root,
            (parent.Start + 1)..(parent.End - 1),
            isOneLine ? label + json : $"{newLine}  {label}{json}{newLine}"
        );
    }

    private static string Margin(JsonPart part) =>
        Text(part.SpaceBefore(part.Head)) is var space && space.LastIndexOf('\n') is >= 0 and var at
            ? space[(at + 1)..]
            : "";

    private static byte[] Splice(JsonPart root, Range replaced, string text) =>
        [
            .. root.Source.AsSpan(..replaced.Start),
            .. Encoding.UTF8.GetBytes(text),
            .. root.Source.AsSpan(replaced.End..),
        ];

    private static JsonPart Reread(byte[] content) =>
        JsonPart.TryParseMap(content)
        ?? throw FoostoreException.Refused(
            $"That would nest the entry deeper than the limit of {JsonPart.DepthLimit} levels. Use a shorter path."
        );

    private static string Text(ReadOnlySpan<byte> bytes) => Encoding.UTF8.GetString(bytes);

    private static string Describe(JsonPart part) =>
        part.Kind switch
        {
            JsonTokenType.StartObject => "a map",
            JsonTokenType.StartArray => "a list",
            JsonTokenType.String => "a string",
            JsonTokenType.Number => "a number",
            JsonTokenType.Null => "null",
            _ => "a boolean",
        };
}
