namespace Foostore.Cli.Screens.Browsing;

/// <summary>One row of the detail pane. Not a record, whose text would print the value.</summary>
/// <param name="unasked">What stands for the value until it is revealed.</param>
internal sealed class ShownField(string label, string value, string unasked)
{
    public string Label => label;

    public string Value => value;

    public bool IsPassword { get; init; }

    public string Text(bool reveal) => reveal ? value : unasked;
}
