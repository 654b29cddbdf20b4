namespace Foostore.Services.SecretService;

/// <summary>A method call, with its arguments read.</summary>
/// <param name="Interface">Null where the caller has left it out.</param>
internal sealed record Call(Client Client, string Path, string? Interface, string Member, object[] Values)
{
    public Target Target { get; } = Target.Parse(Path);

    /// <summary>Whether it has met a locked vault once already. If that is still locked, it stays so.</summary>
    public bool IsLastTry { get; init; }

    public bool IsFor(string face) => Interface is null || Interface == face;
}
