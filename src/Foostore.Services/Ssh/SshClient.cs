namespace Foostore.Services.Ssh;

/// <summary>The program at the other end, as far as the system tells. It can choose these facts itself.</summary>
/// <param name="IsUnattended">It belongs to work in the background, for which no PIN may be asked.</param>
/// <param name="IsOfSync">A sync has started it, and may have lent its key.</param>
internal sealed record SshClient(string? Program, bool IsUnattended, bool IsOfSync);
