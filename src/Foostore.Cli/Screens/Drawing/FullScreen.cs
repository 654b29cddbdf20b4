using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;
using Foostore.Cli.Screens.Picking;
using Foostore.Cli.Terminals;

namespace Foostore.Cli.Screens.Drawing;

/// <summary>
/// The terminal's alternate screen, which has no scrollback. Nothing is ever drawn outside it, and it is left on every
/// way out: disposal, a fatal signal, or a stop.
/// </summary>
internal sealed class FullScreen : IDisposable
{
    private const string Enter = "\e[?1049h";
    private const string Leave = "\e[?1049l";
    private const string Clear = "\e[H\e[2J";
    private const string StartDrawing = "\e[?25l\e[?7l";
    private const string WrapLines = "\e[?7h";
    private const string ShowCursor = "\e[?25h";

    private readonly Terminal terminal;
    private readonly Palette palette = new(PickerTheme.Current);
    private readonly Lock gate = new();
    private readonly Cleanup cleanup;
    private readonly List<PosixSignalRegistration> disturbances = [];
    private PosixSignalRegistration? stopSignal;
    private string?[] drawn = [];
    private (int Columns, int Rows) drawnSize;
    private bool isEntered;
    private bool isOver;
    private volatile bool isDisturbed;
    private volatile bool isLent;
    private volatile bool isAskedToStop;

    /// <param name="afterwards">Runs once the screen is left for good, also before a signal ends the process.</param>
    public FullScreen(Terminal terminal, Action afterwards)
    {
        this.terminal = terminal;
        cleanup = new Cleanup(() =>
        {
            End();
            afterwards();
        });
        if (!OperatingSystem.IsWindows())
        {
            disturbances.Add(PosixSignalRegistration.Create(PosixSignal.SIGWINCH, _ => Invalidate()));
            disturbances.Add(PosixSignalRegistration.Create(PosixSignal.SIGCONT, _ => Invalidate()));
        }
    }

    /// <summary>Whether a signal has asked for what Ctrl-Z does.</summary>
    public bool IsAskedToStop => isAskedToStop;

    public bool NeedsDrawing => isDisturbed || terminal.Size != drawnSize;

    /// <summary>Makes the next picture be drawn whole.</summary>
    public void Invalidate() => isDisturbed = true;

    /// <summary>Sends the rows that differ from the last picture, in one write.</summary>
    public void Draw(Action<Area> paint)
    {
        var size = terminal.Size;
        var canvas = new Canvas(size.Columns, size.Rows, palette);
        paint(canvas.Whole);
        lock (gate)
        {
            if (isOver)
            {
                return;
            }

            var text = new StringBuilder();
            if (!isEntered)
            {
                text.Append(Enter).Append(Clear);
                TakeScreen();
            }

            if (isDisturbed || size != drawnSize)
            {
                isDisturbed = false;
                drawn = new string?[size.Rows];
                drawnSize = size;
            }

            AppendChanges(text, canvas);
            terminal.Write(text.ToString());
        }
    }

    /// <summary>Lets a prompt or another program use the terminal, from the last picture's cursor on.</summary>
    /// <param name="mayLeaveScreen">For a program that switches screens itself, as an editor does.</param>
    public void Lend(Action work, bool mayLeaveScreen)
    {
        terminal.Write(ShowCursor);
        isLent = true;
        cleanup.IgnoresKeyboard = mayLeaveScreen;
        if (mayLeaveScreen)
        {
            // The picture is blank by now, and a later clearing might hit the user's own screen.
            drawn = [];
        }

        try
        {
            work();
        }
        finally
        {
            isLent = false;
            cleanup.IgnoresKeyboard = false;
            Invalidate();
            if (mayLeaveScreen)
            {
                GiveBack();
            }
        }
    }

    /// <summary>Returns when the job is resumed.</summary>
    public void Suspend()
    {
        isAskedToStop = false;
        GiveBack();
        terminal.Suspend();
    }

    public void Dispose()
    {
        cleanup.Dispose();
        disturbances.ForEach(registration => registration.Dispose());
    }

    private void AppendChanges(StringBuilder text, Canvas canvas)
    {
        text.Append(StartDrawing);
        for (var row = 0; row < drawn.Length; row++)
        {
            var line = canvas.Line(row);
            if (line != drawn[row])
            {
                text.Append(CultureInfo.InvariantCulture, $"\e[{row + 1};1H\e[K{line}");
                drawn[row] = line;
            }
        }

        text.Append(WrapLines);
        if (canvas.Cursor is { } cursor)
        {
            text.Append(CultureInfo.InvariantCulture, $"\e[{cursor.Row + 1};{cursor.Column + 1}H{ShowCursor}");
        }
    }

    private void TakeScreen()
    {
        isEntered = true;
        Invalidate();
        if (!OperatingSystem.IsWindows())
        {
            stopSignal = PosixSignalRegistration.Create(PosixSignal.SIGTSTP, OnStop);
        }
    }

    private void GiveBack()
    {
        lock (gate)
        {
            if (isEntered)
            {
                terminal.Write($"{(drawn.Length > 0 ? Clear : "")}{Leave}{ShowCursor}");
            }

            isEntered = false;
            drawn = [];
            Invalidate();
            stopSignal?.Dispose();
        }
    }

    /// <summary>A signal that is caught stops nothing, so it is sent again once the screen is given back.</summary>
    private void OnStop(PosixSignalContext signal)
    {
        signal.Cancel = true;
        if (!isLent)
        {
            // Only the thread that reads keys can leave raw mode.
            isAskedToStop = true;
            return;
        }

        GiveBack();
        _ = UnixSignals.Send(Environment.ProcessId, UnixSignals.Suspend);
    }

    private void End()
    {
        lock (gate)
        {
            isOver = true;
            GiveBack();
        }
    }
}
