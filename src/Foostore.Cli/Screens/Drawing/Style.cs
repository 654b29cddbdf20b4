namespace Foostore.Cli.Screens.Drawing;

/// <summary>What a piece of text is for. <see cref="Palette"/> says how it looks.</summary>
internal enum Style
{
    Plain,
    Faint,
    Strong,
    Accent,
    Chosen,
    Warning,
    Failure,
}
