using Foostore.Cli.Screens.Drawing;
using Foostore.Cli.Terminals;

namespace Foostore.Cli.Screens.Browsing;

internal sealed record Notice(MessageKind Kind, string Text, DateTimeOffset Time)
{
    public IEnumerable<(string Text, Style Style)> Rows(int columns)
    {
        var (label, style) = Kind switch
        {
            MessageKind.Warning => ("Warning: ", Style.Warning),
            MessageKind.Fatal => ("Error: ", Style.Failure),
            _ => ("", Style.Plain),
        };
        return Fitting.Words(label + Text, columns).Select(row => (row, style));
    }
}
