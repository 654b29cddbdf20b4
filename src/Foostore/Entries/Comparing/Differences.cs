namespace Foostore.Entries.Comparing;

/// <summary>Says in what two versions of an entry differ, and gives away no value.</summary>
internal static class Differences
{
    /// <summary>The keys or JSON paths that differ. Null stands for content that cannot be compared.</summary>
    public static List<string> Between(byte[]? left, byte[]? right)
    {
        if (left is null || right is null)
        {
            return [FieldComparison.Content];
        }

        var differing = FieldComparison.Between(left, right).Where(row => row.Change != FieldChange.Same);
        return [.. differing.Select(row => row.Label).Distinct()];
    }
}
