using Foostore.Cli.Configuration;
using Foostore.Cli.Terminals;

namespace Foostore.Cli.Screens.Picking;

/// <summary>The colours of both pickers, as numbers of the 256-colour palette.</summary>
internal sealed record PickerTheme(int Accent, int Match, int Hint)
{
    /// <summary>Null for no colour.</summary>
    public static PickerTheme? Current =>
        Messages.ColourIsWanted ? Named(UserFolders.Variable("FOOSTORE_TUI_THEME")) : null;

    public string FzfColours =>
        $"prompt:{Accent},pointer:{Accent},marker:{Accent},hl:{Match},hl+:{Match},header:{Hint},"
        + $"info:{Hint},border:{Hint}";

    public static PickerTheme? Named(string? name) =>
        name?.Trim().ToLowerInvariant() switch
        {
            "mono" => null,
            "clean" => new(Accent: 67, Match: 73, Hint: 245),
            "neon" => new(Accent: 201, Match: 46, Hint: 51),
            _ => new(Accent: 208, Match: 196, Hint: 33),
        };
}
