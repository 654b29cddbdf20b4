using Tmds.DBus.Protocol;

namespace Foostore.Services.SecretService;

/// <summary>A client's sessions or prompts. Some clients never close one, so past a limit the idlest goes.</summary>
internal sealed class ClientObjects<T>(string folder)
    where T : class
{
    private const int Most = 1024;

    private readonly Lock gate = new();
    private readonly OrderedDictionary<string, T> objects = [];

    public ObjectPath Add(T value)
    {
        var path = $"{Target.Root}/{folder}/{Guid.NewGuid():N}";
        lock (gate)
        {
            if (objects.Count == Most)
            {
                objects.RemoveAt(0);
            }

            objects.Add(path, value);
        }

        return new ObjectPath(path);
    }

    public T? Find(string path)
    {
        lock (gate)
        {
            var value = Take(path);
            if (value is not null)
            {
                objects.Add(path, value);
            }

            return value;
        }
    }

    public T? Take(string path)
    {
        lock (gate)
        {
            return objects.Remove(path, out var value) ? value : null;
        }
    }
}
