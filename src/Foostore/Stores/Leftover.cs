namespace Foostore.Stores;

/// <summary>What a check says of something that lies in a store's folder but is not in the store.</summary>
/// <param name="IsProblem">True where an entry may be missing from the store because of it.</param>
internal sealed record Leftover(string Message, bool IsProblem = false)
{
    public static Leftover Unrelated(string path, string root) =>
        new($"The stray file '{path}' belongs to no entry. Move it out of {root}.");
}
