namespace Foostore.Cli.Screens.Drawing;

/// <summary>The chosen row of a list, and the part of the list that is in view.</summary>
internal sealed class Choice
{
    private int first;
    private int page = 1;

    public int Index { get; set; }

    /// <summary>False for a key that is no movement.</summary>
    public bool Move(string key, int count)
    {
        var step = Scrolling.StepOf(key, page);
        Index = Math.Clamp(Index + step, 0, Math.Max(0, count - 1));
        return step != 0;
    }

    /// <summary>The indices to draw. The view moves only as far as it must to hold the chosen one.</summary>
    public IEnumerable<int> InView(int count, int height)
    {
        page = Math.Max(1, height);
        first = Math.Clamp(first, Math.Max(0, Index - page + 1), Index);
        first = Math.Min(first, Math.Max(0, count - page));
        return Enumerable.Range(first, Math.Min(height, count - first));
    }

    public static string Mark(bool isChosen) => isChosen ? "> " : "  ";

    public static Style StyleOf(bool isChosen, bool hasFocus) =>
        (isChosen, hasFocus) switch
        {
            (true, true) => Style.Chosen,
            (true, false) => Style.Strong,
            _ => Style.Plain,
        };
}
