namespace Foostore.Git.Running;

/// <summary>The author of a commit that must not tell who made it.</summary>
internal static class FixedAuthor
{
    public const string Name = "foostore";
    public const string Email = "foostore@localhost";
}
