using Foostore.Cli.Screens.Picking;

namespace Foostore.Cli.Screens.Drawing;

/// <summary>The escape sequences of the styles. Colour only ever repeats what a word or a mark says.</summary>
/// <param name="theme">Null for no colour.</param>
internal sealed class Palette(PickerTheme? theme)
{
    public const string Reset = "\e[0m";

    private readonly string accent = theme is null ? "\e[1m" : $"\e[1;38;5;{theme.Accent}m";
    private readonly string chosen = theme is null ? "\e[7m" : $"\e[7;38;5;{theme.Accent}m";

    public string Of(Style style) =>
        style switch
        {
            Style.Plain => "",
            Style.Faint => "\e[2m",
            Style.Accent => accent,
            Style.Chosen => chosen,
            Style.Warning when theme is not null => "\e[33m",
            Style.Failure when theme is not null => "\e[1;31m",
            _ => "\e[1m",
        };
}
