namespace Foostore.Services.SecretService;

internal enum TargetKind
{
    Unknown,

    /// <summary>A path above the service's, such as <c>/org</c>.</summary>
    Ancestor,

    Service,
    Collection,
    Alias,
    Item,
    Session,
    Prompt,
}
