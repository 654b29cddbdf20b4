using Foostore.Cli.Desktop;
using Foostore.Cli.Terminals;
using Foostore.Text;

namespace Foostore.Cli.Commands;

/// <summary>Hands one value to the user.</summary>
internal static class Delivery
{
    /// <summary>The value and a newline. Only a terminal gets control characters spelled out.</summary>
    public static void Print(Session session, string value)
    {
        session.Output.Text(session.Output.IsTerminal ? SafeText.Escape(value, keepLayout: true) : value);
        session.Output.Text("\n");
    }

    /// <summary>Copies it, draws it, or both; prints it only if neither is asked for.</summary>
    public static void Send(Session session, string value, string what, bool clip, bool qr = false)
    {
        if (qr)
        {
            session.Output.Text(QrDrawing.Draw(LosslessUtf8.Encode(value), session.Output.UsesColour));
        }

        if (clip)
        {
            Clipboard.Copy(session, session.Settings, value, what);
        }
        else if (!qr)
        {
            Print(session, value);
        }
    }
}
