namespace Foostore.Git.Objects;

internal static class ObjectLength
{
    public static long LengthOf(this ObjectDatabase objects, ObjectId id)
    {
        using var stored = objects.Open(id);
        return stored.Length;
    }
}
