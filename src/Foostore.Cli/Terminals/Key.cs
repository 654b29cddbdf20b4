namespace Foostore.Cli.Terminals;

/// <summary>A key is the text that a terminal sends for it, in one spelling.</summary>
internal static class Key
{
    public const string Enter = "\r";
    public const string Tab = "\t";
    public const string Escape = "\e";
    public const string Backspace = "\u007f";
    public const string Up = "\e[A";
    public const string Down = "\e[B";
    public const string Right = "\e[C";
    public const string Left = "\e[D";
    public const string Home = "\e[H";
    public const string End = "\e[F";
    public const string Delete = "\e[3~";
    public const string PageUp = "\e[5~";
    public const string PageDown = "\e[6~";
    public const string BackTab = "\e[Z";
    public const string CtrlA = "\u0001";
    public const string CtrlC = "\u0003";
    public const string CtrlD = "\u0004";
    public const string CtrlE = "\u0005";
    public const string CtrlK = "\u000b";
    public const string CtrlL = "\u000c";
    public const string CtrlN = "\u000e";
    public const string CtrlO = "\u000f";
    public const string CtrlP = "\u0010";
    public const string CtrlU = "\u0015";
    public const string CtrlW = "\u0017";
    public const string CtrlZ = "\u001a";
    public const string CtrlRightBracket = "\u001d";

    /// <summary>A whole paste is one key: this mark, then the text.</summary>
    public const string PasteStart = "\e[200~";

    public static string Ctrl(char letter) => ((char)(letter & 0x1F)).ToString();

    public static string Alt(char letter) => Escape + letter;

    public static bool IsText(string key) => !char.IsControl(key[0]);
}
