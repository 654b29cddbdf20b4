namespace Foostore.Cli.Screens.Browsing;

/// <summary>Work that may wait or prompt. It is done outside raw mode, where Ctrl-C can stop it.</summary>
/// <param name="Doing">What the screen says meanwhile.</param>
internal sealed record Errand(string Doing, Action Work)
{
    /// <summary>Nothing can lock the screen during an errand, so one that may take long shows no entry.</summary>
    public bool MayTakeLong { get; init; }

    public bool RunsEditor { get; init; }
}
