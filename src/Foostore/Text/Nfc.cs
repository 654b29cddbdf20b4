using System.Buffers;
using System.Text;

namespace Foostore.Text;

/// <summary>
/// Unicode Normalization Form C (UAX #15). <see cref="string.Normalize()"/> needs ICU, which the program does not load.
/// </summary>
internal static class Nfc
{
    /// <summary>Text wholly below the first combining mark is already normal.</summary>
    private const char LastInert = '\u02FF';

    /// <summary>Lone surrogates pass through unchanged.</summary>
    public static string Normalize(string text)
    {
        if (!text.AsSpan().ContainsAnyExceptInRange('\0', LastInert))
        {
            return text;
        }

        var points = Decompose(text);
        OrderMarks(points);
        var normal = new StringBuilder(text.Length);
        foreach (var point in Compose(points))
        {
            _ = point <= char.MaxValue ? normal.Append((char)point) : normal.Append(char.ConvertFromUtf32(point));
        }

        return normal.ToString();
    }

    private static List<int> Decompose(ReadOnlySpan<char> text)
    {
        var points = new List<int>(text.Length);
        while (!text.IsEmpty)
        {
            var valid = Rune.DecodeFromUtf16(text, out var rune, out var used) == OperationStatus.Done;
            NfcTable.Shared.Decompose(valid ? rune.Value : text[0], points);
            text = text[used..];
        }

        return points;
    }

    private static void OrderMarks(List<int> points)
    {
        for (var start = 0; start < points.Count; start++)
        {
            var end = start;
            while (end < points.Count && NfcTable.Shared.CombiningClass(points[end]) != 0)
            {
                end++;
            }

            if (end - start > 1)
            {
                // Marks of one class must keep their order, and OrderBy is stable.
                foreach (var mark in points[start..end].OrderBy(NfcTable.Shared.CombiningClass))
                {
                    points[start++] = mark;
                }
            }
        }
    }

    private static List<int> Compose(List<int> points)
    {
        var composed = new List<int>(points.Count);
        var starter = -1;
        var previousClass = 0;
        foreach (var point in points)
        {
            var ownClass = NfcTable.Shared.CombiningClass(point);
            var reachesStarter = starter >= 0 && (starter == composed.Count - 1 || previousClass < ownClass);
            if (reachesStarter && NfcTable.Shared.Compose(composed[starter], point) is { } composite)
            {
                composed[starter] = composite;
                continue;
            }

            starter = ownClass == 0 ? composed.Count : starter;
            previousClass = ownClass;
            composed.Add(point);
        }

        return composed;
    }
}
