using Foostore.Entries.Json;

namespace Foostore.Entries.Merging;

/// <summary>Merges JSON objects key by key, at any depth, keeping each member's bytes. A list is one value.</summary>
internal static class JsonMerge
{
    public static byte[]? TryMerge(JsonPart? original, JsonPart first, JsonPart second)
    {
        var merged = new List<byte>();
        merged.AddRange(first.Source.AsSpan(0, first.Start));
        return WriteValue(merged, original, first, second) ? [.. merged, .. first.Source.AsSpan(first.End)] : null;
    }

    private static bool WriteValue(List<byte> merged, JsonPart? original, JsonPart first, JsonPart second)
    {
        var taken =
            original is not null && second.SameAs(original) ? first
            : original is not null && first.SameAs(original) ? second
            : first.SameAs(second) ? first
            : null;
        if (taken is null)
        {
            return first.IsMap
                && second.IsMap
                && original is null or { IsMap: true }
                && WriteMap(merged, original, first, second);
        }

        merged.AddRange(taken.Bytes);
        return true;
    }

    private static bool WriteMap(List<byte> merged, JsonPart? original, JsonPart first, JsonPart second)
    {
        if (ByKey(original) is not { } before || ByKey(first) is not { } inFirst || ByKey(second) is not { } inSecond)
        {
            return false;
        }

        merged.Add((byte)'{');
        var opened = merged.Count;
        foreach (
            var member in first.Children.Concat(second.Children.Where(member => !inFirst.ContainsKey(member.Key!)))
        )
        {
            var old = before.GetValueOrDefault(member.Key!);
            var twin = inFirst.ContainsKey(member.Key!) ? inSecond.GetValueOrDefault(member.Key!) : null;
            if (twin is null && old is not null)
            {
                // The other side removed it, which stands only if this side left it alone.
                if (member.SameAs(old))
                {
                    continue;
                }

                return false;
            }

            merged.AddRange(merged.Count > opened ? ","u8 : []);
            merged.AddRange(member.SpaceBefore(member.Head));
            merged.AddRange(member.Source.AsSpan(member.Head..member.Start));
            if (!WriteValue(merged, old, member, twin ?? member))
            {
                return false;
            }
        }

        var model = first.Children.Count > 0 ? first : second;
        merged.AddRange(model.SpaceBefore(model.End - 1));
        merged.Add((byte)'}');
        return true;
    }

    /// <summary>Null if a key is repeated.</summary>
    private static Dictionary<string, JsonPart>? ByKey(JsonPart? map)
    {
        var members = new Dictionary<string, JsonPart>();
        return (map?.Children ?? []).All(member => members.TryAdd(member.Key!, member)) ? members : null;
    }
}
