namespace Foostore.Git.Objects;

/// <summary>A thread-safe cache that starts afresh when it has taken in a given number of bytes.</summary>
internal sealed class BoundedCache<TValue>(long capacity)
    where TValue : class
{
    private readonly Dictionary<ObjectId, TValue> values = [];
    private long size;

    public TValue? Find(ObjectId key)
    {
        lock (values)
        {
            return values.GetValueOrDefault(key);
        }
    }

    public void Add(ObjectId key, TValue value, long bytes)
    {
        lock (values)
        {
            size += bytes;
            if (size > capacity)
            {
                values.Clear();
                size = bytes;
            }

            values[key] = value;
        }
    }
}
