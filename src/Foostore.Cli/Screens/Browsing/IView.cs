using Foostore.Cli.Screens.Drawing;

namespace Foostore.Cli.Screens.Browsing;

/// <summary>What fills the screen above the footer, and gets the keys.</summary>
internal interface IView
{
    IEnumerable<KeyHint> Hints { get; }

    /// <summary>Whether letters are text here. If not, they act on what is shown.</summary>
    bool TakesText { get; }

    void Draw(Area area);

    void Press(string key);

    /// <summary>Reads again what is shown of the store. True if it has changed.</summary>
    bool Refresh(bool storeHasChanged) => false;
}
