namespace Foostore.Cli.Screens.Browsing;

/// <summary>Whether secrets were asked for. The wish ends by itself.</summary>
internal sealed class Reveal(TimeProvider clock)
{
    public const string Key = "*";
    public const int Seconds = 30;

    private DateTimeOffset? since;

    public bool IsOn => since is { } start && (clock.GetUtcNow() - start).Duration().TotalSeconds < Seconds;

    public KeyHint Hint => new(Key, IsOn ? "hide" : "reveal");

    public void Toggle() => since = IsOn ? null : clock.GetUtcNow();

    public void End() => since = null;
}
