namespace Foostore.Cli.Agent;

/// <summary>
/// What a sync lends while it runs, since the way into a remote may lie in the store. Each kind has a socket of its
/// own, where only those look who act for such a sync. For all others the store stays locked.
/// </summary>
internal sealed record Loan(string Suffix)
{
    public static Loan OfBackground { get; } = new(".unattended");

    /// <summary>Of a sync in the foreground that may need a remote's password.</summary>
    public static Loan ForPassword { get; } = new(".password");

    /// <summary>Of any other sync in the foreground.</summary>
    public static Loan ForSsh { get; } = new(".ssh");

    public static IReadOnlyList<Loan> InForeground { get; } = [ForPassword, ForSsh];

    public static IReadOnlyList<Loan> All { get; } = [OfBackground, .. InForeground];

    public AgentAddress OfClassicPin(string dataDir) => AgentAddress.For(dataDir + Suffix);
}
