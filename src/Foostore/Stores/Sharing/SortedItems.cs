using Foostore.Text;

namespace Foostore.Stores.Sharing;

/// <summary>Works on one folder of a sorted list. The rest, which may be 100,000 items, is never looked at.</summary>
internal sealed class SortedItems<T>(Func<T, string> nameOf, Comparison<T> order)
{
    public string NameOf(T item) => nameOf(item);

    public List<T> Below(IReadOnlyList<T> items, string folder)
    {
        var (start, end) = RangeOf(items, folder);
        return [.. Enumerable.Range(start, end - start).Select(index => items[index])];
    }

    /// <summary>The list with other items in that folder.</summary>
    public IReadOnlyList<T> With(IReadOnlyList<T> items, string folder, IEnumerable<T> below)
    {
        var (start, end) = RangeOf(items, folder);
        var others = below.ToList();
        if (start == end && others.Count == 0)
        {
            return items;
        }

        others.Sort(order);
        var growth = others.Count - (end - start);
        return new MappedList<T>(items.Count + growth, ItemAt);

        T ItemAt(int index)
        {
            if (index < start)
            {
                return items[index];
            }

            return index < start + others.Count ? others[index - start] : items[index - growth];
        }
    }

    /// <summary>The character after the slash is the digit zero.</summary>
    private (int Start, int End) RangeOf(IReadOnlyList<T> items, string folder) =>
        (CountBefore(items, folder), CountBefore(items, folder[..^1] + '0'));

    private int CountBefore(IReadOnlyList<T> items, string name)
    {
        var (low, high) = (0, items.Count);
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = LosslessUtf8.Compare(nameOf(items[middle]), name) < 0 ? (middle + 1, high) : (low, middle);
        }

        return low;
    }
}
